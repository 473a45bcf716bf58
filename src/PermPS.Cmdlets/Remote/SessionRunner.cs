using System.Management.Automation.Runspaces;
using PermPS.Run;

namespace PermPS.Cmdlets;

/// <summary>
/// Spreads units over remoting sessions. A host takes its next batch when it is done, so faster ones take more. With nothing
/// left to take, it repeats units that others still hold: the first outcome counts, and a slow or hung host delays nobody.
/// </summary>
/// <param name="threads">For each host, or 0 for all its cores.</param>
internal sealed class SessionRunner(IEnumerable<PSSession> sessions, int threads) : IUnitRunner
{
    private const double BatchSeconds = 5;

    private readonly List<RemoteHost> hosts =
    [
        .. sessions.Distinct().Select(session => new RemoteHost(session, threads)),
    ];

    public void Run(Job job, IReadOnlyList<WorkUnit> units, RunContext context)
    {
        var waiting = new LinkedList<WorkUnit>(units);
        var packed = new Lazy<byte[]>(() => RemoteJob.Pack(job));
        var news = new SemaphoreSlim(0);
        double start = context.Done;
        try
        {
            for (
                int target = job.FinishedCount + units.Count;
                job.FinishedCount < target && hosts.Count > 0;
                news.Wait(100)
            )
            {
                context.Pulse();
                context.Advance(1 - (1 - start) * (target - job.FinishedCount) / units.Count);
                foreach (RemoteHost host in hosts.ToList())
                {
                    host.Collect(job);
                    if (host is { IsIdle: true, Failure: null } && Take(host, waiting, job) is { Count: > 0 } batch)
                    {
                        host.Start(batch, packed, () => news.Release());
                    }

                    if (host.Failure is not null)
                    {
                        context.Warning?.Invoke(
                            $"{host.Name} is left out, and its work goes to {(hosts.Count > 1 ? "the others" : "this machine")}: {host.Failure.TrimEnd('.')}."
                        );
                        hosts.Remove(host);
                        _ = host.Stop();
                        host.Batch.Where(unit => !job.Has(unit))
                            .Reverse()
                            .ToList()
                            .ForEach(unit => waiting.AddFirst(unit));
                    }
                }
            }
        }
        finally
        {
            // Wait a moment, so that the sessions are free for the next command.
            Task.WhenAny(
                    Task.WhenAll(hosts.Select(host => host.Stop())),
                    Task.Delay(context.Cancellation.IsCancellationRequested ? 800 : 3000)
                )
                .Wait();
        }

        hosts.ForEach(host => context.Verbose?.Invoke($"{host.Name} has run {host.Delivered} work units."));
        LocalRunner.Instance.Run(job, [.. units.Where(unit => !job.Has(unit))], context);
    }

    /// <summary>Batches shrink towards the end, so that hosts finish together.</summary>
    private List<WorkUnit> Take(RemoteHost host, LinkedList<WorkUnit> waiting, Job job)
    {
        if (waiting.Count == 0)
        {
            IEnumerable<WorkUnit> held = hosts
                .Where(other => !other.IsIdle)
                .SelectMany(other => Enumerable.Reverse(other.Batch))
                .Where(unit => !job.Has(unit));
            return
            [
                .. held.GroupBy(unit => unit)
                    .OrderBy(copies => copies.Count())
                    .Select(copies => copies.Key)
                    .Take(host.Cores),
            ];
        }

        var batch = new List<WorkUnit>();
        double seconds = 0,
            share = waiting.Count / 2.0 * host.Cores / hosts.Sum(other => other.Cores);
        while (
            waiting.First is { Value: var unit }
            && (
                batch.Count % host.Cores != 0
                || batch.Count == 0
                || (batch.Count < share && seconds < BatchSeconds * host.Cores)
            )
        )
        {
            waiting.RemoveFirst();
            batch.Add(unit);
            seconds += job.Seconds(unit);
        }

        return batch;
    }
}
