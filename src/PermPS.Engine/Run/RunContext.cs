using System.Runtime.ExceptionServices;
using PermPS.Kernels;

namespace PermPS.Run;

/// <summary>Who runs the work, and who watches. Nothing here changes the bits of a result.</summary>
internal sealed class RunContext
{
    private const int ReportMilliseconds = 200;

    /// <summary>Below this forecast, waking a thread costs more than it saves.</summary>
    private const double ParallelSeconds = 2e-4;

    private readonly int owner = Environment.CurrentManagedThreadId;
    private long nextReport = Environment.TickCount64 + 2 * ReportMilliseconds;
    private Batch? current;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public InstructionSet InstructionSet { get; init; } = Processor.Best;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Told what is going on and the share of it that is done, only ever on the thread that made the context.</summary>
    public Action<string, double>? Progress { get; init; }

    /// <summary>Long computations call this every few milliseconds, to be stopped and to let progress out.</summary>
    public void Pulse()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (Progress is not null && Environment.CurrentManagedThreadId == owner && Environment.TickCount64 >= nextReport && current is { } batch)
        {
            nextReport = Environment.TickCount64 + ReportMilliseconds;
            Progress(batch.Activity, batch.Done);
        }
    }

    /// <summary>Runs items on this thread and some helpers, each taking the next when it is free. A call from within a shared batch stays on its thread.</summary>
    /// <param name="seconds">The forecast for an item.</param>
    public void ForEach(string activity, int count, Func<int, double> seconds, Action<int> body)
    {
        var batch = new Batch(activity, count, seconds, body);
        if (Environment.CurrentManagedThreadId != owner || current is { Count: > 1 })
        {
            batch.Work(this);
            batch.Rethrow();
            return;
        }

        Batch? outer = current;
        current = batch;
        var helpers = new Task[batch.Seconds < ParallelSeconds ? 0 : Math.Min(Threads, count) - 1];
        for (int h = 0; h < helpers.Length; h++)
        {
            helpers[h] = Task.Factory.StartNew(() => batch.Work(this), CancellationToken.None, TaskCreationOptions.None, TaskScheduler.Default);
        }

        batch.Work(this);
        try
        {
            while (!Task.WaitAll(helpers, ReportMilliseconds))
            {
                Pulse();
            }
        }
        finally
        {
            current = outer;
        }

        batch.Rethrow();
    }

    private sealed class Batch(string activity, int count, Func<int, double> seconds, Action<int> body)
    {
        private int taken;
        private long doneNanoseconds;
        private ExceptionDispatchInfo? failure;

        public string Activity => activity;

        public int Count => count;

        public double Seconds { get; } = Enumerable.Range(0, count).Sum(seconds);

        public double Done => Math.Min(1, Interlocked.Read(ref doneNanoseconds) / (1e9 * Seconds + 1));

        public void Work(RunContext context)
        {
            try
            {
                for (int item; failure is null && (item = Interlocked.Increment(ref taken) - 1) < count;)
                {
                    context.Pulse();
                    body(item);
                    Interlocked.Add(ref doneNanoseconds, (long)(1e9 * seconds(item)));
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        public void Rethrow() => failure?.Throw();
    }
}
