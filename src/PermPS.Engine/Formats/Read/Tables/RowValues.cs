using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>
/// The cells of one row that are not zero. Fresh memory is the main cost of reading a large table, so a row of ones
/// stores no values.
/// </summary>
/// <param name="Real">Null when all are 1.</param>
/// <param name="Unusual">The complex and the very large ones, by column.</param>
internal sealed record RowValues(int[] Columns, double[]? Real, Dictionary<int, Entry>? Unusual)
{
    public static readonly RowValues None = new([], null, null);

    /// <summary>The matrix of these rows from one column on.</summary>
    public static Matrix Join(IReadOnlyList<RowValues> rows, int firstColumn, int columnCount)
    {
        int[] start = new int[rows.Count + 1];
        for (int i = 0; i < rows.Count; i++)
        {
            start[i + 1] = start[i] + rows[i].Columns.Length - rows[i].Before(firstColumn);
        }

        int[] columns = GC.AllocateUninitializedArray<int>(start[^1]);
        double[] real = GC.AllocateUninitializedArray<double>(start[^1]);
        double[]? imaginary = null;
        Dictionary<int, BigInteger> large = [];
        for (int i = 0; i < rows.Count; i++)
        {
            RowValues row = rows[i];
            row.CopyTo(columns.AsSpan(start[i]..start[i + 1]), real.AsSpan(start[i]..start[i + 1]), firstColumn);
            foreach ((int column, Entry entry) in (row.Unusual ?? []).Where(cell => cell.Key >= firstColumn))
            {
                int index = start[i] + row.Before(column) - row.Before(firstColumn);
                if (entry.Large is { } exact)
                {
                    large[index] = exact;
                }
                else
                {
                    imaginary ??= new double[real.Length];
                    imaginary[index] = entry.Imaginary;
                }
            }
        }

        return new Matrix(new Pattern(start, columns, columnCount), real, imaginary, large);
    }

    public Entry At(int column)
    {
        if (Unusual is not null && Unusual.TryGetValue(column, out Entry unusual))
        {
            return unusual;
        }

        int index = Array.BinarySearch(Columns, column);
        return index < 0 ? default : new Entry(Real?[index] ?? 1);
    }

    /// <summary>How many of the cells lie to the left of a column.</summary>
    public int Before(int column)
    {
        int found = Array.BinarySearch(Columns, column);
        return found < 0 ? ~found : found;
    }

    /// <summary>Fills the spans with the last cells of this row, and counts their columns from the first one.</summary>
    private void CopyTo(Span<int> places, Span<double> values, int firstColumn)
    {
        Columns.AsSpan(^places.Length).CopyTo(places);
        values.Fill(1);
        Real?.AsSpan(^values.Length).CopyTo(values);
        if (firstColumn > 0)
        {
            foreach (ref int place in places)
            {
                place -= firstColumn;
            }
        }
    }

    /// <summary>Gathers one row after another in the same buffers.</summary>
    internal sealed class Collector
    {
        private int[] columns = new int[16];
        private double[] real = new double[16];
        private Dictionary<int, Entry>? unusual;
        private int count;

        /// <summary>Writes first and counts afterwards, as a branch on zeros is often mispredicted.</summary>
        /// <returns>False if some cell is no digit.</returns>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool TryAddDigits(ReadOnlySpan<char> text, int column)
        {
            Reserve(text.Length / 2);
            int[] places = columns;
            double[] numbers = real;
            int next = count;
            for (int at = 1; at < text.Length; at += 2)
            {
                int digit = text[at] - '0';
                if ((uint)digit > 9)
                {
                    return false;
                }

                places[next] = column++;
                numbers[next] = digit;
                int oneUnlessZero = -digit >>> 31;
                next += oneUnlessZero;
            }

            count = next;
            return true;
        }

        public void Add(int column, in Entry entry)
        {
            Reserve(1);
            columns[count] = column;
            real[count] = entry.Real;
            count += entry.IsZero ? 0 : 1;
            if (entry.Imaginary != 0 || entry.Large is not null)
            {
                unusual ??= [];
                unusual[column] = entry;
            }
        }

        public RowValues Take()
        {
            double[]? values = Matrix.IsAllOnes(real.AsSpan(0, count)) ? null : real[..count];
            RowValues row = count == 0 ? None : new RowValues(columns[..count], values, unusual);
            count = 0;
            unusual = null;
            return row;
        }

        private void Reserve(int more)
        {
            if (count + more > columns.Length)
            {
                Array.Resize(ref columns, 2 * (count + more));
                Array.Resize(ref real, 2 * (count + more));
            }
        }
    }
}
