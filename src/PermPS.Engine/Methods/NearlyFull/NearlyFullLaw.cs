using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.NearlyFull;

/// <summary>
/// Probabilities from the counts of minors, and draws by rejection. Each is prepared when first needed.
/// </summary>
internal sealed class NearlyFullLaw(Block block, IWorkContext context) : IMatchingLaw
{
    private MinorCounts? minors;

    /// <summary>The forecast, or infinity once it is clear that it passes the allowance.</summary>
    /// <param name="draws">0 for the probabilities.</param>
    public double Seconds(int draws, Allowance allowance)
    {
        if (draws > 0)
        {
            return draws * new RejectionDraws(block.Matrix.Pattern, context).SecondsEach(allowance);
        }

        minors = MinorCounts.Within(allowance.Left, block, context);
        return minors?.Seconds ?? double.PositiveInfinity;
    }

    public void AddShares(double[] shares, double weight) =>
        (minors ?? throw new InvalidOperationException("This law was asked only for draws.")).AddShares(shares, weight);

    public int[][] Draw(int count, RandomStream random) =>
        new RejectionDraws(block.Matrix.Pattern, context).Draw(count, random);
}
