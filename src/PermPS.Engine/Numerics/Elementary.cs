namespace PermPS.Numerics;

/// <summary>
/// The exponential and the logarithm from the four basic operations, good to a few roundings.
/// Those of <see cref="Math"/> differ between systems in the last bit, so they must not steer a run.
/// </summary>
internal static class Elementary
{
    public const double Log2 = 0.6931471805599453;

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

        double doublings = Math.Round(x / Log2),
            rest = x - doublings * Log2,
            sum = 1;
        for (int k = 13; k > 0; k--)
        {
            sum = 1 + sum * (rest / k);
        }

        return new WideNumber(sum, (long)doublings);
    }

    /// <summary>Of the magnitude, by the series of the inverse hyperbolic tangent.</summary>
    public static double Log(WideNumber x)
    {
        if (x.IsZero || !double.IsFinite(x.Mantissa))
        {
            return x.IsZero ? double.NegativeInfinity : Math.Abs(x.Mantissa);
        }

        double mantissa = Math.Abs(x.Mantissa),
            halved = mantissa > 1.4142 ? 1 : 0;
        double t = (mantissa - 1 - halved) / (mantissa + 1 + halved),
            sum = 0;
        foreach (double inverse in OddInverses)
        {
            sum = inverse + sum * (t * t);
        }

        return 2 * t * sum + (x.Exponent + halved) * Log2;
    }
}
