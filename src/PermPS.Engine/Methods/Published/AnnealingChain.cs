using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Published;

/// <summary>
/// The simulated annealing of Jerrum, Sinclair and Vigoda: one chain through all stages. Their proven run lengths are
/// far out of reach, so it takes a sample every few moves, and burns in for a tenth of a stage's samples.
/// </summary>
internal sealed class AnnealingChain(
    CompletedGraph graph,
    int samples,
    int moves,
    RandomStream random,
    IWorkContext context
)
{
    /// <summary>More batches give the variance more degrees of freedom, but short ones depend on each other.</summary>
    private const int Batches = 16;

    private const int SamplesPerBurnInSample = 10;

    private readonly Matchings chain = new(graph.Size, count: 1, random, context);
    private double[] activities = graph.Activities(0);
    private double[] holeWeights = graph.FirstHoleWeights();

    /// <summary>The estimate's relative variance, summed over the means so far.</summary>
    private double variance;

    // What the latest stage reports.
    private double acceptance;
    private double perfectShare;
    private double effectiveShare;

    public Answer Estimate(List<SmcStage>? stages)
    {
        WideNumber normaliser = graph.FirstNormaliser;
        for (int stage = 1; stage <= graph.LastStage; stage++)
        {
            normaliser *= AdvanceTo(stage);
            context.Advance((double)stage / graph.LastStage);
            stages?.Add(Describe(stage, normaliser));
        }

        double[] edges = graph.Edges();
        BurnIn();
        double originalShare = Mean(hole => hole == chain.NoHole ? Product(edges) : 0);
        return Answer.Estimate(graph.Factor * normaliser * originalShare, variance, Batches - 1);
    }

    /// <summary>The relative variance of a sum, from how its batches differ.</summary>
    private static double RelativeVariance(double[] batches, double sum)
    {
        if (sum == 0)
        {
            return 1;
        }

        double evenShare = 1.0 / batches.Length;
        double squares = batches.Select(batch => batch / sum - evenShare).Sum(excess => excess * excess);
        return squares * batches.Length / (batches.Length - 1);
    }

    /// <returns>The stage's normaliser over that of the stage before.</returns>
    private double AdvanceTo(int stage)
    {
        double[] nextWeights = LearnWeights();
        double[] nextActivities = graph.Activities(stage);
        double[] change = CompletedGraph.Change(activities, nextActivities);

        // The ratio comes from a fresh sample, so the weights are not fitted to it.
        double ratio = Mean(hole => Product(change) * ChangeAt(hole));
        activities = nextActivities;
        holeWeights = nextWeights;
        return ratio;

        // The product includes the hole's pair, which counts with its hole weight instead.
        double ChangeAt(int hole) => hole == chain.NoHole ? 1 : nextWeights[hole] / holeWeights[hole] / change[hole];
    }

    /// <summary>One more count for each state keeps a weight finite when its hole was not seen.</summary>
    private double[] LearnWeights()
    {
        BurnIn();
        double[] counts = new double[chain.NoHole + 1];
        for (int sample = 0; sample < samples; sample++)
        {
            counts[NextSample()]++;
        }

        double perfectCount = counts[chain.NoHole];
        perfectShare = perfectCount / samples;
        return [.. holeWeights.Select((weight, hole) => weight * (perfectCount + 1) / (counts[hole] + 1))];
    }

    /// <summary>Averages over a sample, and adds the mean's relative variance to that of the estimate.</summary>
    private double Mean(Func<int, double> valueAtHole)
    {
        double[] batches = new double[Math.Min(Batches, samples)];
        double squares = 0;
        acceptance = 0;
        for (int sample = 0; sample < samples; sample++)
        {
            double value = valueAtHole(NextSample());
            long batch = (long)sample * batches.Length / samples;
            batches[batch] += value;
            squares += value * value;
        }

        double sum = batches.Sum();
        variance += RelativeVariance(batches, sum);
        effectiveShare = sum * sum / squares / samples;
        return sum / samples;
    }

    private void BurnIn()
    {
        int holes = graph.Size * graph.Size;
        int discarded = Math.Max(holes, samples / SamplesPerBurnInSample);
        for (int sample = 0; sample < discarded; sample++)
        {
            NextSample();
        }
    }

    /// <returns>The hole at which the chain then stands.</returns>
    private int NextSample()
    {
        acceptance += chain.Move(activities, holeWeights, moves) / samples;
        return chain.Hole(0);
    }

    private double Product(double[] table)
    {
        double product = 0;
        chain.Product(table, new Span<double>(ref product));
        return product;
    }

    private SmcStage Describe(int stage, WideNumber normaliser) =>
        new(new HoleWeights(holeWeights, graph.Size))
        {
            Stage = stage,
            Activity = graph.Cooling[stage],
            Particles = samples,
            Ess = effectiveShare * samples,
            AcceptanceRate = acceptance,
            PerfectShare = perfectShare,
            LogNormaliser = normaliser.Log,
            HoleWeightError = graph.DistanceFromIdeal(stage, holeWeights),
        };
}
