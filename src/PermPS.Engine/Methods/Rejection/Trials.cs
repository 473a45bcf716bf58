using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Rejection;

/// <summary>
/// Each row picks a column by its share of the bound, and the trial is rejected with the share that is left. The
/// chances multiply out, so a trial ends on a matching with its weight over the whole bound.
/// </summary>
internal sealed class Trials(NestedBound bound, RandomStream random, IWorkContext context)
{
    /// <summary>About a millisecond of visits to entries.</summary>
    private const long WorkBetweenPulses = 500_000;

    /// <summary>What a row's pick costs, in visits to an entry.</summary>
    private const int WorkPerRow = 20;

    /// <summary>For each column, 1 while it is free and else 0. Multiplying by it saves a branch.</summary>
    private readonly double[] free = new double[bound.Pattern.ColumnCount];

    /// <summary>The running sums of the free columns' offers to the row at hand.</summary>
    private readonly double[] running = new double[bound.Pattern.ColumnCount];

    private long workSincePulse;

    /// <summary>The number of each row's entry, once a trial has been accepted.</summary>
    public int[] Entries { get; } = new int[bound.Pattern.RowCount];

    /// <summary>The seconds of a trial that gets to the end.</summary>
    public static double LongestSeconds(NestedBound bound) =>
        Cost.Rejection.Visit * (bound.Pattern.Count + (double)WorkPerRow * bound.Pattern.RowCount);

    /// <returns>True when the trial is accepted.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try()
    {
        Start();
        for (int row = 0; row < Entries.Length; row++)
        {
            if (random.NextDouble() >= Survival(row))
            {
                return false;
            }

            Pick(row);
        }

        return random.NextDouble() < LastSurvival();
    }

    /// <summary>
    /// A trial that is never rejected, but multiplies its chances of going on. That estimates the share of accepted
    /// trials without bias, even where none would be seen.
    /// </summary>
    /// <returns>The estimate, with one of the seconds that a true trial takes.</returns>
    public Sample Probe()
    {
        Start();
        WideNumber chance = 1;
        double work = 0;
        for (int row = 0; row < Entries.Length && !chance.IsZero; row++)
        {
            work += (double)chance * (bound.Pattern[row].Length + WorkPerRow);
            chance *= Survival(row);
            if (!chance.IsZero)
            {
                Pick(row);
            }
        }

        return Sample.Of(chance * LastSurvival(), Cost.Rejection.Visit * work);
    }

    private void Start()
    {
        Array.Fill(free, 1);
        if (workSincePulse > WorkBetweenPulses)
        {
            workSincePulse = 0;
            context.Pulse();
        }
    }

    /// <summary>The shares of a row's choices together. The bound nests, so that is at most 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Survival(int row)
    {
        ReadOnlySpan<int> columns = bound.Pattern[row];
        ReadOnlySpan<double> offers = bound.ProposalWeights.AsSpan(bound.Pattern.Start[row], columns.Length);
        ReadOnlySpan<double> shrinkage = bound.Shrinkage.AsSpan(bound.Pattern.Start[row], columns.Length);
        Span<double> sums = running.AsSpan(0, columns.Length);
        double[] isFree = free;
        double sum = 0;
        double product = 1;
        for (int k = 0; k < columns.Length; k++)
        {
            double oneIfFree = isFree[columns[k]];
            sum += oneIfFree * offers[k];
            sums[k] = sum;
            product *= oneIfFree * shrinkage[k] + (1 - oneIfFree);
        }

        workSincePulse += columns.Length + WorkPerRow;
        return sum * product;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pick(int row)
    {
        Pattern pattern = bound.Pattern;
        int entry = pattern.Start[row] + random.Pick(running.AsSpan(0, pattern[row].Length));
        Entries[row] = entry;
        free[pattern.Column[entry]] = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LastSurvival()
    {
        double product = 1;
        for (int j = 0; j < free.Length; j++)
        {
            product *= free[j] * bound.LastShrinkage[j] + (1 - free[j]);
        }

        return product;
    }
}
