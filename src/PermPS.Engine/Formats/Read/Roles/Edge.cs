using System.Globalization;

namespace PermPS.Formats;

/// <summary>How much the first row or column of numbers looks like labels.</summary>
internal enum Evidence
{
    None,

    /// <summary>Enough to ask.</summary>
    Weak,

    /// <summary>Enough to believe, if the shape agrees.</summary>
    Strong,
}

/// <summary>What a table holds beyond its first row and column.</summary>
internal enum Body
{
    Binary,
    Integers,
    Fractions,
}

/// <summary>The first row or the first column of a table, without the corner. It holds labels or data.</summary>
internal sealed class Edge
{
    private readonly int filled,
        words,
        marks;
    private readonly long[]? integers;

    public Edge(IReadOnlyList<string> cells)
    {
        Cells = cells;
        var numbers = new List<long>();
        foreach (string cell in cells)
        {
            if (long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out long number))
            {
                numbers.Add(number);
                filled++;
                continue;
            }

            CellKind kind = CellText.KindOf(cell);
            filled += kind == CellKind.Blank ? 0 : 1;
            marks += kind == CellKind.Mark ? 1 : 0;
            words += kind == CellKind.Text && !NumberText.IsBroken(cell) ? 1 : 0;
        }

        integers = numbers.Count == cells.Count && numbers.Count > 0 ? [.. numbers] : null;
    }

    public IReadOnlyList<string> Cells { get; }

    public bool IsEmpty => filled == 0;

    public bool IsAllMarks => marks == Cells.Count && marks > 0;

    public bool IsAllWords => words == Cells.Count && words > 1;

    /// <summary>0, 1, 2 and so on, as pandas writes.</summary>
    public bool CountsFromZero => integers is not null && Counts(integers, 0);

    /// <summary>A few words among numbers are slips, not labels. An X among letters is a label, unless the table uses marks.</summary>
    public bool IsText(bool tableHasMarks) => words > 0 && 2 * (words + (tableHasMarks ? 0 : marks)) > filled;

    /// <param name="corner">The corner, where it would be one of these labels.</param>
    /// <param name="otherIsLabelled">True when the other edge has labels, which makes these likelier.</param>
    public Evidence Weigh(string? corner, Body body, bool otherIsLabelled)
    {
        // Dates and times such as 01.03 and 8.30 read as numbers.
        if (
            integers is null
            && otherIsLabelled
            && body == Body.Binary
            && Cells.Count > 1
            && (filled, words, marks) == (Cells.Count, 0, 0)
            && Cells.Distinct().Count() == filled
        )
        {
            return Cells.Any(cell => cell is "0" or "1" || CellText.KindOf(cell) != CellKind.Number)
                ? Evidence.None
                : Evidence.Weak;
        }

        long first = 0;
        if (
            integers is null
            || (
                corner is not null && !long.TryParse(corner, NumberStyles.None, CultureInfo.InvariantCulture, out first)
            )
        )
        {
            return Evidence.None;
        }

        long[] all = corner is null ? integers : [first, .. integers];
        bool rising = all.Zip(all.Skip(1)).All(pair => pair.First < pair.Second),
            enough = all.Length >= (otherIsLabelled ? 2 : 3) && all.Max() > 1;
        return !enough || all.Distinct().Count() < all.Length ? Evidence.None
            : Counts(all, 0) || (body != Body.Integers && (rising || otherIsLabelled)) ? Evidence.Strong
            : otherIsLabelled && rising ? Evidence.Weak
            : Evidence.None;
    }

    private static bool Counts(long[] numbers, long from) =>
        numbers.Select((number, k) => number == from + k).All(fits => fits);
}
