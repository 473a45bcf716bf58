using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Bounds;

/// <summary>
/// Bounds from one pass over a non-negative block, for when there is no time to scale it. They know only whether it
/// surely has an assignment, and that each row keeps its total.
/// </summary>
internal static class RoughBounds
{
    /// <summary>For each entry and each unit of the logarithm. It is far above what rounding can add up to.</summary>
    private const double Margin = 1e-12;

    public static Interval Of(Block block)
    {
        Limit[] totals = block.Totals.Rows;
        WideNumber lower = 1;
        WideNumber upper = 1;
        for (int row = 0; row < totals.Length; row++)
        {
            int length = block.Matrix.Pattern[row].Length;
            Pulse.Count(length);
            if (length == 0)
            {
                continue;
            }

            // In one group a member's row holds only some of its pairs.
            Limit total = (block.MayBeEmpty ? totals[row] with { Least = 0 } : totals[row]).Within(length);
            (WideNumber least, WideNumber sum) = LeastAndSum(block.Matrix, row);
            lower *= least.Pow(least < 1 ? total.Most : total.Least);
            upper *= Choices(length, sum / length, total);
        }

        double logLower = Elementary.Log(lower);
        double logUpper = Elementary.Log(upper);
        double margin = Margin * (block.Matrix.NonZeroCount + Math.Abs(logLower) + Math.Abs(logUpper));
        return new Interval(
            block.MayBeEmpty ? 0 : Elementary.Exp(logLower - margin),
            Elementary.Exp(logUpper + margin)
        );
    }

    private static (WideNumber Least, WideNumber Sum) LeastAndSum(Matrix matrix, int row)
    {
        WideNumber least = matrix.Magnitude(matrix.Pattern.Start[row]);
        WideNumber sum = 0;
        for (int k = matrix.Pattern.Start[row]; k < matrix.Pattern.Start[row + 1]; k++)
        {
            WideNumber entry = matrix.Magnitude(k);
            least = entry < least ? entry : least;
            sum += entry;
        }

        return (least, sum);
    }

    /// <summary>A row's choices weigh most when all its entries are equal to their mean (Maclaurin).</summary>
    private static WideNumber Choices(int length, WideNumber mean, Limit limit)
    {
        WideNumber total = 0;
        WideNumber ofCount = 1;
        for (int count = 0; count <= limit.Most; count++)
        {
            total += count >= limit.Least ? ofCount : 0;
            ofCount *= mean * ((length - count) / (count + 1.0));
        }

        return total;
    }
}
