using System.Runtime.ExceptionServices;
using PermPS.Numerics;

namespace PermPS.Run;

/// <summary>Runs items on the calling thread and some helpers, each taking the next when it is free.</summary>
/// <param name="pulse">Watches the items, and is called before each and while waiting. It throws to stop.</param>
internal sealed class ThreadTeam(int threads, ProgressMeter meter, Action pulse)
{
    /// <summary>Below this forecast, waking a thread costs more than it saves.</summary>
    private const double ParallelSeconds = 2e-4;

    /// <summary>
    /// Longer work gets threads of its own: the pool adds them slowly, and PowerShell's remoting needs it.
    /// </summary>
    private const double PooledSeconds = 0.05;

    /// <summary>Progress is counted in whole parts of this, since threads cannot add doubles atomically.</summary>
    private const double WholeInParts = 1e15;

    /// <summary>How many more threads may work now.</summary>
    private int idle = threads - 1;

    /// <summary>A call from within an item gets the threads that have run out of work, and shows no progress.</summary>
    /// <inheritdoc cref="Work.IWorkContext.ForEach" path="/param"/>
    public void ForEach(int count, Func<int, double> seconds, Action<int> body, double doneAfter)
    {
        using Pulse.Scope watched = Pulse.Watch(pulse);
        if (count <= 1 || (meter.CountsItems && idle <= 0))
        {
            for (int item = 0; item < count; item++)
            {
                pulse();
                body(item);
            }

            return;
        }

        double total = Enumerable.Range(0, count).Sum(seconds);
        if (meter.CountsItems)
        {
            Distribute(count, total, body);
            return;
        }

        meter.CountsItems = true;
        try
        {
            Distribute(count, total, WithProgress(body, seconds, total, doneAfter));
        }
        finally
        {
            meter.CountsItems = false;
        }
    }

    private Action<int> WithProgress(Action<int> body, Func<int, double> seconds, double total, double doneAfter)
    {
        double doneBefore = meter.Done;
        long finishedParts = 0;
        return item =>
        {
            body(item);
            long parts = total > 0 ? (long)(WholeInParts * seconds(item) / total) : 0;
            double share = Interlocked.Add(ref finishedParts, parts) / WholeInParts;
            meter.Done = doneBefore + (doneAfter - doneBefore) * share;
        };
    }

    /// <returns>How many of the wanted threads were idle.</returns>
    private int Hire(int wanted)
    {
        while (true)
        {
            int before = Volatile.Read(ref idle);
            int hired = Math.Clamp(before, 0, wanted);
            if (Interlocked.CompareExchange(ref idle, before - hired, before) == before)
            {
                return hired;
            }
        }
    }

    /// <param name="total">The forecast for all items.</param>
    private void Distribute(int count, double total, Action<int> body)
    {
        int taken = 0;
        ExceptionDispatchInfo? failure = null;

        TaskCreationOptions kind = total > PooledSeconds ? TaskCreationOptions.LongRunning : TaskCreationOptions.None;
        var helpers = new Task[total < ParallelSeconds ? 0 : Hire(count - 1)];
        int working = helpers.Length + 1;
        for (int h = 0; h < helpers.Length; h++)
        {
            helpers[h] = Task.Factory.StartNew(WorkAndLeave, CancellationToken.None, kind, TaskScheduler.Default);
        }

        WorkAndLeave();
        while (!Task.WaitAll(helpers, ProgressMeter.ReportMilliseconds))
        {
            KeepFailure(pulse);
        }

        failure?.Throw();

        // Whoever ends last leaves its place to the caller, which goes on from there.
        void WorkAndLeave()
        {
            KeepFailure(Work);
            if (Interlocked.Decrement(ref working) > 0)
            {
                Interlocked.Increment(ref idle);
            }
        }

        void Work()
        {
            using Pulse.Scope watched = Pulse.Watch(pulse);
            while (failure is null)
            {
                int item = Interlocked.Increment(ref taken) - 1;
                if (item >= count)
                {
                    return;
                }

                pulse();
                body(item);
            }
        }

        void KeepFailure(Action work)
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }
}
