using System.Numerics;
using PermPS.Numerics;

namespace PermPS.Combine;

/// <summary>Multiplies the answers of independent blocks, and their errors with them.</summary>
internal static class AnswerProduct
{
    /// <summary>The most that one product, real or complex, adds to the relative error.</summary>
    private const double Rounding = 4 * Answer.Epsilon;

    public static Answer Of(IReadOnlyList<Answer> factors)
    {
        if (factors.Count == 1)
        {
            return factors[0];
        }

        bool hasAllDigits =
            factors.All(factor => factor.Integer is not null) || factors.Any(factor => factor.Integer == 0);
        if (hasAllDigits)
        {
            return Answer.Of(Multiply([.. factors.Select(factor => factor.Integer ?? 1)]));
        }

        WideComplex value = new(1, 0);
        WideNumber radius = 0;
        foreach (Answer factor in factors)
        {
            WideNumber carriedOver = radius * (factor.Magnitude + factor.Radius);
            radius = carriedOver + value.Magnitude * (factor.Radius + factor.Magnitude * Rounding);
            value *= factor.Complex;
        }

        // Relative variances add, to first order.
        double variance = factors.Sum(factor => factor.Variance);
        return Answer.Of(value, radius) with
        {
            IsExact = factors.All(factor => factor.IsExact),
            Variance = variance,
            Freedom = Freedom(factors, variance),
            Bounds = Bounds(factors),
            Doubt = factors.Select(factor => factor.Doubt).FirstOrDefault(doubt => doubt is not null),
        };
    }

    /// <summary>By Welch and Satterthwaite.</summary>
    private static double Freedom(IReadOnlyList<Answer> factors, double variance)
    {
        double Share(Answer factor) => factor.Variance / variance;
        return variance == 0
            ? double.PositiveInfinity
            : 1 / factors.Sum(factor => Share(factor) * Share(factor) / factor.Freedom);
    }

    /// <summary>Bounds multiply only where every factor is surely positive.</summary>
    private static Interval? Bounds(IReadOnlyList<Answer> factors)
    {
        static bool IsBounded(Answer factor) => factor.Bounds is not null;
        static bool IsExactAndPositive(Answer factor) =>
            factor.IsExact && factor.Imaginary.IsZero && factor.Value > factor.Radius;
        if (!factors.Any(IsBounded) || !factors.All(factor => IsBounded(factor) || IsExactAndPositive(factor)))
        {
            return null;
        }

        WideNumber lower = 1;
        WideNumber upper = 1;
        foreach (Answer factor in factors)
        {
            Interval own = factor.Bounds ?? new Interval(factor.Value - factor.Radius, factor.Value + factor.Radius);
            lower = lower * own.Lower * (1 - Rounding);
            upper = upper * own.Upper * (1 + Rounding);
        }

        return new Interval(lower, upper);
    }

    /// <summary>In halves, so that many blocks do not take quadratic time.</summary>
    private static BigInteger Multiply(ReadOnlySpan<BigInteger> factors) =>
        factors.Length switch
        {
            0 => 1,
            1 => factors[0],
            _ => Multiply(factors[..(factors.Length / 2)]) * Multiply(factors[(factors.Length / 2)..]),
        };
}
