using System.Numerics;

namespace PermPS.Numerics;

/// <summary>The permanent of a block, or of a product of blocks, with what is known of its error.</summary>
/// <param name="Value">The real part.</param>
internal sealed record Answer(WideNumber Value)
{
    /// <summary>The largest relative error of one rounding.</summary>
    public const double Epsilon = 1.0 / (1L << 53);

    public WideNumber Imaginary { get; init; }

    public WideComplex Complex => new(Value, Imaginary);

    public WideNumber Magnitude => Complex.Magnitude;

    /// <summary>Every digit, where that is known.</summary>
    public BigInteger? Integer { get; init; }

    public bool IsExact { get; init; } = true;

    /// <summary>The sampling variance over the square of the value.</summary>
    public double Variance { get; init; }

    /// <summary>The degrees of freedom behind <see cref="Variance"/>.</summary>
    public double Freedom { get; init; } = double.PositiveInfinity;

    /// <summary>An absolute error on top of that: from rounding, or the additive one of Gurvits.</summary>
    public WideNumber Radius { get; init; }

    /// <summary>Where the permanent is proven to lie, for an estimate that has been checked against that.</summary>
    public Interval? Bounds { get; init; }

    /// <summary>Why the interval cannot be trusted, if so.</summary>
    public string? Doubt { get; init; }

    /// <summary>True when more work units may lift the doubt.</summary>
    public bool NeedsMore { get; init; }

    public static Answer Of(BigInteger integer) => new((WideNumber)integer) { Integer = integer };

    public static Answer Of(WideComplex value, WideNumber radius) =>
        new(value.Real) { Imaginary = value.Imaginary, Radius = radius };

    public static Answer Estimate(WideNumber value, double variance, double freedom) =>
        new(value)
        {
            IsExact = false,
            Variance = variance,
            Freedom = freedom,
        };

    /// <summary>All that is left without an estimate: the geometric middle of the bounds, and the bounds as its interval.</summary>
    public static Answer Within(Interval bounds, string doubt) =>
        new(Elementary.Exp(Elementary.Log(bounds.Lower * bounds.Upper) / 2))
        {
            IsExact = false,
            Radius = bounds.Upper,
            Bounds = bounds,
            Doubt = doubt,
            NeedsMore = true,
        };

    /// <summary>Relative variances add, to first order, and their degrees of freedom follow Welch and Satterthwaite.</summary>
    public static Answer Product(IReadOnlyList<Answer> factors)
    {
        if (factors.Count == 1)
        {
            return factors[0];
        }

        if (factors.All(factor => factor.Integer is not null) || factors.Any(factor => factor.Integer == 0))
        {
            return Of(Multiply([.. factors.Select(factor => factor.Integer ?? 1)]));
        }

        WideComplex value = new(1, 0);
        WideNumber radius = 0,
            lower = 1,
            upper = 1;
        foreach (Answer factor in factors)
        {
            radius =
                radius * (factor.Magnitude + factor.Radius)
                + value.Magnitude * (factor.Radius + factor.Magnitude * (4 * Epsilon));
            value *= factor.Complex;
            Interval bounds = factor.Bounds ?? new Interval(factor.Value - factor.Radius, factor.Value + factor.Radius);
            (lower, upper) = (lower * bounds.Lower * (1 - 4 * Epsilon), upper * bounds.Upper * (1 + 4 * Epsilon));
        }

        double variance = factors.Sum(factor => factor.Variance);
        bool bounded =
            factors.Any(factor => factor.Bounds is not null)
            && factors.All(factor =>
                factor.Bounds is not null || (factor.IsExact && factor.Imaginary.IsZero && factor.Value > factor.Radius)
            );
        return Of(value, radius) with
        {
            IsExact = factors.All(factor => factor.IsExact),
            Variance = variance,
            Freedom =
                variance == 0
                    ? double.PositiveInfinity
                    : 1
                        / factors.Sum(factor =>
                            factor.Variance / variance * (factor.Variance / variance) / factor.Freedom
                        ),
            Bounds = bounded ? new Interval(lower, upper) : null,
            Doubt = factors.Select(factor => factor.Doubt).FirstOrDefault(doubt => doubt is not null),
        };
    }

    /// <summary>What a script sees.</summary>
    public object Box(bool complex) => Integer ?? (complex ? Complex.Box() : Value.Box());

    /// <summary>In halves, so that many blocks do not take quadratic time.</summary>
    private static BigInteger Multiply(ReadOnlySpan<BigInteger> factors) =>
        factors.Length switch
        {
            0 => 1,
            1 => factors[0],
            _ => Multiply(factors[..(factors.Length / 2)]) * Multiply(factors[(factors.Length / 2)..]),
        };
}
