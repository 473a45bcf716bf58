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
        double[] shares = new double[matrix.NonZeroCount];
        double[] errors = new double[matrix.NonZeroCount];
        bool[] isDoubtful = new bool[matrix.NonZeroCount];
        foreach ((Block block, BlockShares own) in problem.Blocks.Zip(ByBlock(source, standardError)))
        {
            int k = 0;
            foreach (int entry in problem.Reduced.Entries(block))
            {
                shares[entry] = Math.Min(1, own.Shares[k]);
                errors[entry] = own.Errors?[k] ?? 0;
                isDoubtful[entry] = !own.IsReliable;
                k++;
            }
        }

        return matrix
            .Pattern.Entries()
            .Select(entry => new MatchingProbability(matrix, entry.Row, entry.Column)
            {
                Probability = shares[PairOf(entry)],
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
    private static BlockShares[] ByBlock(DistributionSource source, double standardError)
    {
        BlockShares?[] exact = [.. source.Problem.Blocks.Select(block => Exact(source, block))];
        int sampledCount = exact.Count(shares => shares is null);
        BlockShares?[] found =
        [
            .. exact.Select(
                (shares, b) =>
                    shares ?? DistributionSource.InTime(() => Sampled(source, b, sampledCount, standardError))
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

        return [.. found.Select((shares, b) => shares ?? RoughShares.Of(source.Problem.Blocks[b]))];
    }

    private static BlockShares? Exact(DistributionSource source, Block block)
    {
        return block.IsSingleEntry ? new BlockShares([1]) : source.Exactly(block, draws: 0, SharesOf);

        BlockShares SharesOf(IAssignmentDistribution distribution)
        {
            double[] shares = new double[block.Matrix.NonZeroCount];
            distribution.AddShares(shares, 1);
            return new BlockShares(shares);
        }
    }

    private static BlockShares? Sampled(DistributionSource source, int block, int sharing, double standardError)
    {
        if (source.IsOutOfTime)
        {
            return null;
        }

        SampledDistribution distribution = source.Sampled(block, Gives.Probabilities, sharing);
        BlockShares shares = source.Within(distribution.SecondsLeft, () =>
            new SampledShares(distribution).Until(standardError)
        );
        if (!shares.IsReliable)
        {
            source.Warn("The probabilities are not reliable: a few heavy weights carry them. Raise -TimeLimit.");
        }

        if (shares.LargestError > standardError)
        {
            string reached = FormattableString.Invariant($"standard errors of up to {shares.LargestError:g2}");
            source.Warn($"Time ran out at {reached}. Raise -TimeLimit for smaller ones.");
        }

        return shares;
    }
}

/// <summary>The chance of each entry of a block.</summary>
/// <param name="Errors">Their standard errors, or null when they are exact.</param>
/// <param name="IsReliable">False when a few heavy weights carry them.</param>
internal sealed record BlockShares(double[] Shares, double[]? Errors = null, bool IsReliable = true)
{
    public double LargestError => Errors?.Max() ?? 0;
}
