namespace PermPS;

/// <summary>Why a matrix has no assignment, or else which pairs are in all of them and which in none.</summary>
public sealed class MatchingDetail
{
    internal MatchingDetail() { }

    public string? Name { get; internal init; }

    public bool HasMatching { get; internal init; }

    /// <summary>The finding in a sentence.</summary>
    public string Reason { get; internal init; } = "";

    /// <summary>
    /// The most pairs that can be made at once. Under rules or in one group it is only an upper bound.
    /// </summary>
    public int MostPairs { get; internal init; }

    /// <summary>
    /// Without an assignment: the rows that compete for too few columns. In a tall matrix the columns compete.
    /// </summary>
    public IReadOnlyList<object> Rows { get; internal init; } = [];

    /// <summary>Without an assignment: all the columns that those rows can take.</summary>
    public IReadOnlyList<object> Columns { get; internal init; } = [];

    /// <summary>Where the solver has found rules that conflict: each of them, with its row or column.</summary>
    public IReadOnlyList<string> ConflictingRules { get; internal init; } = [];

    public IReadOnlyList<MatrixPair> ForcedPairs { get; internal init; } = [];

    public IReadOnlyList<MatrixPair> UnusablePairs { get; internal init; } = [];

    public override string ToString() => Reason;
}
