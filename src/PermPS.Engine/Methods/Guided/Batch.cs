using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PermPS.Numerics;

namespace PermPS.Methods.Guided;

/// <summary>
/// Eight partial matchings of one remainder, one in each lane of a vector. They share the order of the rows, so all
/// lanes read the same entries, and each has its own messages. Floats only shape the proposal: weights are corrected in
/// doubles.
/// </summary>
/// <param name="values">The entries of the block.</param>
internal sealed class Batch(Remainder root, double[] values)
{
    public const int Lanes = 8;

    /// <summary>Entries and sums stay between this and its inverse, so no float overflows or turns subnormal.</summary>
    public const float Least = 1e-9f;

    /// <summary>Just short of Bethe's 1, which would starve unlikely choices and so give rare huge weights.</summary>
    public const float Gamma = 0.96f;

    /// <summary>A float holds a random number of this many bits exactly.</summary>
    private const int UniformBits = 24;

    /// <summary>The factors of this many rows multiply within a double's range.</summary>
    private const int RowsBetweenSettling = 8;

    // What each kind of step adds to Work, in visits to an entry.
    private const int WorkPerStart = 100;
    private const int WorkPerChoice = 40;
    private const int WorkPerOfferedEntry = 3;
    private const long WorkPerPropagatedEntry = 4;
    private const int WorkPerRefreshedColumn = 8;
    private const long WorkPerPackedEntry = 3;
    private const int WorkPerPackedRow = 40;

    /// <summary>For each column, the sum of the messages from the rows that have yet to choose.</summary>
    private readonly Vector256<float>[] sums = new Vector256<float>[root.ColumnCount];

    /// <summary>For each column, a mask of the lanes in which it is free.</summary>
    private readonly Vector256<float>[] free = new Vector256<float>[root.ColumnCount];

    /// <summary>For each column, one over its sum, or 0 where it is used.</summary>
    private readonly Vector256<float>[] inverses = new Vector256<float>[root.ColumnCount];

    /// <summary>Scratch for the row at hand.</summary>
    private readonly Vector256<float>[] offers = new Vector256<float>[root.ColumnCount + 1];

    /// <summary>The part of each lane's weight that has yet to be settled.</summary>
    private readonly double[] factors = new double[Lanes];

    /// <summary>Laid out as <see cref="Remainder.Messages"/>.</summary>
    private Vector256<float>[] messages = new Vector256<float>[root.RowCount + 1];
    private Remainder remainder = root;

    /// <summary>Each lane's entries over its chance of having chosen them.</summary>
    public WideNumber[] Weights { get; } = new WideNumber[Lanes];

    /// <summary>The entry of the block that each row chose, lane by lane.</summary>
    public int[] Choices { get; } = new int[root.RowCount * Lanes];

    /// <summary>How many entries were visited, those of belief propagation counted by their cost.</summary>
    public long Work { get; private set; }

    public int NextRow { get; private set; }

    private int EntriesLeft => remainder.EntryCount - remainder.Start[NextRow];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(Remainder from)
    {
        remainder = from;
        NextRow = 0;
        Array.Fill(Weights, 1);
        Array.Fill(factors, 1);
        for (int j = 0; j < from.ColumnCount; j++)
        {
            sums[j] = Vector256.Create(from.ColumnSums[j]);
            free[j] = Vector256<float>.AllBitsSet;
        }

        int count = from.IsSparse ? from.EntryCount : from.RowCount + 1;
        if (messages.Length < count)
        {
            messages = new Vector256<float>[2 * count];
        }

        for (int k = 0; k < count; k++)
        {
            messages[k] = Vector256.Create(from.Messages[k]);
        }

        Work += count + from.ColumnCount + WorkPerStart;
    }

    /// <summary>The next row picks a free column. A column that later rows have little use for is likelier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(RandomStream random)
    {
        int row = NextRow;
        int first = remainder.Start[row];
        int count = remainder.Start[row + 1] - first;
        Span<Vector256<float>> running = offers.AsSpan(0, count + 1);
        SumOffers(row, first, running);
        Take(row, first, running, Pick(running, random));

        NextRow++;
        Work += WorkPerOfferedEntry * count + WorkPerChoice;
        if (NextRow % RowsBetweenSettling == 0)
        {
            Settle();
        }
    }

