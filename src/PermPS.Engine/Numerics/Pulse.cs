namespace PermPS.Numerics;

/// <summary>
/// How a long loop in any layer lets itself be stopped. It counts its steps, and after enough of them the watcher of
/// its thread is called, which lets progress out and throws to stop the work. Without a watcher nothing happens.
/// </summary>
/// <remarks>
/// Work that pulses can end at any pulse, so it must not run in a static initializer, nor leave half a result in a
/// cache.
/// </remarks>
internal static class Pulse
{
    /// <summary>A step takes from 1 to 1,000 nanoseconds, and a watcher some 50.</summary>
    public const int StepsBetween = 1 << 14;

    [ThreadStatic]
    private static Action? watcher;

    [ThreadStatic]
    private static long steps;

    /// <summary>Counts work, such as the entries of a row. Hot loops call it once a row, not once an entry.</summary>
    /// <exception cref="OperationCanceledException">The user has pressed Ctrl+C.</exception>
    /// <exception cref="TimeoutException">The time limit has passed.</exception>
    public static void Count(long done = 1)
    {
        steps += done;
        if (steps >= StepsBetween)
        {
            Now();
        }
    }

    /// <summary>Calls the watcher at once, after work that cannot be counted.</summary>
    public static void Now()
    {
        steps = 0;
        watcher?.Invoke();
    }

    /// <summary>Counts a step for each item as it is taken.</summary>
    public static IEnumerable<T> Pulsing<T>(this IEnumerable<T> items)
    {
        foreach (T item in items)
        {
            Count();
            yield return item;
        }
    }

    /// <summary>Gives this thread another watcher, or none, until the scope ends. No scope may span a yield.</summary>
    public static Scope Watch(Action? next)
    {
        var scope = new Scope(watcher);
        watcher = next;

        // Work too small for a pulse of its own is never stopped, whatever the thread did before.
        steps = 0;
        return scope;
    }

    internal readonly struct Scope(Action? previous) : IDisposable
    {
        public void Dispose() => watcher = previous;
    }
}
