using PermPS.Numerics;

namespace PermPS.Work;

/// <summary>
/// A method met no assignment of a ruled block. That is no count of 0. A question that catches it can look for a proof,
/// and tell the user more.
/// </summary>
internal sealed class NoneFoundException() : RefusalException(Text)
{
    public const string Text =
        "No assignment that keeps the rules was found, but it is not proven that there is none. Relax a rule.";
}