    /// <summary>Passes messages once over the rows that have yet to choose.</summary>
    /// <returns>
    /// For each lane, Bethe's or Sinkhorn's guess at the permanent of what it leaves, but for a shared factor.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneProduct Refresh()
    {
        var guess = new LaneProduct();
        for (int j = 0; j < remainder.ColumnCount; j++)
        {
            Vector256<float> sum = Bounded(sums[j]);
            inverses[j] = free[j] & (Vector256<float>.One / sum);
            guess.Multiply(Vector256.ConditionalSelect(free[j], sum, Vector256<float>.One));
            sums[j] = default;
        }

        for (int row = NextRow; row < remainder.PaddedRowCount; row++)
        {
            int copies = row < remainder.RowCount ? 1 : remainder.Slack;
            Vector256<float> factor = remainder.IsSparse ? Propagate(row, copies) : Scale(row, copies);
            for (int copy = 0; copy < copies; copy++)
            {
                guess.Multiply(factor);
            }
        }

        long workPerEntry = remainder.IsSparse ? WorkPerPropagatedEntry : 1;
        Pulse.Count(EntriesLeft + remainder.ColumnCount);
        Work += workPerEntry * EntriesLeft + WorkPerRefreshedColumn * remainder.ColumnCount;
        return guess;
    }

    /// <summary>Brings <see cref="Weights"/> up to date.</summary>
    public void Settle()
    {
        for (int lane = 0; lane < Lanes; lane++)
        {
            Weights[lane] *= factors[lane];
            factors[lane] = 1;
        }
    }

