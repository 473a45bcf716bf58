namespace PermPS.Numerics;

/// <summary>
/// Student's t distribution. Its quantiles decide how long a run goes on, so they come from
/// <see cref="Elementary"/> and not from a library, whose bits would differ between systems.
/// </summary>
internal static class Student
{
    /// <summary>Past this, the usual quantiles are the normal ones to about four digits.</summary>
    private const double NearlyNormalFreedom = 1e4;

    /// <summary>The search halves its range so often, which leaves ten digits.</summary>
    private const int Halvings = 34;

    /// <summary>Past this t², the tails are too small to be taken as 1 less the centre.</summary>
    private const double FarSquare = 25;

    /// <summary>From here up, the first terms of the series for a ratio of gamma functions give ten digits.</summary>
    private const double LargeGammaArgument = 64;

    /// <summary>How many standard errors hold the truth with the given confidence.</summary>
    public static double Quantile(double confidence, double freedom)
    {
        freedom = Math.Min(freedom, NearlyNormalFreedom);
        if (!(freedom > 0))
        {
            return double.PositiveInfinity;
        }

        double inverseBeta = GammaRatio(freedom / 2) / Math.Sqrt(Math.PI);
        bool IsTooShort(double t) => Tails(t, freedom, inverseBeta) > 1 - confidence;

        double low = 0;
        double high = 1;
        while (IsTooShort(high))
        {
            low = high;
            high *= 2;
        }

        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            if (IsTooShort(middle))
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return high;
    }

    /// <summary>The chance of a value beyond ±t: the incomplete beta I(ν / (ν + t²); ν / 2, 1 / 2).</summary>
    private static double Tails(double t, double freedom, double inverseBeta)
    {
        double square = t * t;
        double outer = freedom / (freedom + square);
        double inner = square / (freedom + square);
        double half = freedom / 2;
        double front = inverseBeta * Math.Sqrt(inner) * (double)Elementary.Exp(half * Elementary.Log(outer));
        bool isFarOut = square > Math.Min(freedom, FarSquare);
        return isFarOut ? front * BetaSeries(outer, half, 0.5) : 1 - front * BetaSeries(inner, 0.5, half);
    }

    /// <summary>I(x; a, b) over x^a (1 - x)^b / B(a, b). All its terms are positive.</summary>
    private static double BetaSeries(double x, double a, double b)
    {
        double term = 1 / a;
        double sum = term;
        for (int n = 0; term > sum * Answer.Epsilon; n++)
        {
            term *= x * (a + b + n) / (a + 1 + n);
            sum += term;
        }

        return sum;
    }

    /// <summary>Γ(a + 1/2) / Γ(a).</summary>
    private static double GammaRatio(double a)
    {
        double steps = 1;
        for (; a < LargeGammaArgument; a++)
        {
            steps *= a / (a + 0.5);
        }

        double x = 1 / a;
        return steps * Math.Sqrt(a) * (1 - x / 8 + x * x / 128 + 5 * x * x * x / 1024);
    }
}
