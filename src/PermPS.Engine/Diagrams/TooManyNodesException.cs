namespace PermPS.Diagrams;

/// <summary>
/// The diagrams passed the memory budget at a line. Whoever knows its name turns this into a refusal.
/// </summary>
internal sealed class TooManyNodesException(int line, int[] pairs) : Exception
{
    public int Line => line;

    /// <summary>The line's, in the order in which they were to be decided.</summary>
    public int[] Pairs => pairs;
}
