using PermPS.Reduce;

namespace PermPS.Methods.Glynn;

/// <summary>
/// Shares out the signs of Glynn's formula, per A = 2^(1-n) Σ_δ Π_i δ_i Π_j Σ_i δ_i a_ij, with one sign fixed at +.
/// The low rows vary across a kernel's lanes, and the middle rows in Gray-code order across its bases: together, a
/// batch. The high rows number the batches. Of m equal high rows only the count k of minus signs matters, with weight
/// C(m, k).
/// </summary>
internal sealed class SignLayout
{
    /// <summary>A kernel has 64 lanes, and each gives two terms: base + low and base - low.</summary>
    private const int MostLow = 7;

    /// <summary>More bases make a batch's setup matter less, and leave fewer equal rows to merge.</summary>
    private const int MostMiddle = 6;

    private SignLayout(Repeats repeats, int slack, bool transposed, bool lifts)
    {
        Matrix = repeats.Matrix;
        IsTransposed = transposed;
        Classes = repeats.Classes;

        // An odd number of low rows makes base - low a term of the opposite sign.
        int unsigned = lifts ? 2 : 1;
        int largestOdd = (Size - unsigned - 1) | 1;
        int low = Math.Min(MostLow, largestOdd);
        int middle = Math.Min(MostMiddle, Size - unsigned - low);

        // Only high rows gain from being equal, so the others come from the smallest classes.
        List<(int Row, int Count)> classes = SmallestFirst(repeats, slack);
        Fixed = TakeRows(classes, 1)[0];
        Lifted = lifts ? TakeRows(classes, 1)[0] : null;
        Low = TakeRows(classes, low);
        Middle = TakeRows(classes, middle);
        High = [.. classes];
        Batches = High.Aggregate(1.0, (batches, rows) => batches * (rows.Count + 1));
    }

    /// <summary>The block or its transpose. The row after its last stands for the padding.</summary>
    public Matrix Matrix { get; }

    public bool IsTransposed { get; }

    /// <summary>The rows that count as equal. The first of each class stands for all.</summary>
    public List<List<int>> Classes { get; }

    public int Size => Matrix.ColumnCount;

    public int Fixed { get; }

    /// <summary>The row that the real kernel sums over directly, which halves the number of terms.</summary>
    public int? Lifted { get; }

    public int[] Low { get; }

    public int[] Middle { get; }

    public (int Row, int Count)[] High { get; }

    public double Batches { get; }

    /// <summary>False when there are too many batches to number with a long.</summary>
    public bool CanNumberBatches => Batches < 1e18;

    public int Lanes => 1 << (Low.Length - 1);

    /// <summary>The number of terms times the number of columns, to which the time is proportional.</summary>
    public double Operations => Math.ScaleB(Batches, Low.Length + Middle.Length) * Size;

    /// <summary>Signs go to the rows or to the columns, whichever repeat more.</summary>
    public static SignLayout Of(PlainBlock block, bool lifts = false)
    {
        bool fitsOneBatch = block.Size <= 1 + MostLow + MostMiddle;
        if (fitsOneBatch)
        {
            return new SignLayout(Repeats.None(block.Matrix), block.Slack, transposed: false, lifts);
        }

        var byRows = new SignLayout(block.EqualRows, block.Slack, transposed: false, lifts);
        if (block.Slack > 0)
        {
            return byRows;
        }

        var byColumns = new SignLayout(block.EqualColumns, slack: 0, transposed: true, lifts);
        return byColumns.Batches < byRows.Batches ? byColumns : byRows;
    }

    /// <summary>The batches of one part out of several.</summary>
    public (long First, long End) Range(int part, int parts)
    {
        Int128 batches = (long)Batches;
        long first = (long)(batches * part / parts);
        long end = (long)(batches * (part + 1) / parts);
        return (first, end);
    }

    /// <summary>Every row, with how many it stands for. One of several equal rows may come more than once.</summary>
    public IEnumerable<(int Row, int Count)> AllRows()
    {
        List<int> singles = [.. Low, .. Middle, Fixed];
        if (Lifted is int lifted)
        {
            singles.Add(lifted);
        }

        return singles.Select(row => (row, 1)).Concat(High);
    }

    /// <summary>The first row and the size of each class, the padding included.</summary>
    private static List<(int Row, int Count)> SmallestFirst(Repeats repeats, int slack)
    {
        var classes = new List<(int Row, int Count)>(repeats.Classes.Count + 1);
        foreach (List<int> rows in repeats.Classes)
        {
            classes.Add((rows[0], rows.Count));
        }

        if (slack > 0)
        {
            classes.Add((repeats.Matrix.RowCount, slack));
        }

        classes.Sort((x, y) => x.Count != y.Count ? x.Count - y.Count : x.Row - y.Row);
        return classes;
    }

    /// <summary>Takes single rows out of the first classes.</summary>
    private static int[] TakeRows(List<(int Row, int Count)> classes, int count)
    {
        int[] taken = new int[count];
        for (int k = 0; k < count; k++)
        {
            (int row, int left) = classes[0];
            taken[k] = row;
            if (left == 1)
            {
                classes.RemoveAt(0);
            }
            else
            {
                classes[0] = (row, left - 1);
            }
        }

        return taken;
    }
}
