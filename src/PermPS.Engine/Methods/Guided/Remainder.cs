using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Reduce;

namespace PermPS.Methods.Guided;

/// <summary>
/// The rows and columns that a partial matching leaves, packed, with the messages to start from. Rows stand in the
/// order in which they will choose: those with the fewest choices first. Padding, if any, is one more row at the end.
/// </summary>
internal sealed class Remainder(int rows, int columns, int entries)
{
    /// <summary>Each row's number of choices in the high half, and its old number in the low half.</summary>
    private readonly long[] order = new long[rows];

    /// <summary>The new number of each old column, or -1 for a used one.</summary>
    private readonly int[] renumbered = new int[columns];

    /// <summary>Not counting the padding.</summary>
    public int RowCount { get; private set; }

    public int ColumnCount { get; private set; }

    public int Slack => ColumnCount - RowCount;

    /// <summary>One row stands for all the padding.</summary>
    public int PaddedRowCount => RowCount + Math.Min(1, Slack);

    public int EntryCount => Start[PaddedRowCount];

    public int[] Start { get; } = new int[rows + 2];

    public int[] Column { get; } = new int[entries + 1];

    /// <summary>Each entry's number in the block.</summary>
    public int[] Source { get; } = new int[entries + 1];

    public float[] Values { get; } = new float[entries + 1];

    /// <summary>For each entry where <see cref="IsSparse"/>, else the factor of each row.</summary>
    public float[] Messages { get; } = new float[entries + rows + 1];

    public float[] ColumnSums { get; } = new float[columns];

    /// <summary>True when rows have so few real choices that belief propagation is worth more than Sinkhorn.</summary>
    public bool IsSparse { get; private set; }

    /// <summary>What the empty matching leaves.</summary>
    public static Remainder Whole(Beliefs beliefs, bool sparse)
    {
        Remainder unsorted = Unsorted(beliefs, sparse);
        var sorted = new Remainder(unsorted.RowCount, unsorted.ColumnCount, beliefs.Pattern.Count);
        sorted.Fill(unsorted, firstRow: 0, unsorted.ColumnSums, unsorted.Messages, stride: 1, sparse);
        return sorted;
    }

    public static float Bounded(double value) => (float)Math.Clamp(value, Batch.Least, 1 / Batch.Least);

    /// <summary>Becomes what is left of another remainder after its first rows.</summary>
    /// <param name="sums">Its column sums, 0 for a used column.</param>
    /// <param name="stride">How far apart its sums stand, and its messages.</param>
    public void Fill(
        Remainder from,
        int firstRow,
        ReadOnlySpan<float> sums,
        ReadOnlySpan<float> messages,
        int stride,
        bool sparse
    )
    {
        RowCount = from.RowCount - firstRow;
        IsSparse = sparse;

        // Whether a column is free cannot be predicted, so these do not branch on it. They write in any case, and move
        // on only if it is free.
        PackColumns(from.ColumnCount, sums, stride);
        SortRows(from, firstRow);
        PackRows(from, messages, stride);
    }

    private static Remainder Unsorted(Beliefs beliefs, bool sparse)
    {
        Pattern pattern = beliefs.Pattern;
        int rowCount = pattern.ColumnCount - beliefs.Slack;
        var whole = new Remainder(rowCount, pattern.ColumnCount, pattern.Count)
        {
            RowCount = rowCount,
            ColumnCount = pattern.ColumnCount,
            IsSparse = sparse,
        };
        pattern.Start.CopyTo(whole.Start, 0);
        pattern.Column.CopyTo(whole.Column, 0);
        for (int k = 0; k < pattern.Count; k++)
        {
            whole.Source[k] = k;
            whole.Values[k] = (float)Math.Max(beliefs.Values[k], Batch.Least);
        }

        double[] messages = sparse ? beliefs.Messages : Array.ConvertAll(beliefs.RowSums, sum => 1 / sum);
        Array.ConvertAll(messages, Bounded).CopyTo(whole.Messages, 0);
        Array.ConvertAll(beliefs.ColumnSums, Bounded).CopyTo(whole.ColumnSums, 0);
        return whole;
    }

    /// <summary>1 for the new number of a free column, and 0 for the -1 of a used one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OneIfFree(int number) => ~number >>> 31;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PackColumns(int oldCount, ReadOnlySpan<float> sums, int stride)
    {
        int count = 0;
        for (int j = 0; j < oldCount; j++)
        {
            float sum = sums[j * stride];
            int oneIfFree = sum > 0 ? 1 : 0;
            int onesIfUsed = oneIfFree - 1;
            ColumnSums[Math.Min(count, ColumnSums.Length - 1)] = sum;
            renumbered[j] = count | onesIfUsed;
            count += oneIfFree;
        }

        ColumnCount = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortRows(Remainder from, int firstRow)
    {
        int[] oldStart = from.Start;
        int[] oldColumn = from.Column;
        int[] newNumber = renumbered;
        for (int row = firstRow; row < from.RowCount; row++)
        {
            long choices = 0;
            for (int k = oldStart[row]; k < oldStart[row + 1]; k++)
            {
                choices += OneIfFree(newNumber[oldColumn[k]]);
            }

            order[row - firstRow] = (choices << 32) | (uint)row;
        }

        order.AsSpan(0, RowCount).Sort();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PackRows(Remainder from, ReadOnlySpan<float> messages, int stride)
    {
        int[] oldStart = from.Start;
        int[] oldColumn = from.Column;
        int[] newNumber = renumbered;
        bool sparse = IsSparse;
        int count = 0;
        for (int row = 0; row < PaddedRowCount; row++)
        {
            int oldRow = row < RowCount ? (int)order[row] : from.RowCount;
            for (int k = oldStart[oldRow]; k < oldStart[oldRow + 1]; k++)
            {
                int column = newNumber[oldColumn[k]];
                float value = from.Values[k];
                Column[count] = column;
                Source[count] = from.Source[k];
                Values[count] = value;
                if (sparse)
                {
                    // Under Sinkhorn, an entry's message is the entry times its row's factor.
                    Messages[count] = from.IsSparse ? messages[k * stride] : value * messages[oldRow * stride];
                }

                count += OneIfFree(column);
            }

            Start[row + 1] = count;
            if (!sparse)
            {
                Messages[row] = messages[oldRow * stride];
            }
        }
    }
}
