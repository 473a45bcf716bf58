using PermPS.Methods.Frontier;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>The distribution over a block's matchings as the best estimator sees it: each estimate's own, weighted by the estimate.</summary>
internal sealed class SampledLaw
{
    private const int Groups = 32,
        DrawsFromIsland = 100;
    private const double LatticeBytes = 1e8;

    private readonly Estimator estimator;
    private readonly int entries,
        grain = 1;
    private readonly double variance,
        seconds,
        horizon;
    private readonly StreamKey key;
    private readonly RunContext context;

    public SampledLaw(Problem problem, int block, double horizon, RunContext context)
    {
        Entrant best = new Contest(problem, block, 1e-4, horizon, context).Run(
            PermanentMethod.Auto,
            adaptiveToo: false
        )[0];
        (this.horizon, this.context, key, entries) = (
            horizon,
            context,
            problem.Key(block),
            problem.Blocks[block].Matrix.NonZeroCount
        );
        (estimator, variance, seconds) = (best.Estimator, Math.Min(best.Variance, 1e4), best.ParticleSeconds);
        if (estimator is FrontierEstimator frontier)
        {
            double most = Math.Min(
                LatticeBytes / frontier.Route.Steps.Count / (24 + frontier.Route.Bits / 4),
                horizon / Groups / 8 / seconds
            );
            grain = (int)Math.Max(16, Math.Min(most, Math.Max(256, frontier.Width * variance / 0.1)));
            (estimator, variance, seconds) = (
                frontier.WithWidth(grain),
                variance * frontier.Width / grain,
                2 * grain * seconds
            );
        }

        Method = Recipe.MethodOf(best.Recipe.Algorithm);
    }

    public PermanentMethod Method { get; }

    /// <summary>False when a few heavy weights carry the answer.</summary>
    public bool IsReliable { get; private set; }

    /// <summary>Samples in rounds until no standard error exceeds the target, or time runs out. The errors come from the spread of independent groups.</summary>
    public (double[] Shares, double[] Errors) Shares(double target)
    {
        var groups = new (Sample Sample, double[] Shares)[Groups];
        (double[] Shares, double[] Errors)? found = null;
        try
        {
            for (long round = 0, each = Math.Clamp((long)(1e-3 / seconds), 1, 64), done = 0; ; round++)
            {
                context.ForEach(
                    Groups,
                    _ => each * seconds,
                    g => groups[g] = Grow(groups[g], each, key.Branch(round * Groups + g))
                );
                done += each;
                double shortfall = (found = Pool(groups))?.Errors.Max() / target ?? 2;
                if (shortfall <= 1 && (IsReliable || done > 1000))
                {
                    break;
                }

                each = (long)
                    Math.Ceiling(
                        Math.Min(
                            done * Math.Clamp(1.2 * shortfall * shortfall - 1, 0.25, 7),
                            horizon / 8 / Groups / seconds
                        )
                    );
                context.Advance(1 / (shortfall * shortfall));
            }
        }
        catch (TimeoutException) when (found is not null) { }

        return found!.Value;
    }

    /// <summary>Each draw picks one of several fresh estimates by weight. The more their weights vary, the more it takes.</summary>
    public int[][] Draw(int count)
    {
        int together = grain == 1 ? 1 : DrawsFromIsland,
            groups = (count - 1) / together + 1;
        double wanted = 2 + 50 * Math.Sqrt(variance) / Math.Sqrt(together) + 20 * variance;
        long candidates = (long)Math.Max(2, Math.Min(wanted, horizon / 2 / groups / seconds));
        int[][] draws = new int[count][];
        context.ForEach(
            groups,
            _ => candidates * seconds,
            g =>
            {
                RandomStream random = key.Branch(g).Branch(-1).Open();
                WideNumber total = 0;
                for (int attempt = 0; total.IsZero; attempt++)
                {
                    estimator.Draw(candidates * grain, key.Branch(g).Branch(attempt), context, (weight, law) =>
                    {
                        if (random.NextDouble() < (double)(weight / (total += weight)))
                        {
                            law.Draw(Math.Min(together, count - g * together), random).CopyTo(draws, g * together);
                        }
                    });
                }
            }
        );
        IsReliable = candidates >= wanted / 4;
        return draws;
    }

    /// <summary>A group's shares are kept relative to a scale that follows its total weight.</summary>
    private (Sample, double[]) Grow((Sample Sample, double[] Shares) group, long estimates, StreamKey stream)
    {
        double[] shares = group.Shares ?? new double[entries];
        WideNumber scale = group.Sample.Sum;
        void Rescale(WideNumber next)
        {
            double ratio = next.IsZero ? 0 : (double)(scale / next);
            foreach (ref double share in shares.AsSpan())
            {
                share *= ratio;
            }

            scale = next;
        }

        Sample sample = group.Sample + estimator.Draw(estimates * grain, stream, context, (weight, law) =>
            {
                if (weight > scale * 1e20)
                {
                    Rescale(weight);
                }

                law.AddShares(shares, (double)(weight / scale));
            });
        Rescale(sample.Sum);
        return (sample, shares);
    }

    private (double[] Shares, double[] Errors)? Pool((Sample Sample, double[] Shares)[] groups)
    {
        Sample all = groups.Aggregate(default(Sample), (sum, group) => sum + group.Sample);
        if (all.Sum.IsZero)
        {
            return null;
        }

        IsReliable = all.IsSettled;
        double[] weights = Array.ConvertAll(groups, group => (double)(group.Sample.Sum / all.Sum)),
            shares = new double[entries],
            errors = new double[entries];
        for (int k = 0; k < entries; k++)
        {
            double share = 0,
                squares = 0;
            for (int g = 0; g < Groups; g++)
            {
                share += weights[g] * groups[g].Shares[k];
            }

            for (int g = 0; g < Groups; g++)
            {
                squares += weights[g] * weights[g] * (groups[g].Shares[k] - share) * (groups[g].Shares[k] - share);
            }

            // An entry that no sample used still has a chance of about one in their effective number.
            double unseen = all.Inflation / all.Count / grain;
            (shares[k], errors[k]) = (Math.Min(1, share), Math.Sqrt(squares * Groups / (Groups - 1) + unseen * unseen));
        }

        return (shares, errors);
    }
}
