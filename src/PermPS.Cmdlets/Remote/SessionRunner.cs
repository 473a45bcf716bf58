using System.Management.Automation.Runspaces;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Cmdlets;

/// <summary>
/// Spreads units over remoting sessions. A host takes its next batch when it is done, so faster ones take more.
/// With nothing left to take, it repeats units that others still hold: the first outcome counts, and a slow or hung
/// host delays nobody.
/// </summary>
/// <param name="threads">For each host, or 0 for all its cores.</param>
internal sealed class SessionRunner(IEnumerable<PSSession> sessions, int threads, Listener listener) : IUnitRunner
{
    /// <summary>Long enough to hide the round trip, and short enough that a lost host costs little.</summary>
    private const double BatchSeconds = 5;

    /// <summary>How often the hosts are looked at when none has news.</summary>
    private const int PollMilliseconds = 100;

    /// <summary>
    /// How long to wait for the sessions to be free for the next command. After Ctrl+C it is shorter.
    /// </summary>
    private const int StopMilliseconds = 3000;
    private const int CancelledStopMilliseconds = 800;

    private readonly List<RemoteHost> hosts =
    [
        .. sessions.Distinct().Select(session => new RemoteHost(session, threads)),
    ];

    public void Run(Job job, IReadOnlyList<WorkUnit> units, WorkContext context)
    {
        try
        {
            RunOnHosts(job, units, context);
        }
        finally
        {
            int patience = context.Cancellation.IsCancellationRequested ? CancelledStopMilliseconds : StopMilliseconds;
            Task.WhenAny(Task.WhenAll(hosts.Select(host => host.Stop())), Task.Delay(patience)).Wait();
        }

        hosts.ForEach(host => listener.Verbose?.Invoke($"{host.Name} has run {host.Delivered} work units."));
        LocalRunner.Instance.Run(job, [.. units.Where(unit => !job.Has(unit))], context);
    }

    /// <summary>Returns when all units are finished, or no host is left.</summary>
    private void RunOnHosts(Job job, IReadOnlyList<WorkUnit> units, WorkContext context)
    {
        var waiting = new LinkedList<WorkUnit>(units);
        var packed = new Lazy<byte[]>(() => RemoteJob.Pack(job));
        var news = new SemaphoreSlim(0);
        double shareToDo = 1 - context.Meter.Done;
        int finishedAtEnd = job.FinishedCount + units.Count;
        while (job.FinishedCount < finishedAtEnd && hosts.Count > 0)
        {
            context.Pulse();
            context.Advance(1 - shareToDo * (finishedAtEnd - job.FinishedCount) / units.Count);
            foreach (RemoteHost host in hosts.ToList())
            {
                host.Collect(job);
                if (host is { IsIdle: true, Failure: null } && NextBatch(host, waiting, job) is { Count: > 0 } batch)
                {
                    host.Start(batch, packed, () => news.Release());
                }

                if (host.Failure is { } failure)
                {
                    LeaveOut(host, failure, waiting, job);
                }
            }

            news.Wait(PollMilliseconds);
        }
    }

    private void LeaveOut(RemoteHost host, string failure, LinkedList<WorkUnit> waiting, Job job)
    {
        hosts.Remove(host);
        string heir = hosts.Count > 0 ? "the others" : "this machine";
        listener.Warning?.Invoke($"{host.Name} is left out, and its work goes to {heir}: {failure.TrimEnd('.')}.");
        _ = host.Stop();
        foreach (WorkUnit unit in host.Batch.Where(unit => !job.Has(unit)).Reverse())
        {
            waiting.AddFirst(unit);
        }
    }

    /// <summary>Batches shrink towards the end, so that hosts finish together.</summary>
    private List<WorkUnit> NextBatch(RemoteHost host, LinkedList<WorkUnit> waiting, Job job)
    {
        if (waiting.Count == 0)
        {
            return HeldByOthers(job, host.Cores);
        }

        var batch = new List<WorkUnit>();
        double seconds = 0;
        double halfOfItsShare = waiting.Count / 2.0 * host.Cores / hosts.Sum(other => other.Cores);
        while (waiting.First is { Value: var unit })
        {
            bool fillsAllCores = batch.Count > 0 && batch.Count % host.Cores == 0;
            bool isEnough = batch.Count >= halfOfItsShare || seconds >= BatchSeconds * host.Cores;
            if (fillsAllCores && isEnough)
            {
                break;
            }

            waiting.RemoveFirst();
            batch.Add(unit);
            seconds += job.Seconds(unit);
        }

        return batch;
    }

    /// <summary>Unfinished units that the fewest hosts hold, and of those the ones that they will reach last.</summary>
    private List<WorkUnit> HeldByOthers(Job job, int count)
    {
        IEnumerable<WorkUnit> held = hosts
            .Where(other => !other.IsIdle)
            .SelectMany(other => Enumerable.Reverse(other.Batch))
            .Where(unit => !job.Has(unit));
        return
        [
            .. held.GroupBy(unit => unit).OrderBy(copies => copies.Count()).Select(copies => copies.Key).Take(count),
        ];
    }
}
