using System.Diagnostics;

namespace PermPS.Run;

/// <summary>The moment at which work must stop. It is the only clock that a run obeys.</summary>
internal sealed class Deadline
{
    private const long Never = long.MaxValue;

    /// <summary>Thirty years. Much more would overflow the clock's ticks.</summary>
    private const double LongestSeconds = 1e9;

    private long ticks = Never;

    /// <param name="seconds">From now. Null lifts the limit.</param>
    public void Set(double? seconds) =>
        ticks = seconds is < LongestSeconds
            ? Stopwatch.GetTimestamp() + (long)(seconds.Value * Stopwatch.Frequency)
            : Never;

    public void Lift() => ticks = Never;

    /// <summary>Does work that is worth running a little late for.</summary>
    /// <param name="grace">The seconds by which it may pass the deadline. Null lets it finish.</param>
    /// <returns>Null when that was not enough.</returns>
    public T? WithGrace<T>(double? grace, Func<T> work)
        where T : class
    {
        long due = ticks;
        ticks = grace is null || due == Never ? Never : due + (long)(grace.Value * Stopwatch.Frequency);
        try
        {
            T? result = null;
            Meets(() => result = work());
            return result;
        }
        finally
        {
            ticks = due;
        }
    }

    public void ThrowIfPassed()
    {
        if (ticks != Never && Stopwatch.GetTimestamp() > ticks)
        {
            throw new TimeoutException();
        }
    }

    /// <returns>False when the deadline ended the work.</returns>
    public static bool Meets(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (TimeoutException)
        {
            return false;
        }
    }
}
