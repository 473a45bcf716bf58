using PermPS.Numerics;

namespace PermPS.Methods.Published;

/// <summary>The activity of a missing edge at each stage, from 1 down to 1/n!.</summary>
internal static class Cooling
{
    /// <param name="weakest">The smallest entry over the largest. A weighted matrix cools on, to this share of 1/n!.</param>
    public static IEnumerable<double> Activities(CoolingSchedule schedule, int n, double weakest = 1) =>
        LogActivities(schedule, n, weakest).Select(log => (double)Elementary.Exp(log));

    public static IEnumerable<double> LogActivities(CoolingSchedule schedule, int n, double weakest = 1)
    {
        double logFactorial = Elementary.Log(WideNumber.Factorial(n)),
            log = 0;
        yield return log;

        // Once matchings with i missing edges no longer count, the step may grow from 2^(-1/2i) to 2^(-1/2(i-1)).
        for (int i = n; i >= 2; i--)
        {
            bool last = schedule == CoolingSchedule.Jsv || i == 2;
            double end = last ? Elementary.Log(weakest) - logFactorial : (Elementary.Log(n) - logFactorial) / (i - 1);
            while (log > end + 1e-9)
            {
                yield return log = Math.Max(end, log - Elementary.Log2 / (2 * (last && weakest < 1 ? n : i)));
            }

            if (last)
            {
                break;
            }
        }
    }
}
