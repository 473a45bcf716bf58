using PermPS.Numerics;

namespace PermPS.Bounds;

/// <summary>
/// The upper bound of Brégman and Minc in the weighted form of Soules: the product over rows of
/// Σ_k a_(k) (γ(k) - γ(k - 1)), with a row's entries in falling order and γ(k) = k!^(1/k).
/// </summary>
internal static class Bregman
{
    /// <summary>Covers the rounding of the bound and of its logarithm.</summary>
    private const double SpareBits = 1e-3;

    /// <summary>γ(k) - γ(k - 1) from k = 1 on. Replaced and never changed, so that threads need no lock.</summary>
    private static double[] knownSteps = [];

    /// <summary>The permanent's magnitude is below 2 to this power.</summary>
    public static double Bits(Matrix matrix) => Elementary.Log(Of(matrix)) / Elementary.Log2 + SpareBits;

    /// <summary>
    /// A bound on the permanent of the magnitudes, up to rounding. The theorem needs a square, so a wide matrix gets
    /// the product of its row sums.
    /// </summary>
    public static WideNumber Of(Matrix matrix)
    {
        bool isSquare = matrix.RowCount == matrix.ColumnCount;
        WideNumber bound = 1;
        for (int row = 0; row < matrix.RowCount; row++)
        {
            Pulse.Count(matrix.Pattern[row].Length);
            (double[] magnitudes, long exponent) = Magnitudes(matrix, row);
            bound *= new WideNumber(isSquare ? OfRow(magnitudes) : magnitudes.Sum(), exponent);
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

    /// <summary>A row's magnitudes over the power of two of the largest, so that doubles can hold them.</summary>
    private static (double[] Magnitudes, long Exponent) Magnitudes(Matrix matrix, int row)
    {
        int first = matrix.Pattern.Start[row];
        double[] magnitudes = new double[matrix.Pattern[row].Length];
        long exponent = long.MinValue;
        for (int k = 0; k < magnitudes.Length; k++)
        {
            exponent = Math.Max(exponent, matrix.Magnitude(first + k).Exponent);
        }

        for (int k = 0; k < magnitudes.Length; k++)
        {
            magnitudes[k] = (double)matrix.Magnitude(first + k).Shift(-exponent);
        }

        return (magnitudes, exponent);
    }

    private static double[] Steps(int count)
    {
        double[] steps = knownSteps;
        if (steps.Length >= count)
        {
            return steps;
        }

        // Doubling keeps ever longer rows from each starting over.
        steps = new double[2 * count];
        WideNumber factorial = 1;
        double previousGamma = 0;
        for (int k = 1; k <= steps.Length; k++)
        {
            factorial *= k;
            double gamma = (double)Elementary.Exp(Elementary.Log(factorial) / k);
            steps[k - 1] = gamma - previousGamma;
            previousGamma = gamma;
        }

        knownSteps = steps;
        return steps;
    }
}
