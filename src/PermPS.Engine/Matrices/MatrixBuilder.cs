using System.Numerics;

namespace PermPS.Matrices;

/// <summary>Collects entries in any order. Entries that come row by row need no sorting.</summary>
internal sealed class MatrixBuilder
{
    private readonly List<int> rows = [],
        columns = [];
    private readonly List<double> real = [];
    private List<double>? imaginary;
    private Dictionary<int, BigInteger>? large;
    private long last = -1;
    private bool inOrder = true;

    /// <summary>How many entries were added. Zeros are not.</summary>
    public int Count => real.Count;

    public static Matrix From(int rowCount, int columnCount, Func<int, int, Entry> entry)
    {
        var builder = new MatrixBuilder();
        for (int i = 0; i < rowCount; i++)
        {
            for (int j = 0; j < columnCount; j++)
            {
                builder.Add(i, j, entry(i, j));
            }
        }

        return builder.Build(rowCount, columnCount);
    }

    public void Add(int row, int column, in Entry entry)
    {
        if (entry.IsZero)
        {
            return;
        }

        if (entry.Large is { } exact)
        {
            (large ??= [])[Count] = exact;
        }

        if (entry.Imaginary != 0 || imaginary is not null)
        {
            (imaginary ??= [.. new double[Count]]).Add(entry.Imaginary);
        }

        long place = Place(row, column);
        inOrder &= place > last;
        last = place;
        rows.Add(row);
        columns.Add(column);
        real.Add(entry.Real);
    }

    /// <param name="onRepeat">Told the numbers of two entries at one place. If it returns, the earlier entry stays.</param>
    public Matrix Build(int rowCount, int columnCount, Action<int, int>? onRepeat = null)
    {
        int[] start = new int[rowCount + 1];
        int[]? order = inOrder ? null : Sort(onRepeat);
        for (int k = 0; k < (order?.Length ?? Count); k++)
        {
            start[rows[order?[k] ?? k] + 1]++;
        }

        for (int i = 0; i < rowCount; i++)
        {
            start[i + 1] += start[i];
        }

        var pattern = new Pattern(
            start,
            order is null ? [.. columns] : Array.ConvertAll(order, k => columns[k]),
            columnCount
        );
        var asAdded = new Matrix(pattern, [.. real], imaginary?.ToArray(), large);
        return order is null ? asAdded : asAdded.Gather(pattern, order);
    }

    private static long Place(int row, int column) => (long)row << 32 | (uint)column;

    private int[] Sort(Action<int, int>? onRepeat)
    {
        long[] places = new long[Count];
        int[] order = new int[Count];
        for (int k = 0; k < Count; k++)
        {
            (places[k], order[k]) = (Place(rows[k], columns[k]), k);
        }

        Array.Sort(places, order);
        int kept = 0;
        for (int k = 0; k < Count; k++)
        {
            if (k > 0 && places[k] == places[k - 1])
            {
                (int earlier, int later) = (Math.Min(order[kept - 1], order[k]), Math.Max(order[kept - 1], order[k]));
                onRepeat?.Invoke(earlier, later);
                order[kept - 1] = earlier;
            }
            else
            {
                order[kept++] = order[k];
            }
        }

        return order[..kept];
    }
}
