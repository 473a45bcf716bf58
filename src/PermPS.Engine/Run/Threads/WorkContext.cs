using PermPS.Work;

namespace PermPS.Run;

/// <summary>Joins a deadline, a progress meter and a team of threads into what a method gets.</summary>
internal sealed class WorkContext : IWorkContext
{
    private readonly ThreadTeam team;

    /// <summary>The calling thread becomes the one that reports progress and shares out work.</summary>
    public WorkContext(RunSetup setup)
    {
        Cancellation = setup.Cancellation;
        Meter = new ProgressMeter(setup.Progress);
        team = new ThreadTeam(setup.Threads, Meter, Pulse);
    }

    public CancellationToken Cancellation { get; }

    public Deadline Deadline { get; } = new();

    public ProgressMeter Meter { get; }

    /// <summary>Lets this context stop whatever pulses on the calling thread, until the scope ends.</summary>
    public Numerics.Pulse.Scope Watch() => Numerics.Pulse.Watch(Pulse);

    /// <summary>Watches the making of each item, but not what the caller does between them.</summary>
    public IEnumerable<T> Watching<T>(Func<IEnumerable<T>> start)
    {
        using IEnumerator<T> items = Watched(start).GetEnumerator();
        while (Watched(items.MoveNext))
        {
            yield return items.Current;
        }
    }

    public T Watched<T>(Func<T> work)
    {
        using Numerics.Pulse.Scope watched = Watch();
        return work();
    }

    public void Pulse()
    {
        Cancellation.ThrowIfCancellationRequested();
        Deadline.ThrowIfPassed();
        Meter.ReportIfDue();
    }

    public void Begin(string activity, double done = 0) => Meter.Begin(activity, done);

    public void Advance(double share) => Meter.Advance(share);

    public void ForEach(int count, Func<int, double> seconds, Action<int> body, double doneAfter = 1) =>
        team.ForEach(count, seconds, body, doneAfter);
}
