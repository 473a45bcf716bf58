using PermPS.Numerics;

namespace PermPS.Combine;

/// <summary>The range that an answer's error allows.</summary>
internal static class ErrorBar
{
    /// <summary>The exponential of much more overflows a double.</summary>
    private const double LongestReach = 700;

    /// <summary>
    /// A Student t interval for the logarithm, which keeps its sign and leans the way that weights are skewed. It is
    /// widened by the radius and cut to the proven bounds. For a complex value it is that of the magnitude.
    /// </summary>
    public static Interval Around(Answer answer, double confidence, bool complex)
    {
        double reach =
            answer.Variance == 0 ? 0 : Student.Quantile(confidence, answer.Freedom) * Math.Sqrt(answer.Variance);
        double factor = (double)Elementary.Exp(Math.Min(reach, LongestReach));
        WideNumber near = answer.Magnitude / factor - answer.Radius;
        WideNumber far = (answer.Magnitude + answer.Radius) * factor;
        if (complex)
        {
            return new Interval(WideNumber.Max(0, near), far);
        }

        Interval around = answer.Value < 0 ? new Interval(-far, -near) : new Interval(near, far);
        return answer.Bounds is { } bounds ? CutTo(bounds, around, answer.Value) : around;
    }

    /// <summary>Half the interval's width, over the answer's magnitude.</summary>
    public static double RelativeError(Interval interval, Answer answer)
    {
        if (answer.Integer is not null || interval.Upper == interval.Lower)
        {
            return 0;
        }

        return answer.Magnitude.IsZero
            ? double.PositiveInfinity
            : (double)((interval.Upper - interval.Lower) / answer.Magnitude) / 2;
    }

    /// <summary>A value that strays past the bounds stays within its own interval.</summary>
    private static Interval CutTo(Interval bounds, Interval around, WideNumber value)
    {
        WideNumber lower = bounds.Clamp(around.Lower);
        WideNumber upper = bounds.Clamp(around.Upper);
        return new Interval(lower <= value ? lower : value, WideNumber.Max(upper, value));
    }
}