    /// <summary>Packs what one lane leaves.</summary>
    public void Leave(int lane, Remainder into, bool sparse)
    {
        // Each refresh computes the inverses anew, so their array can be borrowed.
        Vector256<float>[] freeSums = inverses;
        for (int j = 0; j < remainder.ColumnCount; j++)
        {
            freeSums[j] = free[j] & Bounded(sums[j]);
        }

        into.Fill(remainder, NextRow, Floats(freeSums)[lane..], Floats(messages)[lane..], stride: Lanes, sparse);
        Work += WorkPerPackedEntry * EntriesLeft + WorkPerPackedRow * into.RowCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<float> Floats(Span<Vector256<float>> vectors) =>
        MemoryMarshal.Cast<Vector256<float>, float>(vectors);

    // Positive floats are ordered as their bits are. The maximum and minimum of floats also order NaN and zeros on
    // newer runtimes, which costs more and is not needed here.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Larger(Vector256<float> left, Vector256<float> right) =>
        Vector256.Max(left.AsInt32(), right.AsInt32()).AsSingle();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Smaller(Vector256<float> left, Vector256<float> right) =>
        Vector256.Min(left.AsInt32(), right.AsInt32()).AsSingle();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Bounded(Vector256<float> value) =>
        Smaller(Larger(value, Vector256.Create(Least)), Vector256.Create(1 / Least));

    /// <summary>For each lane, an entry in proportion to its offer, or the number of entries if none offers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Pick(ReadOnlySpan<Vector256<float>> running, RandomStream random)
    {
        var bits = Vector256.Create(random.NextBits(), random.NextBits(), random.NextBits(), random.NextBits());
        Vector256<int> leadingBits = bits.AsInt32() >>> (32 - UniformBits);
        Vector256<float> uniform = Vector256.ConvertToSingle(leadingBits) * (1f / (1 << UniformBits));
        Vector256<float> level = uniform * running[^1];
        Vector256<int> picks = default;
        foreach (Vector256<float> sum in running[1..])
        {
            // A lane that compares true holds -1.
            picks -= Vector256.LessThanOrEqual(sum, level).AsInt32();
        }

        return picks;
    }

    /// <summary>Takes a row's messages out of the columns' sums, and sums what its free columns offer it.</summary>
    /// <param name="running">Gets the sum before each entry and after the last.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SumOffers(int row, int first, Span<Vector256<float>> running)
    {
        ReadOnlySpan<int> columns = remainder.Column.AsSpan(first, running.Length - 1);
        ReadOnlySpan<float> entries = remainder.Values.AsSpan(first, columns.Length);
        Vector256<float> total = default;
        running[0] = total;
        for (int k = 0; k < columns.Length; k++)
        {
            int j = columns[k];
            Vector256<float> own = remainder.IsSparse ? messages[first + k] : entries[k] * messages[row];
            Vector256<float> others = Larger(sums[j] - own, Vector256.Create(Least * Least));
            sums[j] = others;
            Vector256<float> offer = Vector256.Create(entries[k]) / (others + (1 - Gamma) * own);
            total += free[j] & offer;
            running[k + 1] = total;
        }
    }

    /// <summary>Each lane uses up the column that it picked, and gains the entry over the chance of the pick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(int row, int first, Span<Vector256<float>> running, Vector256<int> picks)
    {
        int count = running.Length - 1;
        ReadOnlySpan<int> columns = remainder.Column.AsSpan(first, count);
        ReadOnlySpan<float> runningByLane = Floats(running);
        Span<float> freeByLane = Floats(free);
        Span<int> chosen = Choices.AsSpan(row * Lanes, Lanes);
        picks.CopyTo(chosen);
        for (int lane = 0; lane < Lanes; lane++)
        {
            int k = chosen[lane];
            bool isDeadEnd = k == count;
            if (isDeadEnd)
            {
                factors[lane] = 0;
                continue;
            }

            int entry = remainder.Source[first + k];
            chosen[lane] = entry;
            freeByLane[columns[k] * Lanes + lane] = 0;

            // The offer as it was rounded into the running sum, since that is what decided the pick.
            double offer = (double)runningByLane[(k + 1) * Lanes + lane] - runningByLane[k * Lanes + lane];
            double total = runningByLane[count * Lanes + lane];
            factors[lane] *= values[entry] * total / offer;
        }
    }

    /// <summary>Sinkhorn's step for one row.</summary>
    /// <returns>The row's factor of the guess.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<float> Scale(int row, float copies)
    {
        int first = remainder.Start[row];
        int count = remainder.Start[row + 1] - first;
        ReadOnlySpan<int> columns = remainder.Column.AsSpan(first, count);
        ReadOnlySpan<float> entries = remainder.Values.AsSpan(first, count);

        // In locals, the arrays stay in registers.
        Vector256<float>[] inverseOf = inverses;
        Vector256<float>[] sumOf = sums;

        // With two sums, an addition need not wait for the one before.
        Vector256<float> even = default;
        Vector256<float> odd = default;
        int k = 0;
        for (; k + 1 < columns.Length; k += 2)
        {
            even += entries[k] * inverseOf[columns[k]];
            odd += entries[k + 1] * inverseOf[columns[k + 1]];
        }

        Vector256<float> unpaired = k < count ? entries[k] * inverseOf[columns[k]] : default;
        Vector256<float> sum = Bounded(even + odd + unpaired);
        Vector256<float> rowFactor = Vector256<float>.One / sum;
        messages[row] = rowFactor;

        Vector256<float> ofAllCopies = copies * rowFactor;
        for (k = 0; k < columns.Length; k++)
        {
            sumOf[columns[k]] += entries[k] * ofAllCopies;
        }

        return sum;
    }

    /// <summary>Belief propagation's step for one row.</summary>
    /// <returns>The row's factor of the guess.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Propagate(int row, float copies)
    {
        int first = remainder.Start[row];
        int count = remainder.Start[row + 1] - first;
        ReadOnlySpan<int> columns = remainder.Column.AsSpan(first, count);
        ReadOnlySpan<float> entries = remainder.Values.AsSpan(first, count);
        Span<Vector256<float>> rowMessages = messages.AsSpan(first, count);
        Span<Vector256<float>> rowOffers = offers.AsSpan(0, count);
        Vector256<float>[] inverseOf = inverses;
        Vector256<float>[] sumOf = sums;
        var gamma = Vector256.Create(Gamma);
        var leastShare = Vector256.Create(1 - Gamma);

        // The overlap is what Bethe takes off for counting each entry in a row and in a column.
        Vector256<float> overlap = Vector256<float>.One;
        Vector256<float> sum = default;
        for (int k = 0; k < columns.Length; k++)
        {
            Vector256<float> inverse = inverseOf[columns[k]];
            Vector256<float> ownShare = gamma * rowMessages[k] * inverse;
            Vector256<float> othersShare = Larger(Vector256<float>.One - ownShare, leastShare);
            Vector256<float> offer = entries[k] * inverse / othersShare;
            rowOffers[k] = offer;
            sum += offer;
            overlap *= othersShare;
        }

        sum = Larger(sum, Vector256.Create(Least));
        for (int k = 0; k < columns.Length; k++)
        {
            Vector256<float> message = Vector256.Create(entries[k]) / (sum - gamma * rowOffers[k]);
            rowMessages[k] = message;
            sumOf[columns[k]] += copies * message;
        }

        return sum * overlap;
    }
}
