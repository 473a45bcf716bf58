namespace PermPS.Matrices;

/// <summary>How many partners a row or a column may have, both ends included.</summary>
internal readonly record struct Limit(int Least, int Most)
{
    public static Limit One { get; } = new(1, 1);

    public static Limit AtMostOne { get; } = new(0, 1);

    public bool IsFixed => Least == Most;

    public static Limit Exactly(int count) => new(count, count);

    public bool Holds(int count) => count >= Least && count <= Most;

    /// <summary>What is left once so many partners are settled.</summary>
    public Limit Less(int settled) => new(Math.Max(0, Least - settled), Most - settled);

    /// <summary>The same for a line with only so many possible partners.</summary>
    public Limit Within(int choices) => new(Least, Math.Min(Most, choices));

    public override string ToString() => IsFixed ? $"{Least}" : $"{Least}..{Most}";
}

/// <summary>A limit for every row and every column.</summary>
internal sealed record Totals(Limit[] Rows, Limit[] Columns)
{
    public Totals Transposed => new(Columns, Rows);

    /// <summary>What holds without limits: one each on the shorter side, and at most one on the longer.</summary>
    public static Totals Usual(int rowCount, int columnCount) =>
        new(
            [.. Enumerable.Repeat(rowCount > columnCount ? Limit.AtMostOne : Limit.One, rowCount)],
            [.. Enumerable.Repeat(columnCount > rowCount ? Limit.AtMostOne : Limit.One, columnCount)]
        );
}
