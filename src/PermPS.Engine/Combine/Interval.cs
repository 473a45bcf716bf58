using MathNet.Numerics.Distributions;

namespace PermPS.Combine;

/// <summary>The range that an answer's error allows.</summary>
internal readonly record struct Interval(WideNumber Lower, WideNumber Upper)
{
    /// <summary>A Student t interval for the logarithm, which keeps it positive and leans the way that weights are skewed.</summary>
    public static Interval Around(Answer answer, double confidence)
    {
        double reach = answer.Variance == 0 ? 0 : Quantile(confidence, answer.Freedom) * Math.Sqrt(answer.Variance);
        double factor = Math.Exp(Math.Min(reach, 700)) * (1 + answer.Rounding);
        return new Interval(answer.Value / factor, answer.Value * factor);
    }

    /// <summary>How many standard errors hold the truth with the given confidence.</summary>
    public static double Quantile(double confidence, double freedom) =>
        freedom > 1e4 ? Normal.InvCDF(0, 1, (1 + confidence) / 2) : StudentT.InvCDF(0, 1, freedom, (1 + confidence) / 2);
}
