using PermPS.Kernels;
using PermPS.Reduce;

namespace PermPS.Methods.Glynn;

/// <summary>
/// Shares out the signs of Glynn's formula, per A = 2^(1-n) Σ_δ Π_i δ_i Π_j Σ_i δ_i a_ij, with one sign fixed at +.
/// The low rows vary across a kernel's lanes, and the middle rows in Gray-code order across its bases: together, a batch.
/// The high rows number the batches. Of m equal high rows only the count k of minus signs matters, with weight C(m, k).
/// </summary>
internal sealed class SignLayout
{
    private const int MostLow = 7,
        MostMiddle = 6;

    private SignLayout(Repeats repeats, int slack, bool transposed, bool lifts)
    {
        Matrix = repeats.Matrix;
        (IsTransposed, Classes) = (transposed, repeats.Classes);
        var classes = new List<(int Row, int Count)>(repeats.Classes.Count + 1);
        repeats.Classes.ForEach(rows => classes.Add((rows[0], rows.Count)));
        if (slack > 0)
        {
            classes.Add((Matrix.RowCount, slack));
        }

        classes.Sort((x, y) => x.Count != y.Count ? x.Count - y.Count : x.Row - y.Row);

        // An odd number of low rows makes base - low a term of the opposite sign.
        int first = lifts ? 2 : 1,
            low = Math.Min(MostLow, (Size - first - 1) | 1),
            middle = Math.Min(MostMiddle, Size - first - low),
            next = 0;
        int[] plain = new int[first + low + middle];
        for (int k = 0; k < plain.Length; k++)
        {
            plain[k] = classes[next].Row;
            classes[next] = (plain[k], classes[next].Count - 1);
            next += classes[next].Count == 0 ? 1 : 0;
        }

        (Fixed, Lifted) = (plain[0], lifts ? plain[1] : null);
        (Low, Middle, High) = (plain[first..(first + low)], plain[(first + low)..], [.. classes[next..]]);
        Batches = 1;
        foreach ((_, int count) in High)
        {
            Batches *= count + 1;
        }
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

    public int Lanes => 1 << (Low.Length - 1);

    /// <summary>The number of terms times the number of columns, to which the time is proportional.</summary>
    public double Operations => Math.ScaleB(Batches, Low.Length + Middle.Length) * Size;

    /// <summary>Signs go to the rows or to the columns, whichever repeat more.</summary>
    public static SignLayout Of(Block block, bool lifts = false)
    {
        if (block.Size <= 1 + MostLow + MostMiddle)
        {
            return new SignLayout(Repeats.None(block.Matrix), block.Slack, transposed: false, lifts);
        }

        var byRows = new SignLayout(block.EqualRows, block.Slack, transposed: false, lifts);
        return
            block.Slack == 0
            && new SignLayout(block.EqualColumns, 0, transposed: true, lifts) is var byColumns
            && byColumns.Batches < byRows.Batches
            ? byColumns
            : byRows;
    }

    /// <summary>The batches of one part out of several.</summary>
    public (long First, long End) Range(int part, int parts) =>
        ((long)((Int128)(long)Batches * part / parts), (long)((Int128)(long)Batches * (part + 1) / parts));
}
