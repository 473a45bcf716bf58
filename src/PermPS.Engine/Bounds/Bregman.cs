using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Bounds;

/// <summary>
/// The upper bound of Brégman and Minc in the weighted form of Soules: the product over rows of Σ_k a_(k) (γ(k) - γ(k - 1)),
/// with a row's entries in falling order and γ(k) = k!^(1/k).
/// </summary>
internal static class Bregman
{
    private static double[] steps = [];

    /// <summary>The permanent's magnitude is below 2 to this power.</summary>
    public static double Bits(Matrix matrix) => Elementary.Log(Of(matrix)) / Elementary.Log2 + 1e-3;

    /// <summary>A bound on the permanent of the magnitudes, up to rounding. The theorem needs a square, so a wide matrix gets the product of its row sums.</summary>
    public static WideNumber Of(Matrix matrix)
    {
        Pattern pattern = matrix.Pattern;
        WideNumber bound = 1;
        for (int i = 0; i < pattern.RowCount; i++)
        {
            int first = pattern.Start[i];
            double[] row = new double[pattern[i].Length];
            long top = long.MinValue;
            for (int k = 0; k < row.Length; k++)
            {
                top = Math.Max(top, matrix.Magnitude(first + k).Exponent);
            }

            for (int k = 0; k < row.Length; k++)
            {
                row[k] = (double)matrix.Magnitude(first + k).Shift(-top);
            }

            bound *= new WideNumber(pattern.RowCount == pattern.ColumnCount ? OfRow(row) : row.Sum(), top);
        }

        return bound;
    }

    /// <summary>One row's factor. It sorts the row.</summary>
    public static double OfRow(Span<double> row)
    {
        double[] step = Steps(row.Length);
        row.Sort();
        double sum = 0;
        for (int k = 0; k < row.Length; k++)
        {
            sum += row[^(k + 1)] * step[k];
        }

        return sum;
    }

    private static double[] Steps(int count)
    {
        double[] known = steps;
        if (known.Length >= count)
        {
            return known;
        }

        known = new double[2 * count];
        WideNumber factorial = 1;
        double before = 0;
        for (int k = 1; k <= known.Length; k++)
        {
            double gamma = (double)Elementary.Exp(Elementary.Log(factorial *= k) / k);
            (known[k - 1], before) = (gamma - before, gamma);
        }

        return steps = known;
    }
}
