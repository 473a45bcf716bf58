using MathNet.Numerics.Statistics;
using PermPS.Methods.Shared.Sampling;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Swarm;

/// <summary>
/// Short trials that pick a block's layout and the width of its swarms. They stay out of the estimate. The softening
/// of the messages is not theirs to choose: frozen beliefs would win any contest of variances.
/// </summary>
internal sealed class Tuning(RuledBlock block, StreamKey key, IWorkContext context)
{
    /// <summary>Layouts are compared at this width, where few swarms die out.</summary>
    private const int ContestWidth = 4 * Batch.Size;
    private const int Widening = 4;
    private const int Widest = 4096;

    /// <summary>Enough to tell a good layout from a bad one.</summary>
    private const int TrialSwarms = 24;

    /// <summary>
    /// A swarm is widened until the variance of its logarithm is under this, where it is near normal.
    /// </summary>
    private const double GoodVariance = 0.2;

    /// <summary>No trial is started that is forecast to take longer.</summary>
    private const double LongestTrialSeconds = 1;

    private int trials;

    /// <returns>
    /// The best layout, with its schedule and the fewest paths that make a swarm's estimate near normal.
    /// </returns>
    public (Layout Layout, Schedule Schedule, int Width) Run()
    {
        Layout[] layouts = Layout.Promising(block);
        Entry best = Try(layouts[0]);
        foreach (
            Layout layout in layouts.Skip(1).Where(layout => IsAffordable(layout.PathSeconds(block), ContestWidth))
        )
        {
            Entry? other = MemoryBudget.IfItFits(() => Try(layout));
            best = other?.Inefficiency < best.Inefficiency ? other : best;
        }

        bool hasMetSome = best.Variance < Entrant.HopelessVariance;
        if (hasMetSome || !block.MayBeEmpty)
        {
            return (best.Layout, best.Schedule, Width(best));
        }

        FirstFind found = FirstFind.Run(block, key.Branch(-1), context) ?? throw new NoneFoundException();
        Schedule schedule = found.Layout == best.Layout ? best.Schedule : found.Layout.Lay(block);
        return (found.Layout, schedule, Math.Max(found.Width, Width(best with { Schedule = schedule })));
    }

    private static bool IsAffordable(double pathSeconds, int width) =>
        TrialSwarms * width * pathSeconds <= LongestTrialSeconds;

    private Entry Try(Layout layout)
    {
        Schedule schedule = layout.Lay(block);
        return new Entry(layout, schedule, Variance(schedule, ContestWidth));
    }

    private int Width(Entry best)
    {
        // A variance that is small falls as the width grows.
        if (!(best.Variance * ContestWidth / Batch.Size > GoodVariance))
        {
            return Batch.Size;
        }

        int width = ContestWidth;
        for (double? variance = best.Variance; variance > GoodVariance && width < Widest; )
        {
            width *= Widening;
            variance = Variance(best.Schedule, width);
        }

        return width;
    }

    /// <summary>
    /// The variance of the logarithm of a swarm's estimate. A swarm that died adds its odds of dying.
    /// </summary>
    /// <returns>Null when the trial would take too long.</returns>
    private double? Variance(Schedule schedule, int width)
    {
        if (!IsAffordable(schedule.PathSeconds, width))
        {
            return null;
        }

        var estimator = new SwarmEstimator(schedule, width);
        StreamKey trial = key.Branch(trials++);
        var estimates = new WideNumber[TrialSwarms];
        context.ForEach(
            TrialSwarms,
            _ => estimator.ParticleSeconds,
            swarm => estimates[swarm] = estimator.Draw(1, trial.Branch(swarm), context).Sum
        );
        List<double> logs = [.. estimates.Where(estimate => !estimate.IsZero).Select(Elementary.Log)];
        return logs.Count < 2
            ? Entrant.HopelessVariance
            : logs.Variance() + (double)(TrialSwarms - logs.Count) / logs.Count;
    }

    private sealed record Entry(Layout Layout, Schedule Schedule, double? Variance)
    {
        public double? Inefficiency => Variance * Schedule.PathSeconds;
    }
}
