using System.Numerics;
using PermPS.Matrices;
using PermPS.Work;

namespace PermPS.Methods.NearlyFull;

/// <summary>The bits of a state that count the lines of one group which have no rook yet.</summary>
internal readonly record struct FieldMask(ulong Mask)
{
    public ulong One => Mask & ~(Mask - 1);

    public int In(ulong state) => (int)((state & Mask) >> BitOperations.TrailingZeroCount(Mask));
}

/// <summary>One line enters a sweep.</summary>
/// <param name="Own">The counter of its group. It has no bits if no later line crosses the group at a zero.</param>
/// <param name="Crossed">The counters of the earlier groups that it crosses at a zero.</param>
/// <param name="Kept">The bits of the counters that later lines need.</param>
/// <param name="States">No more than so many states occur.</param>
internal sealed record SweepStep(FieldMask Own, FieldMask[] Crossed, ulong Kept, double States);

/// <summary>
/// Orders the rows and columns of some zeros so that few are open at once: entered, and still to be crossed by a later
/// line. Equal lines form a group, which enters together. The next group is always one that leaves the fewest bits
/// open.
/// </summary>
internal sealed class SweepOrder
{
    private const int BytesPerTerm = 32;

    /// <summary>What a state takes besides its terms: an array, and its place in a dictionary.</summary>
    private const int BytesPerState = 64;

    private readonly int[] sizes;
    private readonly int[][] crossing;

    /// <summary>By group: how many of those that cross it have yet to enter.</summary>
    private readonly int[] awaited;
    private readonly FieldMask?[] counters;

    /// <summary>The groups that have not entered but cross one that has, the latest last.</summary>
    private readonly List<int> candidates = [];
    private readonly List<SweepStep> steps = [];
    private ulong openBits;
    private double states = 1;

    private SweepOrder(Pattern zeros)
    {
        Pattern transposed = zeros.Transpose(out _);
        (int[] groupOfRow, List<List<int>> rows) = Zeros.EqualLines(zeros);
        (int[] groupOfColumn, List<List<int>> columns) = Zeros.EqualLines(transposed);
        sizes = [.. rows.Concat(columns).Select(group => group.Count)];
        crossing =
        [
            .. rows.Select(group => Groups(zeros[group[0]], column => rows.Count + groupOfColumn[column])),
            .. columns.Select(group => Groups(transposed[group[0]], row => groupOfRow[row])),
        ];
        awaited = Array.ConvertAll(crossing, groups => groups.Length);
        counters = new FieldMask?[sizes.Length];

        static int[] Groups(ReadOnlySpan<int> lines, Func<int, int> groupOf) =>
            [.. lines.ToArray().Select(groupOf).Distinct()];
    }

    public static double StateBytes(Pattern zeros) =>
        BytesPerState + BytesPerTerm * Math.Min(zeros.RowCount, zeros.ColumnCount);

    /// <returns>Null when the states would not fit in memory.</returns>
    public static List<SweepStep>? Of(Pattern zeros, IWorkContext context)
    {
        double stateBytes = StateBytes(zeros);
        var order = new SweepOrder(zeros);
        for (int entered = 0; entered < order.sizes.Length; entered++)
        {
            context.Pulse();
            if (!order.TryEnter(order.Next()) || order.steps[^1].States * stateBytes > Allowance.LayerBytes)
            {
                return null;
            }
        }

        return order.steps;
    }

    private int BitsOf(int group) => BitOperations.Log2((uint)sizes[group]) + 1;

    /// <summary>
    /// Ties go to what helps to close a group soonest, and then to the latest, which finishes a branch first.
    /// </summary>
    private int Next()
    {
        if (candidates.Count == 0)
        {
            return Enumerable
                .Range(0, sizes.Length)
                .Where(group => counters[group] is null)
                .MinBy(group => awaited[group]);
        }

        return Enumerable.Reverse(candidates).MinBy(group => (Growth(group), SoonestClosing(group), awaited[group]));
    }

    /// <summary>The fewest groups that any open one which this crosses still waits for.</summary>
    private int SoonestClosing(int group)
    {
        int fewest = int.MaxValue;
        foreach (int other in crossing[group])
        {
            fewest = counters[other] is null ? fewest : Math.Min(fewest, awaited[other]);
        }

        return fewest;
    }

    private int Growth(int group)
    {
        int bits = awaited[group] > 0 ? BitsOf(group) : 0;
        foreach (int other in crossing[group])
        {
            bool wouldClose = counters[other] is not null && awaited[other] == 1;
            bits -= wouldClose ? BitsOf(other) : 0;
        }

        return bits;
    }

    private bool TryEnter(int group)
    {
        bool staysOpen = awaited[group] > 0;
        if ((staysOpen ? FreeCounter(BitsOf(group)) : new FieldMask(0)) is not { } own)
        {
            return false;
        }

        counters[group] = own;
        candidates.Remove(group);
        openBits |= own.Mask;
        states *= staysOpen ? sizes[group] + 1 : 1;
        FieldMask[] crossed = [.. crossing[group].Select(other => counters[other]).OfType<FieldMask>()];
        var step = new SweepStep(own, crossed, openBits, states);
        Array.ForEach(crossing[group], Cross);
        steps.AddRange(Enumerable.Repeat(step, sizes[group] - 1));
        steps.Add(step with { Kept = openBits });
        return true;
    }

    private void Cross(int group)
    {
        bool isFirstTime = awaited[group] == crossing[group].Length;
        awaited[group]--;
        if (counters[group] is null && isFirstTime)
        {
            candidates.Add(group);
        }

        if (counters[group] is { } counter && awaited[group] == 0)
        {
            openBits &= ~counter.Mask;
            states /= sizes[group] + 1;
        }
    }

    private FieldMask? FreeCounter(int bits)
    {
        for (ulong mask = (1UL << bits) - 1; BitOperations.PopCount(mask) == bits; mask <<= 1)
        {
            if ((mask & openBits) == 0)
            {
                return new FieldMask(mask);
            }
        }

        return null;
    }
}
