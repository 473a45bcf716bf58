using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace PermPS.Benchmarks;

internal static class Clock
{
    /// <summary>Runs long enough for the runtime to optimise what the work calls.</summary>
    public static void WarmUp(Action work)
    {
        for (var watch = Stopwatch.StartNew(); watch.ElapsedMilliseconds < 500; )
        {
            work();
        }
    }

    public static double Seconds(Action work)
    {
        long started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    public static double Median(IEnumerable<double> values) => values.Median();
}
