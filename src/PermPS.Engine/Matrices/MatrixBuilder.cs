using System.Numerics;
using System.Runtime.InteropServices;
using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>Collects entries in any order. Entries that come row by row need no sorting.</summary>
internal sealed class MatrixBuilder
{
    // For each entry: what the lists hold, what the matrix holds, and what sorting needs besides.
    private const int ListBytes = 16;
    private const int MatrixBytes = 12;
    private const int SortingBytes = 32;

    /// <summary>Asking how much memory is in use would show in the time of smaller matrices.</summary>
    private const int FewestChecked = 1 << 20;

    private readonly List<int> rows = [];
    private readonly List<int> columns = [];
    private readonly List<double> real = [];
    private List<double>? imaginary;
    private Dictionary<int, BigInteger>? large;
    private List<double>? logs;
    private long lastPlace = -1;
    private bool inOrder = true;

    /// <summary>How many entries were added. Zeros are not.</summary>
    public int Count => real.Count;

    /// <summary>A builder with room for so many entries. It refuses at once if the process cannot hold them.</summary>
    /// <param name="otherBytes">What the caller needs for each entry meanwhile.</param>
    public static MatrixBuilder For(long entries, bool inOrder, int otherBytes = 0)
    {
        if (entries >= FewestChecked)
        {
            double bytes = (double)entries * (ListBytes + MatrixBytes + (inOrder ? 0 : SortingBytes) + otherBytes);
            string what = FormattableString.Invariant($"A matrix of {entries:N0} entries");
            MemoryBudget.RequireRoom(bytes, what, "Make it smaller or sparser.");
        }

        var builder = new MatrixBuilder();
        builder.rows.Capacity = builder.columns.Capacity = builder.real.Capacity = checked((int)entries);
        return builder;
    }

    /// <param name="entries">How many are not 0, if that is known.</param>
    public static Matrix From(int rowCount, int columnCount, Func<int, int, Entry> entry, long entries = 0)
    {
        MatrixBuilder builder = For(entries, inOrder: true);
        for (int i = 0; i < rowCount; i++)
        {
            Pulse.Count(columnCount);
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

        Pulse.Count();
        if (Count == real.Capacity)
        {
            // The lists are about to double.
            FailUnlessRoom(2 * ListBytes);
        }

        if (entry.Large is { } exact)
        {
            large ??= [];
            large[Count] = exact;
        }

        if (entry.Imaginary != 0 || imaginary is not null)
        {
            imaginary ??= [.. new double[Count]];
            imaginary.Add(entry.Imaginary);
        }

        // Either every entry has a logarithm, or none has.
        if (entry.Log is { } log)
        {
            logs ??= [];
            logs.Add(log);
        }

        long place = Place(row, column);
        inOrder &= place > lastPlace;
        lastPlace = place;
        rows.Add(row);
        columns.Add(column);
        real.Add(entry.Real);
    }

    /// <param name="onRepeat">
    /// Told the numbers of two entries at one place. If it returns, the earlier entry stays.
    /// </param>
    public Matrix Build(int rowCount, int columnCount, Action<int, int>? onRepeat = null)
    {
        FailUnlessRoom(MatrixBytes + (inOrder ? 0 : SortingBytes));
        if (inOrder)
        {
            int[] starts = Pattern.RowStarts(CollectionsMarshal.AsSpan(rows), rowCount);
            return AsAdded(new Pattern(starts, [.. columns], columnCount));
        }

        int[] order = SortWithoutRepeats(rowCount, onRepeat);
        int[] sortedRows = Array.ConvertAll(order, k => rows[k]);
        int[] sortedColumns = Array.ConvertAll(order, k => columns[k]);
        var pattern = new Pattern(Pattern.RowStarts(sortedRows, rowCount), sortedColumns, columnCount);
        return AsAdded(pattern).Gather(pattern, order);
    }

    /// <summary>One number for a cell, which rises in reading order.</summary>
    private static long Place(int row, int column) => (long)row << 32 | (uint)column;

    /// <summary>Fails as the allocation would under a heap cap. Without one, the system might end the process.</summary>
    private void FailUnlessRoom(int bytesEach)
    {
        if (Count >= FewestChecked && !MemoryBudget.HasRoom((double)bytesEach * Count))
        {
            throw new InsufficientMemoryException();
        }
    }

    /// <summary>The values in the order in which they came.</summary>
    private Matrix AsAdded(Pattern pattern) =>
        new(pattern, [.. real], imaginary?.ToArray(), large) { Logs = logs?.ToArray() };

    /// <returns>The numbers of the entries that stay, in reading order.</returns>
    private int[] SortWithoutRepeats(int rowCount, Action<int, int>? onRepeat)
    {
        // Dealing the entries to their rows leaves only short sorts, between which the work can be stopped.
        int[] next = Pattern.RowStarts(CollectionsMarshal.AsSpan(rows), rowCount);
        long[] places = new long[Count];
        int[] order = new int[Count];
        for (int k = 0; k < Count; k++)
        {
            Pulse.Count();
            int at = next[rows[k]]++;
            places[at] = Place(rows[k], columns[k]);
            order[at] = k;
        }

        for (int row = 0, first = 0; row < rowCount; first = next[row++])
        {
            Pulse.Count(next[row] - first);
            Array.Sort(places, order, first, next[row] - first);
        }

        int kept = 0;
        for (int k = 0; k < Count; k++)
        {
            Pulse.Count();
            bool isRepeat = k > 0 && places[k] == places[k - 1];
            if (isRepeat)
            {
                // The sort is not stable, so either may have come first.
                int earlier = Math.Min(order[kept - 1], order[k]);
                int later = Math.Max(order[kept - 1], order[k]);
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
