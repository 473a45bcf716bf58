using MathNet.Numerics.Statistics;
using PermPS.Methods.Shared.Sampling;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Swarm;

/// <summary>A layout with its schedule, and what a trial of it found.</summary>
/// <param name="Variance">That of the logarithm of one swarm's estimate. Null where no trial could tell.</param>
internal sealed record Trial(Layout Layout, Schedule Schedule, int Width, double? Variance = null)
{
    public SwarmEstimator Estimator => new(Schedule, Width, Layout.HasEndgame);

    public double? Inefficiency => Variance * Estimator.ParticleSeconds;

    /// <summary>A variance that is small falls as the width grows.</summary>
    public Trial Resized(int width) => this with { Width = width, Variance = Variance * Width / width };
}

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
    private const int TrialSwarms = 32;

    /// <summary>Enough to tell that a variance is negligible.</summary>
    private const int FirstSwarms = 8;

    /// <summary>
    /// A swarm is widened until the variance of its logarithm is under this, where it is near normal.
    /// </summary>
    private const double GoodVariance = 0.2;

    /// <summary>
    /// With less than this in a trial, a run to 1% takes little longer than the trial of another layout.
    /// </summary>
    private const double NegligibleVariance = 0.003;

    /// <summary>No trial is started that is forecast to take longer.</summary>
    private const double LongestTrialSeconds = 1;

    private int trials;

    /// <returns>The best layout, with the fewest paths that make a swarm's estimate near normal.</returns>
    public Trial Run()
    {
        Layout[] layouts = Layout.Promising(block);
        Trial best = Measure(Lay(layouts[0]));
        foreach (Layout layout in layouts.Skip(1))
        {
            best = Better(best, () => Lay(layout));
        }

        best = Better(best, () => best with { Layout = best.Layout with { HasEndgame = true } });
        bool hasMetSome = best.Variance < Contender.HopelessVariance;
        if (hasMetSome || !block.MayBeEmpty)
        {
            return Widen(best);
        }

        FirstFind found = FirstFind.Run(block, key.Branch(-1), context) ?? throw new NoneFoundException();
        Schedule schedule = found.Layout == best.Layout ? best.Schedule : found.Layout.Lay(block);
        return Widen(Measure(new Trial(found.Layout, schedule, found.Width)));
    }

    private Trial Lay(Layout layout) => new(layout, layout.Lay(block), ContestWidth);

    private Trial Better(Trial best, Func<Trial> rival)
    {
        Trial? other = best.Variance > NegligibleVariance ? MemoryBudget.IfItFits(() => Measure(rival())) : null;
        return other?.Inefficiency < best.Inefficiency ? other : best;
    }

    private Trial Widen(Trial trial)
    {
        bool mayBeNarrowest = trial.Variance is null
            ? !block.MayBeEmpty
            : trial.Resized(Batch.Size).Variance <= GoodVariance;
        if (mayBeNarrowest)
        {
            return trial.Resized(Batch.Size);
        }

        while (trial.Variance > GoodVariance && trial.Width < Widest)
        {
            trial = Measure(trial with { Width = Widening * trial.Width });
        }

        return trial;
    }

    /// <summary>A swarm that died adds its odds of dying to the variance.</summary>
    private Trial Measure(Trial trial)
    {
        SwarmEstimator estimator = trial.Estimator;
        if (TrialSwarms * estimator.ParticleSeconds > LongestTrialSeconds)
        {
            return trial with { Variance = null };
        }

        StreamKey own = key.Branch(trials++);
        List<WideNumber> estimates = [];
        double variance = After(FirstSwarms);
        return trial with { Variance = variance < NegligibleVariance ? variance : After(TrialSwarms) };

        double After(int swarms)
        {
            int first = estimates.Count;
            var more = new WideNumber[swarms - first];
            context.ForEach(
                more.Length,
                _ => estimator.ParticleSeconds,
                k => more[k] = estimator.Draw(1, own.Branch(first + k), context).Sum
            );
            estimates.AddRange(more);
            List<double> logs = [.. estimates.Where(estimate => !estimate.IsZero).Select(Elementary.Log)];
            return logs.Count < 2
                ? Contender.HopelessVariance
                : logs.Variance() + (double)(swarms - logs.Count) / logs.Count;
        }
    }
}
