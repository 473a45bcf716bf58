namespace PermPS.Numerics;

/// <summary>
/// The exponential and the logarithm from the four basic operations, good to a few roundings.
/// Those of <see cref="Math"/> differ between systems in the last bit, so they must not steer a run.
/// </summary>
internal static class Elementary
{
    public const double Log2 = 0.6931471805599453;

    /// <summary>
    /// What that lacks of the true log 2. With it, the exponential of a large number keeps its digits.
    /// </summary>
    private const double Log2Rest = 2.3190468138462996e-17;

    /// <summary>For |x| ≤ (log 2) / 2, the next term of the exponential's series is below a rounding.</summary>
    private const int ExpTerms = 13;

    /// <summary>About √2. Halving the mantissas above it centres them on 1, where the series is fastest.</summary>
    private const double LargestUnhalved = 1.4142;

    /// <summary>The coefficients of atanh(t) / t as a series in t², highest first.</summary>
    private static readonly double[] OddInverses =
    [
        1.0 / 21,
        1.0 / 19,
        1.0 / 17,
        1.0 / 15,
        1.0 / 13,
        1.0 / 11,
        1.0 / 9,
        1.0 / 7,
        1.0 / 5,
        1.0 / 3,
        1,
    ];

    public static WideNumber Exp(double x)
    {
        if (double.IsInfinity(x))
        {
            return Math.Max(0, x);
        }

        double doublings = Math.Round(x / Log2);
        double rest = Math.FusedMultiplyAdd(-doublings, Log2, x) - doublings * Log2Rest;
        double sum = 1;
        for (int k = ExpTerms; k > 0; k--)
        {
            sum = 1 + sum * (rest / k);
        }

        return new WideNumber(sum, (long)doublings);
    }

    /// <summary>Of the magnitude, by the series of the inverse hyperbolic tangent.</summary>
    public static double Log(WideNumber x)
    {
        if (x.IsZero)
        {
            return double.NegativeInfinity;
        }

        double mantissa = Math.Abs(x.Mantissa);
        if (!double.IsFinite(mantissa))
        {
            return mantissa;
        }

        // log(m / c) = 2 atanh((m - c) / (m + c)), where c is 1, or 2 after a halving.
        double halvings = mantissa > LargestUnhalved ? 1 : 0;
        double t = (mantissa - 1 - halvings) / (mantissa + 1 + halvings);
        double sum = 0;
        foreach (double inverse in OddInverses)
        {
            sum = inverse + sum * (t * t);
        }

        return 2 * t * sum + (x.Exponent + halvings) * Log2;
    }
}
