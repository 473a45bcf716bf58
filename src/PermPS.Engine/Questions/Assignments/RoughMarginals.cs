using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Questions;

/// <summary>
/// What a block shows when time runs out before its first sample: its weights, scaled in a few passes so that each
/// line has about as many partners as it should.
/// </summary>
internal static class RoughMarginals
{
    /// <summary>No chance has a larger standard deviation.</summary>
    private const double UnknownError = 0.5;

    /// <summary>The time is up already, so the passes visit about this many entries, within the next two.</summary>
    private const int Visits = 500_000;
    private const int FewestPasses = 1;
    private const int MostPasses = 20;

    public static BlockMarginals Of(Block block)
    {
        Pattern pattern = block.Matrix.Pattern;
        Totals totals = block.Totals;
        int[] rowOf = pattern.RowOfEachEntry();
        WideNumber[] odds = [.. Enumerable.Range(0, pattern.Count).Select(block.Matrix.Magnitude)];
        Scale(odds, rowOf, totals.Rows);
        for (int pass = Math.Clamp(Visits / pattern.Count, FewestPasses, MostPasses); pass > 0; pass--)
        {
            Scale(odds, pattern.Column, totals.Columns);
            Scale(odds, rowOf, totals.Rows);
        }

        double[] marginals = Array.ConvertAll(odds, each => Math.Min(1, (double)each));
        return new BlockMarginals(marginals, [.. Enumerable.Repeat(UnknownError, marginals.Length)], IsReliable: false);
    }

    /// <summary>Brings the sum of each line into its limit.</summary>
    private static void Scale(WideNumber[] odds, int[] lineOf, Limit[] totals)
    {
        Pulse.Count(odds.Length);
        var sums = new WideNumber[totals.Length];
        for (int k = 0; k < odds.Length; k++)
        {
            sums[lineOf[k]] += odds[k];
        }

        WideNumber[] factors = [.. sums.Zip(totals, Factor)];
        for (int k = 0; k < odds.Length; k++)
        {
            odds[k] *= factors[lineOf[k]];
        }
    }

    private static WideNumber Factor(WideNumber sum, Limit limit)
    {
        if (sum > limit.Most)
        {
            return limit.Most / sum;
        }

        return sum < limit.Least && !sum.IsZero ? limit.Least / sum : 1;
    }
}
