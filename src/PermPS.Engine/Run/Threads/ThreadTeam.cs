using System.Runtime.ExceptionServices;

namespace PermPS.Run;

/// <summary>Runs items on the calling thread and some helpers, each taking the next when it is free.</summary>
/// <param name="pulse">Called before each item and while waiting. It throws to stop the work.</param>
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

    private bool isBusy;

    /// <summary>A call from within an item stays on its thread.</summary>
    /// <inheritdoc cref="Work.IWorkContext.ForEach" path="/param"/>
    public void ForEach(int count, Func<int, double> seconds, Action<int> body, double doneAfter)
    {
        if (count <= 1 || isBusy)
        {
            for (int item = 0; item < count; item++)
            {
                pulse();
                body(item);
            }

            return;
        }

        SetBusy(true);
        try
        {
            Share(count, seconds, body, doneAfter);
        }
        finally
        {
            SetBusy(false);
        }
    }

    private void SetBusy(bool busy)
    {
        isBusy = busy;
        meter.CountsItems = busy;
    }

    private void Share(int count, Func<int, double> seconds, Action<int> body, double doneAfter)
    {
        double total = Enumerable.Range(0, count).Sum(seconds);
        double doneBefore = meter.Done;
        int taken = 0;
        long finishedParts = 0;
        ExceptionDispatchInfo? failure = null;

        TaskCreationOptions kind = total > PooledSeconds ? TaskCreationOptions.LongRunning : TaskCreationOptions.None;
        var helpers = new Task[total < ParallelSeconds ? 0 : Math.Min(threads, count) - 1];
        for (int h = 0; h < helpers.Length; h++)
        {
            helpers[h] = Task.Factory.StartNew(
                () => KeepFailure(Work),
                CancellationToken.None,
                kind,
                TaskScheduler.Default
            );
        }

        KeepFailure(Work);
        while (!Task.WaitAll(helpers, ProgressMeter.ReportMilliseconds))
        {
            KeepFailure(pulse);
        }

        failure?.Throw();

        void Work()
        {
            while (failure is null)
            {
                int item = Interlocked.Increment(ref taken) - 1;
                if (item >= count)
                {
                    return;
                }

                pulse();
                body(item);
                long parts = total > 0 ? (long)(WholeInParts * seconds(item) / total) : 0;
                double share = Interlocked.Add(ref finishedParts, parts) / WholeInParts;
                meter.Done = doneBefore + (doneAfter - doneBefore) * share;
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
