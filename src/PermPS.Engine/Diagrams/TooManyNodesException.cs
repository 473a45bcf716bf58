using PermPS.Numerics;

namespace PermPS.Diagrams;

/// <summary>The diagrams passed the memory budget at a line. Whoever knows the rules' names can say more.</summary>
internal sealed class TooManyNodesException : RefusalException
{
    public TooManyNodesException(int line, int[] pairs)
        : base(
            $"These limits need memory past the limit of {MemoryBudget.Size(MemoryBudget.Bytes)}. "
                + "Allow fewer pairs, or split the problem."
        )
    {
        HResult = MemoryBudget.OutOfMemoryCode;
        Line = line;
        Pairs = pairs;
    }

    public int Line { get; }

    /// <summary>The line's, in the order in which they were to be decided.</summary>
    public int[] Pairs { get; }
}
