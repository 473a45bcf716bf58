using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>Estimates the chance of each entry. The errors come from the spread of independent groups.</summary>
internal sealed class SampledMarginals(SampledDistribution distribution)
{
    private const int GroupCount = 32;

    /// <summary>The first round gives each group about this long, and at most so many estimates.</summary>
    private const double FirstRoundSeconds = 1e-3;
    private const long MostFirstEstimates = 64;

    /// <summary>
    /// A round adds what the shortfall asks for and a margin, within these multiples of all before it.
    /// </summary>
    private const double Margin = 1.2;
    private const double LeastGrowth = 0.25;
    private const double MostGrowth = 7;

    /// <summary>A round that the time limit cuts short is lost, so the horizon holds at least so many.</summary>
    private const int FewestRounds = 8;

    /// <summary>Weights that have not settled after so many estimates in each group are not waited for.</summary>
    private const long MostUnsettledEstimates = 1000;

    private readonly int entryCount = distribution.Task.Block.Matrix.NonZeroCount;

    /// <summary>Samples in rounds until no standard error exceeds the target, or time runs out.</summary>
    public BlockMarginals Until(double standardError)
    {
        double bytes = (double)GroupCount * entryCount * sizeof(double);
        MemoryBudget.RequireRoom(bytes, "Sampling these probabilities", "Use a matrix with fewer entries.");
        Group[] groups = [.. Enumerable.Range(0, GroupCount).Select(_ => new Group(entryCount))];
        double seconds = distribution.Sampler.Seconds;
        long each = Math.Clamp((long)(FirstRoundSeconds / seconds), 1, MostFirstEstimates);
        long done = 0;
        BlockMarginals? found = null;
        try
        {
            for (long round = 0; ; round++)
            {
                RunRound(groups, round, each);
                done += each;
                found = Pool(groups);

                // Until some estimate has found a matching, the error is taken to be twice too large.
                double shortfall = found is null ? 2 : found.LargestError / standardError;
                if (shortfall <= 1 && (found!.IsReliable || done > MostUnsettledEstimates))
                {
                    return found;
                }

                double growth = Math.Clamp(Margin * shortfall * shortfall - 1, LeastGrowth, MostGrowth);
                each = (long)
                    Math.Ceiling(Math.Min(done * growth, distribution.Horizon / FewestRounds / GroupCount / seconds));
                distribution.Context.Advance(1 / (shortfall * shortfall));
            }
        }
        catch (TimeoutException) when (found is not null)
        {
            return found;
        }
    }

    private void RunRound(Group[] groups, long round, long each) =>
        distribution.Context.ForEach(
            GroupCount,
            _ => each * distribution.Sampler.Seconds,
            g => groups[g].Grow(distribution, each, distribution.Task.Key.Branch(round * GroupCount + g))
        );

    /// <returns>Null when no estimate has found a matching.</returns>
    private BlockMarginals? Pool(Group[] groups)
    {
        Sample all = Sample.Total(groups.Select(group => group.Sample));
        if (all.Sum.IsZero)
        {
            return null;
        }

        // An entry that no sample used still has a chance of about one in their effective number.
        double unseen = all.Inflation / all.Count / distribution.Sampler.Particles;
        double[] weights = Array.ConvertAll(groups, group => (double)(group.Sample.Sum / all.Sum));
        double[] marginals = new double[entryCount];
        double[] errors = new double[entryCount];
        for (int k = 0; k < entryCount; k++)
        {
            Pulse.Count(GroupCount);
            double share = 0;
            for (int g = 0; g < GroupCount; g++)
            {
                share += weights[g] * groups[g].Marginals[k];
            }

            double squares = 0;
            for (int g = 0; g < GroupCount; g++)
            {
                double deviation = groups[g].Marginals[k] - share;
                squares += weights[g] * weights[g] * deviation * deviation;
            }

            marginals[k] = Math.Min(1, share);
            errors[k] = Math.Sqrt(squares * GroupCount / (GroupCount - 1) + unseen * unseen);
        }

        return new BlockMarginals(marginals, errors, all.IsSettled);
    }

    /// <summary>
    /// Some estimates, with their marginals summed relative to a scale that follows their total weight.
    /// </summary>
    private sealed class Group(int entryCount)
    {
        /// <summary>A weight so far above the scale becomes the scale, so that no sum overflows.</summary>
        private const double MostAboveScale = 1e20;

        private WideNumber scale;

        public Sample Sample { get; private set; }

        public double[] Marginals { get; } = new double[entryCount];

        public void Grow(SampledDistribution distribution, long estimates, StreamKey key)
        {
            Sample += distribution.Draw(estimates, key, Add);
            Rescale(Sample.Sum);
        }

        private void Add(WideNumber weight, IAssignmentDistribution matchings)
        {
            if (weight > scale * MostAboveScale)
            {
                Rescale(weight);
            }

            matchings.AddMarginals(Marginals, (double)(weight / scale));
        }

        private void Rescale(WideNumber next)
        {
            double ratio = next.IsZero ? 0 : (double)(scale / next);
            foreach (ref double share in Marginals.AsSpan())
            {
                share *= ratio;
            }

            scale = next;
        }
    }
}
