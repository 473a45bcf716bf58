using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PermPS.Kernels;
using PermPS.Numerics;

namespace PermPS.Methods.Guided;

/// <summary>
/// Eight partial matchings of one remainder, one in each lane of a vector. They share the order of the rows, so all lanes read
/// the same entries, and each has its own messages. Floats only shape the proposal: weights are corrected in doubles.
/// </summary>
internal sealed class Batch(Remainder root, double[] values)
{
    public const int Lanes = 8;

    /// <summary>Entries and sums stay between this and its inverse, so that no float overflows or turns subnormal.</summary>
    public const float Least = 1e-9f;

    /// <summary>Just short of Bethe's 1, which would starve unlikely choices and so give rare huge weights.</summary>
    public const float Gamma = 0.96f;

    private readonly Vector256<float>[] sums = new Vector256<float>[root.ColumnCount],
        free = new Vector256<float>[root.ColumnCount];
    private readonly Vector256<float>[] inverses = new Vector256<float>[root.ColumnCount],
        offers = new Vector256<float>[root.ColumnCount + 1];
    private readonly double[] factors = new double[Lanes];
    private Vector256<float>[] messages = new Vector256<float>[root.RowCount + 1];
    private Remainder remainder = root;

    /// <summary>Each lane's entries over its chance of having chosen them.</summary>
    public WideNumber[] Weights { get; } = new WideNumber[Lanes];

    /// <summary>The entry of the block that each row chose, lane by lane.</summary>
    public int[] Choices { get; } = new int[root.RowCount * Lanes];

    /// <summary>How many entries were visited, those of belief propagation counted by their cost.</summary>
    public long Work { get; private set; }

