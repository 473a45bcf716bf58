using PermPS.Methods.AdaptiveSmc;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Published;

/// <summary>
/// The simulated annealing of Jerrum, Sinclair and Vigoda: one chain through all stages. Their proven run lengths are far
/// out of reach, so it takes a sample every n moves, and burns in for a tenth of a stage's samples.
/// </summary>
internal sealed class AnnealingChain(
    CompletedGraph graph,
    int samples,
    int moves,
    RandomStream random,
    IWorkContext context
)
{
    private const int Batches = 16;

    private readonly Matchings chain = new(graph.Size, 1, random, context);
    private readonly int perfect = graph.Size * graph.Size;
    private double[] activities = graph.Activities(0),
        holeWeights = [.. Enumerable.Repeat((double)graph.Size, graph.Size * graph.Size)];
    private double variance,
        acceptance,
        perfectShare,
        effectiveShare;

    public Answer Estimate(List<SmcStage>? stages)
    {
        WideNumber normaliser = graph.FirstNormaliser;
        for (int stage = 1; stage <= graph.LastStage; stage++)
        {
            double[] learnt = LearnWeights(),
                next = graph.Activities(stage),
                change = [.. next.Zip(activities, (after, before) => after / before)];

            // The ratio comes from a fresh sample, so the weights are not fitted to it.
            normaliser *= Mean(hole =>
                Product(change) * (hole == perfect ? 1 : learnt[hole] / holeWeights[hole] / change[hole])
            );
            (activities, holeWeights) = (next, learnt);
            context.Advance((double)stage / graph.LastStage);
            stages?.Add(Describe(stage, normaliser));
        }

        double[] edges = graph.Edges();
        BurnIn();
        double share = Mean(hole => hole == perfect ? Product(edges) : 0);
        return Answer.Estimate(graph.Factor * normaliser * share, variance, Batches - 1);
    }

    /// <summary>One more count for each state keeps a weight finite when its hole was not seen.</summary>
    private double[] LearnWeights()
    {
        BurnIn();
        double[] counts = new double[perfect + 1];
        for (int sample = 0; sample < samples; sample++)
        {
            counts[Step()]++;
        }

        perfectShare = counts[perfect] / samples;
        return [.. holeWeights.Select((weight, hole) => weight * (counts[perfect] + 1) / (counts[hole] + 1))];
    }

    /// <summary>Averages over a sample, and adds the mean's relative variance, by batch means, to that of the estimate.</summary>
    private double Mean(Func<int, double> value)
    {
        double[] batches = new double[Math.Min(Batches, samples)];
        double squares = 0;
        acceptance = 0;
        for (int sample = 0; sample < samples; sample++)
        {
            double next = value(Step());
            batches[(long)sample * batches.Length / samples] += next;
            squares += next * next;
        }

        double sum = batches.Sum();
        variance +=
            sum == 0
                ? 1
                : batches.Sum(batch => (batch / sum - 1.0 / batches.Length) * (batch / sum - 1.0 / batches.Length))
                    * batches.Length
                    / (batches.Length - 1);
        effectiveShare = sum * sum / squares / samples;
        return sum / samples;
    }

    private void BurnIn()
    {
        for (int sample = Math.Max(perfect, samples / 10); sample > 0; sample--)
        {
            Step();
        }
    }

    private int Step()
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
