using System.Numerics;

namespace PermPS.Combine;

/// <summary>The permanent of a block, or of a product of blocks, with what is known of its error.</summary>
internal sealed record Answer(WideNumber Value)
{
    /// <summary>The largest relative error of one rounding.</summary>
    public const double Epsilon = 1.0 / (1L << 53);

    /// <summary>Every digit, where that is known.</summary>
    public BigInteger? Integer { get; init; }

    public bool IsExact { get; init; } = true;

    /// <summary>The sampling variance over the square of the value.</summary>
    public double Variance { get; init; }

    /// <summary>The degrees of freedom behind <see cref="Variance"/>.</summary>
    public double Freedom { get; init; } = double.PositiveInfinity;

    /// <summary>The relative error from floating-point arithmetic.</summary>
    public double Rounding { get; init; }

    /// <summary>Why the interval cannot be trusted, if so.</summary>
    public string? Doubt { get; init; }

    public static Answer Of(BigInteger integer) => new((WideNumber)integer) { Integer = integer };

    /// <summary>Relative variances add, to first order, and their degrees of freedom follow Welch and Satterthwaite.</summary>
    public static Answer Product(IReadOnlyList<Answer> factors)
    {
        if (factors.All(factor => factor.Integer is not null))
        {
            return Of(factors.Aggregate(BigInteger.One, (product, factor) => product * factor.Integer!.Value));
        }

        double variance = factors.Sum(factor => factor.Variance);
        return new Answer(factors.Aggregate((WideNumber)1, (product, factor) => product * factor.Value))
        {
            IsExact = factors.All(factor => factor.IsExact),
            Variance = variance,
            Freedom = variance == 0 ? double.PositiveInfinity : 1 / factors.Sum(factor => factor.Variance / variance * (factor.Variance / variance) / factor.Freedom),
            Rounding = factors.Sum(factor => factor.Rounding + 2 * Epsilon),
            Doubt = factors.Select(factor => factor.Doubt).FirstOrDefault(doubt => doubt is not null),
        };
    }
}
