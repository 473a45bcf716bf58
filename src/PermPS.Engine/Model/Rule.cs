namespace PermPS.Model;

/// <summary>
/// What one line must keep to: least ≤ the sum of the sizes of those of some pairs that it takes ≤ most.
/// </summary>
/// <param name="Pairs">Some of the line's pairs, each once.</param>
internal sealed record Rule(int[] Pairs, long Least, long Most)
{
    /// <summary>What each of <see cref="Pairs"/> counts for, from 0 up. Null when each counts for 1.</summary>
    public long[]? Sizes { get; init; }

    /// <summary>Null for a line's total.</summary>
    public RuleSource? Source { get; init; }

    public long SizeAt(int place) => Sizes?[place] ?? 1;

    /// <summary>False when taking any of its pairs, or none, keeps it.</summary>
    public bool CanFail => Least > 0 || Most < (Sizes?.Sum() ?? Pairs.Length);
}
