using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>The cells of one row that are not zero. Fresh memory is the main cost of reading a large table, so a row of ones stores no values.</summary>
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
            (RowValues row, int offset) = (rows[i], start[i] - rows[i].Before(firstColumn));
            Span<int> places = columns.AsSpan(start[i]..start[i + 1]);
            row.Columns.AsSpan(^places.Length).CopyTo(places);
            real.AsSpan(start[i], places.Length).Fill(1);
            row.Real?.AsSpan(^places.Length).CopyTo(real.AsSpan(start[i]));
            foreach (ref int place in firstColumn == 0 ? default : places)
            {
                place -= firstColumn;
            }

            foreach ((int column, Entry entry) in (row.Unusual ?? []).Where(cell => cell.Key >= firstColumn))
            {
                if (entry.Large is { } exact)
                {
                    large[offset + row.Before(column)] = exact;
                }
                else
                {
                    (imaginary ??= new double[real.Length])[offset + row.Before(column)] = entry.Imaginary;
                }
            }
        }

        return new Matrix(new Pattern(start, columns, columnCount), real, imaginary, large);
    }

    /// <summary>How many of the cells lie to the left of a column.</summary>
    public int Before(int column) => Array.BinarySearch(Columns, column) is var at && at < 0 ? ~at : at;

    /// <summary>Gathers one row after another in the same buffers.</summary>
    internal sealed class Collector
    {
        private int[] columns = new int[16];
        private double[] real = new double[16];
        private Dictionary<int, Entry>? unusual;
        private int count;

        /// <summary>Writes first and counts afterwards, because a branch on zeros would often be mispredicted.</summary>
        /// <returns>How many are not zero, or null if some cell is no digit.</returns>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int? TryAddDigits(ReadOnlySpan<char> text, int column)
        {
            Reserve(text.Length / 2);
            (int[] places, double[] numbers, int next) = (columns, real, count);
            for (int at = 1; at < text.Length; at += 2)
            {
                int digit = text[at] - '0';
                if ((uint)digit > 9)
                {
                    return null;
                }

                (places[next], numbers[next]) = (column++, digit);
                next += -digit >>> 31;
            }

            (int added, count) = (next - count, next);
            return added;
        }

        public void Add(int column, in Entry entry)
        {
            Reserve(1);
            (columns[count], real[count]) = (column, entry.Real);
            count += entry.IsZero ? 0 : 1;
            if (entry.Imaginary != 0 || entry.Large is not null)
            {
                (unusual ??= [])[column] = entry;
            }
        }

        public RowValues Take()
        {
            RowValues row =
                count == 0
                    ? None
                    : new(columns[..count], Matrix.IsAllOnes(real.AsSpan(0, count)) ? null : real[..count], unusual);
            (count, unusual) = (0, null);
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
