namespace PermPS.Diagrams;

/// <summary>
/// The diagrams passed the memory budget at a line. Whoever knows its name turns this into a refusal.
/// </summary>
internal sealed class TooManyNodesException(int line) : Exception
{
    public int Line => line;
}
