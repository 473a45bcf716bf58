using System.Diagnostics;
using System.Runtime.ExceptionServices;
using PermPS.Kernels;
using PermPS.Work;

namespace PermPS.Run;

/// <summary>Who runs the work, and who watches. Nothing here changes the bits of a result that is allowed to finish.</summary>
internal sealed class RunContext : IWorkContext
{
    private const int ReportMilliseconds = 200;

    /// <summary>Below this forecast, waking a thread costs more than it saves.</summary>
    private const double ParallelSeconds = 2e-4;

    private readonly int owner = Environment.CurrentManagedThreadId;
    private long nextReport = Environment.TickCount64 + 2 * ReportMilliseconds,
        deadline = long.MaxValue;
    private string activity = "Preparing";
    private double done;
    private bool shared;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public InstructionSet InstructionSet { get; init; } = Processor.Best;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Told what is going on and the share of it that is done. It and the next two run only on the thread that made the context.</summary>
    public Action<string, double>? Progress { get; init; }

    /// <summary>Told what was chosen, and why.</summary>
    public Action<string>? Verbose { get; init; }

    /// <summary>Told of trouble that does not touch the result.</summary>
    public Action<string>? Warning { get; init; }

    /// <summary>True has annealed methods describe each stage.</summary>
    public bool KeepsStages { get; set; }

    public IUnitRunner Runner { get; set; } = LocalRunner.Instance;

    public Checkpoint? Checkpoint { get; set; }

    /// <summary>The share of the current activity that is done.</summary>
    public double Done => done;

    private bool OnOwner => Environment.CurrentManagedThreadId == owner;

    /// <summary>From then on <see cref="Pulse"/> throws <see cref="TimeoutException"/>. Null lifts the limit.</summary>
    public void StopAfter(double? seconds) =>
        deadline = seconds is < 1e9
            ? Stopwatch.GetTimestamp() + (long)(seconds.Value * Stopwatch.Frequency)
            : long.MaxValue;

    /// <summary>Long computations call this every few milliseconds, to be stopped and to let progress out.</summary>
    public void Pulse()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (deadline != long.MaxValue && Stopwatch.GetTimestamp() > deadline)
        {
            throw new TimeoutException();
        }

        if (Progress is not null && Environment.TickCount64 >= nextReport && OnOwner)
        {
            nextReport = Environment.TickCount64 + ReportMilliseconds;
            Progress(activity, Math.Clamp(done, 0, 1));
        }
    }

    /// <summary>For a whole run within one item of a batch: one thread, and no voice of its own.</summary>
    public RunContext Nested() =>
        new()
        {
            Threads = 1,
            InstructionSet = InstructionSet,
            Cancellation = Cancellation,
            Progress = (_, _) => Pulse(),
        };

    public void Begin(string activity, double done = 0) =>
        (this.activity, this.done) = shared ? (this.activity, this.done) : (activity, done);

    /// <summary>Sets the share that is done, unless several items are under way, which are counted instead.</summary>
    public void Advance(double share) => done = shared ? done : share;

    /// <summary>Runs items on this thread and some helpers, each taking the next when it is free. A call from within a shared batch stays on its thread.</summary>
    /// <param name="seconds">The forecast for an item.</param>
    public void ForEach(int count, Func<int, double> seconds, Action<int> body)
    {
        if (count <= 1 || shared || !OnOwner)
        {
            for (int item = 0; item < count; item++)
            {
                Pulse();
                body(item);
            }

            return;
        }

        shared = true;
        try
        {
            Share(count, seconds, body);
        }
        finally
        {
            shared = false;
        }
    }

    private void Share(int count, Func<int, double> seconds, Action<int> body)
    {
        double total = Enumerable.Range(0, count).Sum(seconds),
            start = done;
        int taken = 0;
        long finished = 0;
        ExceptionDispatchInfo? failure = null;

        void Guard(Action work)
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

        void Work()
        {
            for (int item; failure is null && (item = Interlocked.Increment(ref taken) - 1) < count; )
            {
                Pulse();
                body(item);
                done =
                    start
                    + (1 - start)
                        * Interlocked.Add(ref finished, total > 0 ? (long)(1e15 * seconds(item) / total) : 0)
                        / 1e15;
            }
        }

        // Long work gets threads of its own: the pool adds them slowly, and PowerShell's remoting needs the pool.
        TaskCreationOptions kind = total > 0.05 ? TaskCreationOptions.LongRunning : TaskCreationOptions.None;
        var helpers = new Task[total < ParallelSeconds ? 0 : Math.Min(Threads, count) - 1];
        for (int h = 0; h < helpers.Length; h++)
        {
            helpers[h] = Task.Factory.StartNew(() => Guard(Work), CancellationToken.None, kind, TaskScheduler.Default);
        }

        Guard(Work);
        while (!Task.WaitAll(helpers, ReportMilliseconds))
        {
            Guard(Pulse);
        }

        failure?.Throw();
    }
}
