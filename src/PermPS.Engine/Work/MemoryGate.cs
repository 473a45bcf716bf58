using PermPS.Numerics;

namespace PermPS.Work;

/// <summary>
/// Each thread may use the whole memory budget, so large work units wait here until there is room for them side by
/// side. That changes when they run, and never their outcome.
/// </summary>
internal sealed class MemoryGate(double capacity)
{
    /// <summary>A waiting thread pulses this often.</summary>
    private const int WaitMilliseconds = 20;

    private readonly object changed = new();
    private long held;

    public static MemoryGate OfProcess { get; } = new(MemoryBudget.BytesOfAllThreads);

    /// <summary>Work that is alone always runs. It must not pass a gate again.</summary>
    public T Pass<T>(double bytes, IWorkContext context, Func<T> work)
    {
        long share = (long)Math.Min(bytes, capacity);
        while (!TryHold(share))
        {
            context.Pulse();
        }

        try
        {
            return work();
        }
        finally
        {
            lock (changed)
            {
                held -= share;
                Monitor.PulseAll(changed);
            }
        }
    }

    private bool TryHold(long share)
    {
        lock (changed)
        {
            if (held + share > capacity)
            {
                Monitor.Wait(changed, WaitMilliseconds);
                return false;
            }

            held += share;
            return true;
        }
    }
}
