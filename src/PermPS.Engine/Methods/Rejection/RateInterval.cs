using PermPS.Numerics;

namespace PermPS.Methods.Rejection;

/// <summary>
/// A proven interval for the chance behind a binomial count. Zubkov and Serov (2013) show that k or fewer of n have
/// a chance of at most Φ(-√(2 n D)), where D is the divergence of a rate (k + 1) / n from a higher true one.
/// </summary>
internal static class RateInterval
{
    /// <summary>Takes the bisection far below any rate that trials can show.</summary>
    private const int Halvings = 100;

    /// <param name="risk">The most that the chance of a miss may be. Each side gets half.</param>
    public static (double Lower, double Upper) Of(double accepted, double trials, double risk)
    {
        double deviations = Deviations(risk);
        double divergence = deviations * deviations / (2 * trials);
        double lower = accepted <= 1 ? 0 : Furthest((accepted - 1) / trials, towards: 0, divergence);
        double upper = accepted >= trials - 1 ? 1 : Furthest((accepted + 1) / trials, towards: 1, divergence);
        return (lower, upper);
    }

    /// <summary>
    /// About how many standard errors the interval reaches to each side. Student's quantile is never below the normal
    /// one, so the proof holds.
    /// </summary>
    public static double Deviations(double risk) => Student.Quantile(1 - risk, double.PositiveInfinity);

    /// <summary>The rate from which the seen one diverges by so much, rounded away from it.</summary>
    private static double Furthest(double seen, double towards, double divergence)
    {
        double inside = seen;
        double outside = towards;
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (inside + outside) / 2;
            if (Divergence(seen, middle) < divergence)
            {
                inside = middle;
            }
            else
            {
                outside = middle;
            }
        }

        return outside;
    }

    /// <summary>That of Kullback and Leibler.</summary>
    private static double Divergence(double seen, double rate) =>
        seen * Elementary.Log(seen / rate) + (1 - seen) * Elementary.Log((1 - seen) / (1 - rate));
}
