using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>
/// Each draw picks one of several fresh estimates by weight. The more their weights vary, the more it takes.
/// </summary>
internal sealed class SampledDraws
{
    /// <summary>An estimate of many particles holds many matchings, and so serves a group of this many draws.</summary>
    private const int DrawsFromIsland = 100;

    private const int FewestCandidates = 2;

    /// <summary>
    /// Trade time against the bias of picking among few: so many more for the weights' spread and variance.
    /// </summary>
    private const double CandidatesPerDeviation = 50;
    private const double CandidatesPerVariance = 20;

    /// <summary>With a smaller share of the wanted candidates, the draws may be far from fair.</summary>
    private const double FairShare = 0.25;

    private readonly SampledDistribution distribution;
    private readonly int count;
    private readonly int groupSize;
    private readonly int groupCount;
    private readonly long candidates;
    private readonly long firstStream;

    /// <param name="allDraws">These draws and those of other batches, which share the distribution's time.</param>
    /// <param name="firstStream">Each group of draws takes a stream, from this one on.</param>
    public SampledDraws(SampledDistribution distribution, int count, int allDraws, long firstStream)
    {
        this.firstStream = firstStream;
        this.distribution = distribution;
        this.count = count;
        groupSize = distribution.Sampler.Particles == 1 ? 1 : DrawsFromIsland;
        groupCount = (count - 1) / groupSize + 1;
        double variance = distribution.Sampler.Variance;
        double forSpread = CandidatesPerDeviation * Math.Sqrt(variance) / Math.Sqrt(groupSize);
        double wanted = FewestCandidates + forSpread + CandidatesPerVariance * variance;
        int allGroups = (Math.Max(count, allDraws) - 1) / groupSize + 1;
        double affordable = distribution.Horizon / 2 / allGroups / distribution.Sampler.Seconds;
        candidates = (long)Math.Max(FewestCandidates, Math.Min(wanted, affordable));
        IsNearlyFair = candidates >= FairShare * wanted;
    }

    public bool IsNearlyFair { get; }

    public int[][] Take()
    {
        int[][] draws = new int[count][];
        distribution.Context.ForEach(
            groupCount,
            _ => candidates * distribution.Sampler.Seconds,
            group => DrawGroup(group, draws)
        );
        return draws;
    }

    /// <summary>Each candidate replaces the draws so far with its share of the running total.</summary>
    private void DrawGroup(int group, int[][] draws)
    {
        StreamKey key = distribution.Task.Key.Branch(firstStream + group);
        RandomStream random = key.Branch(-1).Open();
        int first = group * groupSize;
        WideNumber total = 0;
        for (int attempt = 0; total.IsZero; attempt++)
        {
            distribution.Draw(candidates, key.Branch(attempt), Consider);
        }

        void Consider(WideNumber weight, IAssignmentDistribution matchings)
        {
            total += weight;
            if (random.NextDouble() < (double)(weight / total))
            {
                matchings.Draw(Math.Min(groupSize, count - first), random).CopyTo(draws, first);
            }
        }
    }
}