    public int NextRow { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(Remainder from)
    {
        (remainder, NextRow) = (from, 0);
        Array.Fill(Weights, 1);
        Array.Fill(factors, 1);
        for (int j = 0; j < from.ColumnCount; j++)
        {
            (sums[j], free[j]) = (Vector256.Create(from.ColumnSums[j]), Vector256<float>.AllBitsSet);
        }

        int count = from.IsSparse ? from.EntryCount : from.RowCount + 1;
        messages = messages.Length < count ? new Vector256<float>[2 * count] : messages;
        for (int k = 0; k < count; k++)
        {
            messages[k] = Vector256.Create(from.Messages[k]);
        }

        Work += count + from.ColumnCount + 100;
    }

    /// <summary>The next row picks a free column. A column that later rows have little use for is the likelier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(RandomStream random)
    {
        int row = NextRow++,
            first = remainder.Start[row],
            count = remainder.Start[row + 1] - first;
        ReadOnlySpan<int> column = remainder.Column.AsSpan(first, count);
        ReadOnlySpan<float> entries = remainder.Values.AsSpan(first, count);
        Span<Vector256<float>> running = offers.AsSpan(0, count + 1);
        Vector256<float> total = running[0] = default;
        for (int k = 0; k < column.Length; k++)
        {
            Vector256<float> own = remainder.IsSparse ? messages[first + k] : entries[k] * messages[row];
            Vector256<float> rest = sums[column[k]] = Larger(sums[column[k]] - own, Vector256.Create(Least * Least));
            running[k + 1] = total += free[column[k]] & (Vector256.Create(entries[k]) / (rest + (1 - Gamma) * own));
        }

        Vector256<int> bits =
                Vector256.Create(random.NextBits(), random.NextBits(), random.NextBits(), random.NextBits()).AsInt32()
                >>> 8,
            picks = default;
        Vector256<float> level = Vector256.ConvertToSingle(bits) * (1f / (1 << 24)) * total;
        foreach (Vector256<float> sum in running[1..])
        {
            picks -= Vector256.LessThanOrEqual(sum, level).AsInt32();
        }

        Span<float> flat = MemoryMarshal.Cast<Vector256<float>, float>(running),
            flags = MemoryMarshal.Cast<Vector256<float>, float>(free.AsSpan());
        Span<int> chosen = Choices.AsSpan(row * Lanes, Lanes);
        picks.CopyTo(chosen);
        for (int lane = 0; lane < Lanes; lane++)
        {
            int k = chosen[lane];
            if (k == count)
            {
                factors[lane] = 0;
                continue;
            }

            flags[column[k] * Lanes + lane] = 0;
            factors[lane] *=
                values[chosen[lane] = remainder.Source[first + k]]
                * flat[count * Lanes + lane]
                / ((double)flat[(k + 1) * Lanes + lane] - flat[k * Lanes + lane]);
        }

        Work += 3 * count + 40;
        if (NextRow % 8 == 0)
        {
            Settle();
        }
    }

    /// <summary>Passes messages once over the rows that have yet to choose.</summary>
    /// <returns>For each lane, Bethe's or Sinkhorn's guess at the permanent of what it leaves, but for a shared factor.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneProduct Refresh()
    {
        var guess = new LaneProduct();
        for (int j = 0; j < remainder.ColumnCount; j++)
        {
            inverses[j] = free[j] & (Vector256<float>.One / Bounded(sums[j]));
            guess.Multiply(Vector256.ConditionalSelect(free[j], Bounded(sums[j]), Vector256<float>.One));
            sums[j] = default;
        }

        for (int row = NextRow; row < remainder.RowCount + Math.Min(1, remainder.Slack); row++)
        {
            int copies = row < remainder.RowCount ? 1 : remainder.Slack;
            (Vector256<float> sum, Vector256<float> overlap) = remainder.IsSparse
                ? Propagate(row, copies)
                : (Scale(row, copies), Vector256<float>.One);
            for (int copy = 0; copy < copies; copy++)
            {
                guess.Multiply(sum * overlap);
            }
        }

        Work +=
            (remainder.IsSparse ? 4L : 1L) * (remainder.EntryCount - remainder.Start[NextRow])
            + 8 * remainder.ColumnCount;
        return guess;
    }

    /// <summary>Brings <see cref="Weights"/> up to date.</summary>
    public void Settle()
    {
        for (int lane = 0; lane < Lanes; lane++)
        {
            (Weights[lane], factors[lane]) = (Weights[lane] * factors[lane], 1);
        }
    }

    /// <summary>Packs what one lane leaves.</summary>
    public void Leave(int lane, Remainder into, bool sparse)
    {
        for (int j = 0; j < remainder.ColumnCount; j++)
        {
            inverses[j] = free[j] & Bounded(sums[j]);
        }

        into.Fill(remainder, NextRow, Lane(inverses), Lane(messages), Lanes, sparse);
        Work += 3L * (remainder.EntryCount - remainder.Start[NextRow]) + 40 * into.RowCount;

        ReadOnlySpan<float> Lane(Vector256<float>[] vectors) =>
            MemoryMarshal.Cast<Vector256<float>, float>(vectors)[lane..];
    }

    // Vector256.Max also orders NaN and zeros on newer runtimes, which costs more and is not needed here.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Larger(Vector256<float> left, Vector256<float> right) =>
        Vector256.Max(left.AsInt32(), right.AsInt32()).AsSingle();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Bounded(Vector256<float> value) =>
        Vector256
            .Min(Larger(value, Vector256.Create(Least)).AsInt32(), Vector256.Create(1 / Least).AsInt32())
            .AsSingle();

    /// <summary>Sinkhorn's step for one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<float> Scale(int row, float copies)
    {
        int first = remainder.Start[row],
            count = remainder.Start[row + 1] - first,
            k = 0;
        ReadOnlySpan<int> column = remainder.Column.AsSpan(first, count);
        ReadOnlySpan<float> entries = remainder.Values.AsSpan(first, count);
        (Vector256<float>[] inverse, Vector256<float>[] columnSums) = (inverses, sums);
        Vector256<float> even = default,
            odd = default;
        for (; k + 1 < column.Length; k += 2)
        {
            even += entries[k] * inverse[column[k]];
            odd += entries[k + 1] * inverse[column[k + 1]];
        }

        Vector256<float> sum = Bounded(even + odd + (k < count ? entries[k] * inverse[column[k]] : default));
        Vector256<float> all = copies * (messages[row] = Vector256<float>.One / sum);
        for (k = 0; k < column.Length; k++)
        {
            columnSums[column[k]] += entries[k] * all;
        }

        return sum;
    }

    /// <summary>Belief propagation's step for one row. The overlap is what Bethe takes off for counting each entry in a row and in a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector256<float> Sum, Vector256<float> Overlap) Propagate(int row, float copies)
    {
        int first = remainder.Start[row],
            count = remainder.Start[row + 1] - first;
        ReadOnlySpan<int> column = remainder.Column.AsSpan(first, count);
        ReadOnlySpan<float> entries = remainder.Values.AsSpan(first, count);
        Span<Vector256<float>> message = messages.AsSpan(first, count),
            offer = offers.AsSpan(0, count);
        (Vector256<float>[] inverse, Vector256<float>[] columnSums) = (inverses, sums);
        Vector256<float> sum = default,
            overlap = Vector256<float>.One,
            gamma = Vector256.Create(Gamma),
            floor = Vector256.Create(1 - Gamma);
        for (int k = 0; k < column.Length; k++)
        {
            Vector256<float> share = inverse[column[k]],
                others = Larger(Vector256<float>.One - gamma * message[k] * share, floor);
            sum += offer[k] = entries[k] * share / others;
            overlap *= others;
        }

        sum = Larger(sum, Vector256.Create(Least));
        for (int k = 0; k < column.Length; k++)
        {
            columnSums[column[k]] += copies * (message[k] = Vector256.Create(entries[k]) / (sum - gamma * offer[k]));
        }

        return (sum, overlap);
    }
}
