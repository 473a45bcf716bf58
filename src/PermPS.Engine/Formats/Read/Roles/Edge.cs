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
    private readonly int filled;
    private readonly int words;
    private readonly int marks;

    /// <summary>Null unless every cell is digits alone.</summary>
    private readonly long[]? integers;

    public Edge(IReadOnlyList<string> cells)
    {
        Cells = cells;
        var numbers = new List<long>();
        foreach (string cell in cells)
        {
            if (NumberText.Natural(cell) is { } number)
            {
                numbers.Add(number);
                filled++;
                continue;
            }

            CellKind kind = CellReader.KindOf(cell);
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
    public bool CountsFromZero => integers is not null && IsCountFromZero(integers);

    /// <summary>
    /// A few words among numbers are slips, not labels. An X among letters is a label, unless the table uses marks.
    /// </summary>
    public bool IsText(bool tableHasMarks)
    {
        int labels = tableHasMarks ? words : words + marks;
        return words > 0 && 2 * labels > filled;
    }

    /// <summary>For numbers that would be the only labels of the table, so that the corner is one of them.</summary>
    public Evidence WeighWithCorner(string corner, Body body) =>
        integers is not null && NumberText.Natural(corner) is { } first
            ? Weigh([first, .. integers], body, otherIsLabelled: false)
            : Evidence.None;

    /// <summary>For numbers beside labels on the other edge, which make these likelier.</summary>
    public Evidence WeighBesideLabels(Body body)
    {
        if (integers is not null)
        {
            return Weigh(integers, body, otherIsLabelled: true);
        }

        return body == Body.Binary && MayBeDatesOrTimes() ? Evidence.Weak : Evidence.None;
    }

    private static Evidence Weigh(long[] numbers, Body body, bool otherIsLabelled)
    {
        bool areEnough = numbers.Length >= (otherIsLabelled ? 2 : 3) && numbers.Max() > 1;
        bool areDistinct = numbers.Distinct().Count() == numbers.Length;
        if (!areEnough || !areDistinct)
        {
            return Evidence.None;
        }

        bool areRising = numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        bool standOutFromBody = body != Body.Integers && (areRising || otherIsLabelled);
        if (IsCountFromZero(numbers) || standOutFromBody)
        {
            return Evidence.Strong;
        }

        return otherIsLabelled && areRising ? Evidence.Weak : Evidence.None;
    }

    private static bool IsCountFromZero(long[] numbers) => numbers.Select((number, k) => number == k).All(fits => fits);

    /// <summary>Dates and times such as 01.03 and 8.30 read as numbers.</summary>
    private bool MayBeDatesOrTimes() =>
        Cells.Count > 1
        && Cells.Distinct().Count() == Cells.Count
        && Cells.All(cell => cell is not ("0" or "1") && CellReader.KindOf(cell) == CellKind.Number);
}
