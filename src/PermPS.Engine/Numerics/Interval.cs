using MathNet.Numerics.Distributions;

namespace PermPS.Numerics;

/// <summary>The range that an answer's error allows.</summary>
internal readonly record struct Interval(WideNumber Lower, WideNumber Upper)
{
    /// <summary>The magnitudes within the range.</summary>
    public Interval Magnitudes =>
        Lower >= 0 ? this
        : Upper <= 0 ? new Interval(-Upper, -Lower)
        : new Interval(0, WideNumber.Max(-Lower, Upper));

    /// <summary>
    /// A Student t interval for the logarithm, which keeps its sign and leans the way that weights are skewed,
    /// widened by the radius and cut to the proven bounds, but never past the value. For a complex value it is that of the magnitude.
    /// </summary>
    public static Interval Around(Answer answer, double confidence, bool complex)
    {
        double reach = answer.Variance == 0 ? 0 : Quantile(confidence, answer.Freedom) * Math.Sqrt(answer.Variance);
        double factor = Math.Exp(Math.Min(reach, 700));
        WideNumber size = answer.Magnitude,
            near = size / factor - answer.Radius,
            far = (size + answer.Radius) * factor;
        Interval around =
            complex ? new(WideNumber.Max(0, near), far)
            : answer.Value < 0 ? new(-far, -near)
            : new(near, far);
        return answer.Bounds is { } bounds
            ? new Interval(
                -WideNumber.Max(-bounds.Clamp(around.Lower), -answer.Value),
                WideNumber.Max(bounds.Clamp(around.Upper), answer.Value)
            )
            : around;
    }

    /// <summary>How many standard errors hold the truth with the given confidence.</summary>
    public static double Quantile(double confidence, double freedom) =>
        freedom > 1e4
            ? Normal.InvCDF(0, 1, (1 + confidence) / 2)
            : StudentT.InvCDF(0, 1, freedom, (1 + confidence) / 2);

    public double RelativeError(Answer answer) =>
        answer.Integer is not null || Upper == Lower ? 0
        : answer.Magnitude.IsZero ? double.PositiveInfinity
        : (double)((Upper - Lower) / answer.Magnitude) / 2;

    public WideNumber Clamp(WideNumber value) =>
        value < Lower ? Lower
        : value > Upper ? Upper
        : value;
}
