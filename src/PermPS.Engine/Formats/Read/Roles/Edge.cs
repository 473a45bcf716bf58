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
internal enum Inside
{
    Binary,
    Integers,
    Fractions,
}

/// <summary>The first row or the first column of a table, without the corner. It holds labels or data.</summary>
internal sealed class Edge
{
    /// <summary>Distinct numbers from this size on, beside nothing but 0 and 1, may be ids in any order.</summary>
    private const int LeastId = 10;

    private readonly int filled;
    private readonly int words;
    private readonly int marks;

    /// <summary>Null unless every cell is digits alone.</summary>
    private readonly long[]? integers;

    public Edge(List<Cell> cells, bool answersAreWords, bool ratiosAreWords)
    {
        bool IsWord(Cell cell) =>
            cell.Kind switch
            {
                CellKind.Answer => answersAreWords,
                CellKind.Ratio => ratiosAreWords,
                _ => cell.IsWord,
            };

        Cells = cells;
        filled = cells.Count(cell => !cell.IsBlank);
        words = cells.Count(IsWord);
        marks = cells.Count(cell => cell.IsMark && !IsWord(cell));
        long[] numbers = [.. cells.Select(cell => cell.Natural).OfType<long>()];
        integers = numbers.Length == cells.Count && numbers.Length > 0 ? numbers : null;
    }

    public List<Cell> Cells { get; }

    public bool IsEmpty => filled == 0;

    public bool IsAllMarks => marks == Cells.Count && marks > 0;

    public bool IsAllWords => words == Cells.Count && words > 1;

    /// <summary>0, 1, 2 and so on, as pandas writes.</summary>
    public bool CountsFromZero => integers is not null && IsCountFromZero(integers);

    public bool Rises => integers is not null && AreRising(integers);

    /// <summary>
    /// A few words among numbers are slips, not labels. An X among letters is a label, unless the table uses marks.
    /// </summary>
    public bool IsText(bool tableHasMarks)
    {
        int labels = tableHasMarks ? words : words + marks;
        return words > 0 && 2 * labels > filled;
    }

    /// <summary>For numbers that would be the only labels of the table, so that the corner is one of them.</summary>
    public Evidence WeighWithCorner(Cell corner, Inside inside) =>
        integers is not null && corner.Natural is { } first
            ? Weigh([first, .. integers], inside, otherIsLabelled: false)
            : Evidence.None;

    /// <summary>For numbers beside labels on the other edge, which make these likelier.</summary>
    public Evidence WeighBesideLabels(Inside inside)
    {
        if (integers is not null)
        {
            return Weigh(integers, inside, otherIsLabelled: true);
        }

        return inside == Inside.Binary && MayBeDatesOrTimes() ? Evidence.Weak : Evidence.None;
    }

    private static Evidence Weigh(long[] numbers, Inside inside, bool otherIsLabelled)
    {
        bool areEnough = numbers.Length >= (otherIsLabelled ? 2 : 3) && numbers.Max() > 1;
        bool areDistinct = numbers.Distinct().Count() == numbers.Length;
        if (!areEnough || !areDistinct)
        {
            return Evidence.None;
        }

        bool areRising = AreRising(numbers);
        bool standOut = inside != Inside.Integers && (areRising || otherIsLabelled);
        if (IsCountFromZero(numbers) || standOut)
        {
            return Evidence.Strong;
        }

        bool mayBeIds = inside == Inside.Binary && numbers.Min() >= LeastId;
        return (otherIsLabelled && areRising) || mayBeIds ? Evidence.Weak : Evidence.None;
    }

    private static bool AreRising(long[] numbers) => numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);

    private static bool IsCountFromZero(long[] numbers) => numbers.Select((number, k) => number == k).All(fits => fits);

    /// <summary>Dates and times such as 01.03 and 8.30 read as numbers.</summary>
    private bool MayBeDatesOrTimes() =>
        Cells.Count > 1
        && Cells.DistinctBy(cell => cell.Text).Count() == Cells.Count
        && Cells.All(cell => cell.Text is not ("0" or "1") && cell.Kind == CellKind.Number);
}
