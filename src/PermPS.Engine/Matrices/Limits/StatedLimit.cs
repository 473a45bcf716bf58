namespace PermPS.Matrices;

/// <summary>
/// A limit as the user gave it. Each end is a number or a tag of the line, or both are a kind of share.
/// </summary>
internal sealed record StatedLimit(string Least, string Most)
{
    /// <summary>Parts the ends of a range.</summary>
    public const string Dots = "..";

    /// <summary>An equal share of what the partners need, rounded down and up.</summary>
    public static StatedLimit Even { get; } = new(nameof(Even), nameof(Even));

    /// <summary>A share in proportion to the line's allowed pairs.</summary>
    public static StatedLimit Prorated { get; } = new(nameof(Prorated), nameof(Prorated));

    public bool IsShare => this == Even || this == Prorated;

    /// <summary>True when it means the same whatever the matrix holds.</summary>
    public bool IsNumeric => TagValues.Amount(Least) is not null && TagValues.Amount(Most) is not null;

    public static StatedLimit Of(Limit limit) => new($"{limit.Least}", $"{limit.Most}");

    /// <summary>Reads 2, 4..6, Replicas, 0..Ram, Even or Prorated.</summary>
    public static StatedLimit Parse(string text)
    {
        string[] ends = text.Split(Dots, 2, StringSplitOptions.TrimEntries);
        StatedLimit[] shares = [Even, Prorated];
        return Array.Find(shares, share => share.Least.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? new StatedLimit(ends[0], ends[^1]);
    }

    public override string ToString() => Least == Most ? Least : $"{Least}{Dots}{Most}";
}

/// <summary>
/// The limits of one side's lines, by label. <see cref="Limiter.Everyone"/> stands for all the others.
/// </summary>
internal sealed record LimitTable((string Label, StatedLimit Limit)[] Items)
{
    public static LimitTable ForAll(StatedLimit limit) => new([(Limiter.Everyone, limit)]);

    /// <inheritdoc cref="StatedLimit.Parse"/>
    public static LimitTable Parse(string text) => ForAll(StatedLimit.Parse(text));

    /// <returns>By line. Null for one that the table does not cover.</returns>
    public StatedLimit?[] ByLine(Matrix matrix, Side side)
    {
        StatedLimit? usual = Array.Find(Items, item => item.Label == Limiter.Everyone).Limit;
        StatedLimit?[] limits = [.. Enumerable.Repeat(usual, matrix.TagsOf(side).Count)];
        var names = new LineNames(matrix, side);
        foreach ((string label, StatedLimit limit) in Items.Where(item => item.Label != Limiter.Everyone))
        {
            Array.ForEach(names.FindOrRefuse(label, side.Parameter()), line => limits[line] = limit);
        }

        return limits;
    }
}
