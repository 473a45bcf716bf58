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

    /// <summary>
    /// What is left without an estimate: the bounds as the interval, and the lower as the value. That is Bethe's
    /// approximation as a rule, and far nearer to the truth than the upper.
    /// </summary>
    public static Answer Within(Interval bounds, string doubt) =>
        new(bounds.Lower)
        {
            IsExact = false,
            Radius = bounds.Upper,
            Bounds = bounds,
            Doubt = doubt,
            NeedsMore = true,
        };

    /// <summary>What a script sees.</summary>
    public object Box(bool complex)
    {
        if (Integer is { } integer)
        {
            return integer;
        }

        return complex ? Complex.Box() : Value.Box();
    }
}
