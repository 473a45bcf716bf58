using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>The share of assignments that use each pair.</summary>
internal static class Probabilities
{
    /// <summary>Two standard errors are then half a percentage point.</summary>
    public const double DefaultStandardError = 0.0025;

    /// <summary>A row for each allowed pair, in the order of the matrix.</summary>
    public static IEnumerable<MatchingProbability> Of(DistributionSource source, double standardError)
    {
        Problem problem = source.Problem;
        Matrix matrix = problem.Matrix;

        // An entry that lies in no block is in no assignment, and keeps these values.
        double[] marginals = new double[matrix.NonZeroCount];
        double[] errors = new double[matrix.NonZeroCount];
        bool[] isDoubtful = new bool[matrix.NonZeroCount];
        foreach ((Block block, BlockMarginals own) in problem.Blocks.Zip(ByBlock(source, standardError)))
        {
            int k = 0;
            foreach (int entry in problem.Reduced.Entries(block))
            {
                marginals[entry] = Math.Min(1, own.Marginals[k]);
                errors[entry] = own.Errors?[k] ?? 0;
                isDoubtful[entry] = !own.IsReliable;
                k++;
            }
        }

        return matrix
            .Pattern.Entries()
            .Select(entry => new MatchingProbability(matrix, entry.Row, entry.Column)
            {
                Probability = marginals[PairOf(entry)],
                StandardError = errors[PairOf(entry)],
                IsReliable = !isDoubtful[PairOf(entry)],
                Seed = problem.Options.Seed,
            });

        // A mutual pair is shown from both sides, so that each member's row is complete.
        int PairOf((int Row, int Column, int Index) entry) =>
            matrix.Limits.Mutual && entry.Row > entry.Column
                ? matrix.Pattern.Find(entry.Column, entry.Row)
                : entry.Index;
    }

    /// <summary>Exact blocks come first, so that the others know how many share the time.</summary>
    private static BlockMarginals[] ByBlock(DistributionSource source, double standardError)
    {
        BlockMarginals?[] exact = [.. source.Problem.Blocks.Select(block => Exact(source, block))];
        int sampledCount = exact.Count(marginals => marginals is null);
        BlockMarginals?[] found =
        [
            .. exact.Select(
                (marginals, b) =>
                    marginals ?? DistributionSource.InTime(() => Sampled(source, b, sampledCount, standardError))
            ),
        ];

        source.Finish();
        if (found.Contains(null))
        {
            source.Warn(
                "Time ran out before the first sample, so the probabilities that are marked as not reliable are only "
                    + "the weights, scaled. Raise -TimeLimit."
            );
        }

        return [.. found.Select((marginals, b) => marginals ?? RoughMarginals.Of(source.Problem.Blocks[b]))];
    }

    private static BlockMarginals? Exact(DistributionSource source, Block block)
    {
        return block.IsSingleEntry ? new BlockMarginals([1]) : source.Exactly(block, draws: 0, MarginalsOf);

        BlockMarginals MarginalsOf(IAssignmentDistribution distribution)
        {
            double[] marginals = new double[block.Matrix.NonZeroCount];
            distribution.AddMarginals(marginals, 1);
            return new BlockMarginals(marginals);
        }
    }

    private static BlockMarginals? Sampled(DistributionSource source, int block, int sharing, double standardError)
    {
        if (source.IsOutOfTime)
        {
            return null;
        }

        SampledDistribution distribution = source.Sampled(block, Gives.Probabilities, sharing);
        BlockMarginals marginals = source.Within(distribution.SecondsLeft, () =>
            new SampledMarginals(distribution).Until(standardError)
        );
        if (!marginals.IsReliable)
        {
            source.Warn("The probabilities are not reliable: a few heavy weights carry them. Raise -TimeLimit.");
        }

        if (marginals.LargestError > standardError)
        {
            string reached = FormattableString.Invariant($"standard errors of up to {marginals.LargestError:g2}");
            source.Warn($"Time ran out at {reached}. Raise -TimeLimit for smaller ones.");
        }

        return marginals;
    }
}

/// <summary>The chance of each entry of a block.</summary>
/// <param name="Errors">Their standard errors, or null when they are exact.</param>
/// <param name="IsReliable">False when a few heavy weights carry them.</param>
internal sealed record BlockMarginals(double[] Marginals, double[]? Errors = null, bool IsReliable = true)
{
    public double LargestError => Errors?.Max() ?? 0;
}
