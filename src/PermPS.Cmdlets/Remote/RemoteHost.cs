using System.Collections.Concurrent;
using System.Management.Automation;
using System.Management.Automation.Runspaces;
using PermPS.Run;
using Job = PermPS.Run.Job;

namespace PermPS.Cmdlets;

/// <summary>One remoting session at work on batches of units.</summary>
/// <param name="threads">0 for all of the host's cores.</param>
internal sealed class RemoteHost(PSSession session, int threads)
{
    /// <summary>A working host reports four times a second, so one that is silent for this long is lost.</summary>
    private const int SilentSeconds = 20;

    /// <summary>The first answer may also have to wait for the upload.</summary>
    private const int FirstSilentSeconds = 60;

    /// <summary>How long stopping waits for a batch that is still being sent.</summary>
    private static readonly TimeSpan StartingTime = TimeSpan.FromSeconds(1);

    /// <summary>What <see cref="RemoteScript"/> wrote, or the text of a failure to send it.</summary>
    private readonly ConcurrentQueue<object> messages = new();
    private PowerShell? shell;
    private long deadline;
    private bool hasJob;

    public string Name => $"{session.ComputerName} ({session.Name})";

    public int Cores { get; private set; } = Math.Max(1, threads);

    public List<WorkUnit> Batch { get; private set; } = [];

    public bool IsIdle => shell is null;

    public int Delivered { get; private set; }

    /// <summary>Why this host takes no more work, if so.</summary>
    public string? Failure { get; private set; }

    /// <param name="wake">Called on any thread when there is news.</param>
    public void Start(List<WorkUnit> batch, Lazy<byte[]> job, Action wake)
    {
        Batch = batch;
        if (WhyUnavailable() is { } reason)
        {
            Failure = $"the session is {reason}";
            return;
        }

        shell = PowerShell.Create();
        shell.Runspace = session.Runspace;
        byte[]? newJob = hasJob ? null : job.Value;
        PSDataCollection<byte[]> input = RemoteScript.AddTo(shell, newJob, RemoteJob.Pack(batch), threads);
        ExpectNewsWithin(hasJob ? SilentSeconds : FirstSilentSeconds);
        hasJob = true;
        Send(shell, input, wake);
    }

    /// <summary>Hands finished units to the job, and notices the end of the batch or of the host.</summary>
    public void Collect(Job job)
    {
        // The state is read first, so that a batch seen as completed has all its messages in the queue.
        PSInvocationStateInfo? state = shell?.InvocationStateInfo;
        while (messages.TryDequeue(out object? message))
        {
            ExpectNewsWithin(SilentSeconds);
            Receive(message, job);
        }

        if (state is null)
        {
            return;
        }

        bool isBatchDone = state.State == PSInvocationState.Completed && Batch.TrueForAll(job.Has);
        if (isBatchDone)
        {
            shell!.Dispose();
            shell = null;
        }
        else if (HasEnded(state.State))
        {
            Failure ??= state.Reason?.Message ?? "its work was ended";
        }
        else if (Environment.TickCount64 > deadline)
        {
            Failure ??= "it has stopped answering";
        }
    }

    /// <summary>Ends the batch. The task may never finish for a host that hangs.</summary>
    public Task Stop()
    {
        if (shell is not { } running)
        {
            return Task.CompletedTask;
        }

        shell = null;
        return OnOwnThread(() =>
        {
            SpinWait.SpinUntil(() => running.InvocationStateInfo.State != PSInvocationState.NotStarted, StartingTime);
            running.Stop();
            running.Dispose();
        });
    }

    private static bool HasEnded(PSInvocationState state) =>
        state
            is PSInvocationState.Failed
                or PSInvocationState.Stopped
                or PSInvocationState.Disconnected
                or PSInvocationState.Completed;

    /// <summary>For a call that blocks for as long as a hung host does not read.</summary>
    private static Task OnOwnThread(Action call) =>
        Task.Factory.StartNew(call, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private string? WhyUnavailable()
    {
        RunspaceState state = session.Runspace.RunspaceStateInfo.State;
        if (state != RunspaceState.Opened)
        {
            return state.ToString().ToLowerInvariant();
        }

        return session.Availability == RunspaceAvailability.Available ? null : "busy";
    }

    private void ExpectNewsWithin(int seconds) => deadline = Environment.TickCount64 + 1000 * seconds;

    private void Send(PowerShell script, PSDataCollection<byte[]> input, Action wake)
    {
        var output = new PSDataCollection<PSObject>();
        output.DataAdded += (_, _) =>
        {
            foreach (PSObject message in output.ReadAll())
            {
                messages.Enqueue(message.BaseObject);
            }

            wake();
        };
        script.InvocationStateChanged += (_, _) => wake();
        OnOwnThread(() =>
        {
            try
            {
                script.BeginInvoke(input, output);
            }
            catch (Exception error)
            {
                messages.Enqueue(error.Message);
            }
        });
    }

    private void Receive(object message, Job job)
    {
        switch (message)
        {
            case byte[] finishedUnit:
                RemoteJob.Deliver(finishedUnit, job);
                Delivered++;
                break;
            case int cores when threads == 0:
                Cores = cores;
                break;
            case string failure:
                Failure ??= failure;
                break;
        }
    }
}
