namespace PermPS.Reduce;

/// <summary>
/// Finds one assignment of a matrix, and from it the blocks. An entry can change sides exactly when it lies on a
/// cycle of exchanges from that assignment, which is when its two ends share a strong component.
/// </summary>
internal interface ISplitter
{
    bool HasMatching { get; }

    /// <summary>The most pairs that can be made at once, if no line had to have any.</summary>
    int MostPairs { get; }

    /// <summary>Only when there is no assignment.</summary>
    Obstacle Explain();

    /// <summary>Only when there is one.</summary>
    List<Block> Split();
}
