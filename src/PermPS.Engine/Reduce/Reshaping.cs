using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// Transposes a matrix, or cuts parts from it. Where every entry is 1, only the pattern has to move. On a large matrix
/// that saves most of the time, which goes into following each value.
/// </summary>
internal sealed class Reshaping(Matrix matrix)
{
    /// <summary>
    /// So many columns are transposed together, that the places they are written to stay in the cache.
    /// </summary>
    private const int StripColumns = 512;

    private readonly Pattern pattern = matrix.Pattern;
    private readonly bool isAllOnes = matrix.IsZeroOne;

    public static Matrix Ones(Pattern pattern)
    {
        double[] ones = GC.AllocateUninitializedArray<double>(pattern.Count);
        Array.Fill(ones, 1);
        return new Matrix(pattern, ones);
    }

    public Matrix Transpose()
    {
        // Each strip looks at every row, which only pays where a row has entries in most strips.
        bool isDense = pattern.Count >= (long)pattern.RowCount * (pattern.ColumnCount / StripColumns);
        return isAllOnes && isDense ? new Matrix(TransposeInStrips(), matrix.Real) : matrix.Transpose();
    }

    /// <summary>The kept entries of some rows.</summary>
    /// <param name="newColumn">By column, its number in the part.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Cut(int[] rows, bool[] isKept, int[] newColumn, int columnCount)
    {
        int[] start = new int[rows.Length + 1];
        for (int i = 0; i < rows.Length; i++)
        {
            start[i + 1] = start[i] + KeptIn(rows[i], isKept);
        }

        int[] columns = GC.AllocateUninitializedArray<int>(start[^1]);
        int[]? source = isAllOnes ? null : new int[start[^1]];
        for (int i = 0; i < rows.Length; i++)
        {
            // An entry that is not kept is overwritten by the next, where a branch would often be mispredicted.
            int at = start[i];
            Pulse.Count(pattern[rows[i]].Length);
            for (int k = pattern.Start[rows[i]]; at < start[i + 1]; k++)
            {
                columns[at] = newColumn[pattern.Column[k]];
                if (source is not null)
                {
                    source[at] = k;
                }

                at += isKept[k] ? 1 : 0;
            }
        }

        var kept = new Pattern(start, columns, columnCount);
        return source is null ? Ones(kept) : matrix.Gather(kept, source);
    }

    private int KeptIn(int row, bool[] isKept) =>
        MemoryExtensions.Count<bool>(isKept.AsSpan(pattern.Start[row], pattern[row].Length), true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Pattern TransposeInStrips()
    {
        int[] column = pattern.Column;
        int[] starts = Pattern.RowStarts(column, pattern.ColumnCount);
        int[] rows = GC.AllocateUninitializedArray<int>(pattern.Count);
        int[] nextWritten = [.. starts];
        int[] nextRead = [.. pattern.Start];
        for (int first = 0; first < pattern.ColumnCount; first += StripColumns)
        {
            for (int row = 0; row < pattern.RowCount; row++)
            {
                int k = nextRead[row];
                for (int end = pattern.Start[row + 1]; k < end && column[k] - first < StripColumns; k++)
                {
                    rows[nextWritten[column[k]]++] = row;
                }

                Pulse.Count(1 + k - nextRead[row]);
                nextRead[row] = k;
            }
        }

        return new Pattern(starts, rows, pattern.RowCount);
    }
}
