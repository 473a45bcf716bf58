using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Combine;

/// <summary>Judges an answer whose terms have signs or phases, and so may cancel.</summary>
internal static class Cancelling
{
    /// <summary>An exact result with a larger relative rounding error has too few digits left to be of use.</summary>
    private const double MostRounding = 1e-3;

    /// <param name="results">The result of each block.</param>
    public static Answer Judge(Answer product, IEnumerable<Block> blocks, IEnumerable<BlockResult> results)
    {
        if (!product.IsExact)
        {
            const string Swamped = "the additive error of Gurvits is larger than the estimate. Only the interval holds";
            return product.Radius >= product.Magnitude ? product with { Doubt = Swamped } : product;
        }

        if (product.Radius <= product.Magnitude * MostRounding)
        {
            return product;
        }

        const string Eaten = "the terms cancel so far that rounding has eaten the digits. Only the interval holds";
        return blocks.Zip(results, (block, result) => Vanishes(block, result.Answer)).Contains(true)
            ? Answer.Of(new WideComplex(0, 0), product.Radius + product.Magnitude)
            : product with
            {
                Doubt = Eaten,
            };
    }

    /// <summary>
    /// An interval around 0 says that the terms cancel only if it is far narrower than their sum would be by chance.
    /// Otherwise it says that there were too few digits.
    /// </summary>
    private static bool Vanishes(Block block, Answer answer) =>
        answer.Magnitude <= answer.Radius
        && block is PlainBlock
        && answer.Radius <= LeastChanceSum(block.Matrix) * MostRounding;

    /// <summary>
    /// With random phases, k terms add up to √k times one. No term is below the product of the rows' least entries,
    /// and by Hall, rows with d entries or more give at least d (d - 1) ... terms, a factor for each row.
    /// </summary>
    private static WideNumber LeastChanceSum(Matrix matrix)
    {
        int fewest = Enumerable.Range(0, matrix.RowCount).Min(row => matrix.Pattern[row].Length);
        WideNumber sum = 1;
        for (int row = 0; row < matrix.RowCount; row++)
        {
            IEnumerable<int> entries = Enumerable.Range(matrix.Pattern.Start[row], matrix.Pattern[row].Length);
            sum = sum * entries.Min(matrix.Magnitude) * Math.Sqrt(Math.Max(1, fewest - row));
        }

        return sum;
    }
}
