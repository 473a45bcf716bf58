namespace PermPS.Matrices;

/// <summary>
/// What a matrix asks of its assignments besides using its entries, as the user gave it.
/// A forbidden pair is no limit: it is an entry that the matrix no longer has.
/// </summary>
internal sealed record Limits
{
    public static Limits None { get; } = new();

    /// <summary>Null while the side has not been given.</summary>
    public Limit[]? PerRow { get; init; }

    public Limit[]? PerColumn { get; init; }

    /// <summary>In reading order, each once. One that is no entry of the matrix leaves no assignment.</summary>
    public (int Row, int Column)[] Required { get; init; } = [];

    /// <summary>True makes the least of every total 0, and counts only the assignments with the most pairs.</summary>
    public bool Largest { get; init; }

    /// <summary>What <see cref="PerRow"/> was worked out from, where that depends on the matrix.</summary>
    public LimitTable? StatedPerRow { get; init; }

    public LimitTable? StatedPerColumn { get; init; }

    public StatedRule[] Rules { get; init; } = [];

    /// <summary>True when rows and columns are one group, in the form that <see cref="OneGroup"/> gives.</summary>
    public bool Mutual { get; init; }

    /// <summary>Tags alone ask nothing of an assignment.</summary>
    public Tag[] RowTags { get; init; } = [];

    public Tag[] ColumnTags { get; init; } = [];

    /// <summary>True when a flow cannot keep to all that is asked.</summary>
    public bool HasRules => Rules.Length > 0 || Mutual;

    public bool HasTags => RowTags.Length > 0 || ColumnTags.Length > 0;

    public bool IsEmpty => PerRow is null && PerColumn is null && Required.Length == 0 && !Largest && !HasRules;

    /// <summary>True for a side with rules but no total, whose lines may have any number of partners.</summary>
    public bool IsFree(Side side) =>
        (side == Side.Rows ? PerRow : PerColumn) is null && Array.Exists(Rules, rule => Mutual || rule.Side == side);

    /// <summary>What each line may have, with the sides that were not given filled in.</summary>
    public Totals TotalsFor(int rowCount, int columnCount)
    {
        bool isUsual =
            PerRow is null && PerColumn is null && !HasRules && StatedPerRow is null && StatedPerColumn is null;
        Totals totals = isUsual
            ? Totals.Usual(rowCount, columnCount)
            : new Totals(
                PerRow ?? NotGiven(Side.Rows, rowCount, columnCount),
                PerColumn ?? NotGiven(Side.Columns, columnCount, rowCount)
            );
        totals = Largest ? new Totals(WithoutLeast(totals.Rows), WithoutLeast(totals.Columns)) : totals;
        return Mutual ? totals with { Columns = totals.Rows } : totals;
    }

    private Limit[] NotGiven(Side side, int count, int partners) =>
        [.. Enumerable.Repeat(IsFree(side) ? new Limit(0, partners) : Limit.One, count)];

    private static Limit[] WithoutLeast(Limit[] totals) => Array.ConvertAll(totals, limit => limit with { Least = 0 });
}
