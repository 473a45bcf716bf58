using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Reduce;

namespace PermPS.Methods.Guided;

/// <summary>
/// The rows and columns that a partial matching leaves, packed, with the messages to start from. Rows stand in the order
/// in which they will choose: those with the fewest choices first. Padding, if any, is one more row at the end.
/// </summary>
internal sealed class Remainder(int rows, int columns, int entries)
{
    private readonly long[] order = new long[rows];
    private readonly int[] renumbered = new int[columns];

    /// <summary>Not counting the padding.</summary>
    public int RowCount { get; private set; }

    public int ColumnCount { get; private set; }

    public int Slack => ColumnCount - RowCount;

    public int EntryCount => Start[RowCount + Math.Min(1, Slack)];

    public int[] Start { get; } = new int[rows + 2];

    public int[] Column { get; } = new int[entries + 1];

    /// <summary>Each entry's number in the block.</summary>
    public int[] Source { get; } = new int[entries + 1];

    public float[] Values { get; } = new float[entries + 1];

    /// <summary>For each entry where <see cref="IsSparse"/>, else the factor of each row.</summary>
    public float[] Messages { get; } = new float[entries + rows + 1];

    public float[] ColumnSums { get; } = new float[columns];

    /// <summary>True when rows have so few real choices that belief propagation is worth its cost over Sinkhorn.</summary>
    public bool IsSparse { get; private set; }

    public static Remainder Whole(Beliefs beliefs, bool sparse)
    {
        Pattern pattern = beliefs.Pattern;
        int m = pattern.ColumnCount - beliefs.Slack;
        var whole = new Remainder(m, pattern.ColumnCount, pattern.Count)
        {
            RowCount = m,
            ColumnCount = pattern.ColumnCount,
            IsSparse = sparse,
        };
        pattern.Start.CopyTo(whole.Start, 0);
        pattern.Column.CopyTo(whole.Column, 0);
        for (int i = 0; i < pattern.RowCount; i++)
        {
            for (int k = pattern.Start[i]; k < pattern.Start[i + 1]; k++)
            {
                (whole.Source[k], whole.Values[k]) = (k, (float)Math.Max(beliefs.Values[k], Batch.Least));
                whole.Messages[sparse ? k : i] = (float)
                    Math.Clamp(sparse ? beliefs.Messages[k] : 1 / beliefs.RowSums[i], Batch.Least, 1 / Batch.Least);
            }
        }

        Array
            .ConvertAll(beliefs.ColumnSums, sum => (float)Math.Clamp(sum, Batch.Least, 1 / Batch.Least))
            .CopyTo(whole.ColumnSums, 0);
        var sorted = new Remainder(m, pattern.ColumnCount, pattern.Count);
        sorted.Fill(whole, 0, whole.ColumnSums, whole.Messages, stride: 1, sparse);
        return sorted;
    }

    /// <summary>Becomes what is left of another remainder after its first rows.</summary>
    /// <param name="sums">Its column sums, 0 for a used column. They and its messages are <paramref name="stride"/> apart.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(
        Remainder from,
        int firstRow,
        ReadOnlySpan<float> sums,
        ReadOnlySpan<float> messages,
        int stride,
        bool sparse
    )
    {
        (int[] start, int[] column, int[] number) = (from.Start, from.Column, renumbered);
        (RowCount, ColumnCount, IsSparse) = (from.RowCount - firstRow, 0, sparse);
        for (int j = 0; j < from.ColumnCount; j++)
        {
            int isFree = sums[j * stride] > 0 ? 1 : 0;
            ColumnSums[Math.Min(ColumnCount, ColumnSums.Length - 1)] = sums[j * stride];
            number[j] = ColumnCount | (isFree - 1);
            ColumnCount += isFree;
        }

        for (int r = 0; r < RowCount; r++)
        {
            long choices = 0;
            for (int k = start[firstRow + r]; k < start[firstRow + r + 1]; k++)
            {
                choices += ~number[column[k]] >>> 31;
            }

            order[r] = choices << 32 | (uint)(firstRow + r);
        }

        order.AsSpan(0, RowCount).Sort();
        int count = 0;
        for (int r = 0; r < RowCount + Math.Min(1, Slack); r++)
        {
            int row = r < RowCount ? (int)order[r] : from.RowCount;
            for (int k = start[row]; k < start[row + 1]; k++)
            {
                (Column[count], Source[count], Values[count]) = (number[column[k]], from.Source[k], from.Values[k]);
                if (sparse)
                {
                    Messages[count] = from.IsSparse ? messages[k * stride] : from.Values[k] * messages[row * stride];
                }

                count += ~number[column[k]] >>> 31;
            }

            Start[r + 1] = count;
            if (!sparse)
            {
                Messages[r] = messages[row * stride];
            }
        }
    }
}
