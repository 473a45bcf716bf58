using PermPS.Numerics;

namespace PermPS.Methods.Published;

/// <summary>The activity of a missing edge at each stage, from 1 down to 1/n!.</summary>
internal static class Cooling
{
    /// <summary>A logarithm this near its end has reached it, so that rounding adds no stage.</summary>
    private const double Tolerance = 1e-9;

    /// <param name="weakest">
    /// The smallest entry over the largest. A weighted matrix cools on, to this share of 1/n!.
    /// </param>
    public static IEnumerable<double> Activities(CoolingSchedule schedule, int n, double weakest = 1) =>
        LogActivities(schedule, n, weakest).Select(log => (double)Elementary.Exp(log));

    public static IEnumerable<double> LogActivities(CoolingSchedule schedule, int n, double weakest = 1)
    {
        double logFactorial = Elementary.Log(WideNumber.Factorial(n));
        double logActivity = 0;
        yield return logActivity;

        // Once matchings with i missing edges no longer count, the step may grow from 2^(-1/2i) to 2^(-1/2(i-1)).
        for (int i = n; i >= 2; i--)
        {
            bool isLastPhase = schedule == CoolingSchedule.Jsv || i == 2;
            double logEnd = isLastPhase
                ? Elementary.Log(weakest) - logFactorial
                : (Elementary.Log(n) - logFactorial) / (i - 1);

            // Weak entries cool along with the missing edges, so any of a matching's n pairs may change.
            int coolingPairs = isLastPhase && weakest < 1 ? n : i;
            double logStep = Elementary.Log2 / (2 * coolingPairs);
            while (logActivity > logEnd + Tolerance)
            {
                logActivity = Math.Max(logEnd, logActivity - logStep);
                yield return logActivity;
            }

            if (isLastPhase)
            {
                break;
            }
        }
    }
}
