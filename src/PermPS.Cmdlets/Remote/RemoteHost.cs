using System.Collections.Concurrent;
using System.Management.Automation;
using System.Management.Automation.Runspaces;
using PermPS.Methods.Guided;
using PermPS.Run;
using Job = PermPS.Run.Job;

namespace PermPS.Cmdlets;

/// <summary>One remoting session at work on batches of units. It gets our engine in memory, whatever the host has installed, and nothing is written to its disk.</summary>
internal sealed class RemoteHost(PSSession session, int threads)
{
    /// <summary>A working host reports four times a second. The first answer may also have to wait for the upload.</summary>
    private const int SilentSeconds = 20,
        FirstSilentSeconds = 60;

    // This must also parse on Windows PowerShell, to tell its user what is wrong.
    private const string Script = """
        param([string] $Build, [byte[]] $Engine, [byte[]] $Numerics, [byte[]] $Job, [byte[]] $Units, [int] $Threads)
        $ErrorActionPreference = 'Stop'
        if ($PSVersionTable.PSVersion.Major -lt 7 -or [Environment]::Version.Major -lt 8) {
            throw "It runs PowerShell $($PSVersionTable.PSVersion), and PermPS needs 7.4 or later. With WinRM, use -ConfigurationName PowerShell.7."
        }
        $domain, $slot = [AppDomain]::CurrentDomain, "PermPS job $([runspace]::DefaultRunspace.InstanceId)"
        if ($Job) {
            if (-not $domain.GetData($Build)) {
                $context = [Runtime.Loader.AssemblyLoadContext]::new('PermPS')
                $null = $context.LoadFromStream([IO.MemoryStream]::new($Numerics))
                $domain.SetData($Build, $context.LoadFromStream([IO.MemoryStream]::new($Engine)))
            }
            $domain.SetData($slot, $domain.GetData($Build).GetType('PermPS.Run.RemoteJob').GetMethod('Serve').Invoke($null, @(, $Job)))
        }
        $stop = [Threading.CancellationTokenSource]::new()
        try {
            $messages, $message = $domain.GetData($slot).Invoke($Units, $Threads, $stop.Token), $null
            while (-not $messages.IsCompleted) {
                if ($messages.TryTake([ref] $message, 250)) { , $message } else { [Environment]::ProcessorCount }
            }
            [Environment]::ProcessorCount
        }
        finally { $stop.Cancel() }
        """;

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
        if (
            session.Runspace.RunspaceStateInfo.State != RunspaceState.Opened
            || session.Availability != RunspaceAvailability.Available
        )
        {
            Failure =
                $"the session is {(session.Runspace.RunspaceStateInfo.State == RunspaceState.Opened ? "busy" : session.Runspace.RunspaceStateInfo.State.ToString().ToLowerInvariant())}";
            return;
        }

        shell = PowerShell.Create();
        shell.Runspace = session.Runspace;
        shell
            .AddScript(Script, useLocalScope: true)
            .AddArgument($"PermPS {typeof(Matrix).Module.ModuleVersionId}")
            .AddArgument(hasJob ? null : Portable("PermPS.Engine.dll"))
            .AddArgument(hasJob ? null : Portable("MathNet.Numerics.dll"))
            .AddArgument(hasJob ? null : job.Value)
            .AddArgument(RemoteJob.Pack(batch))
            .AddArgument(threads);
        var output = new PSDataCollection<PSObject>();
        output.DataAdded += (_, _) =>
        {
            output.ReadAll().ToList().ForEach(message => messages.Enqueue(message.BaseObject));
            wake();
        };
        shell.InvocationStateChanged += (_, _) => wake();
        (deadline, hasJob) = (Environment.TickCount64 + 1000 * (hasJob ? SilentSeconds : FirstSilentSeconds), true);

        // Sending blocks for as long as a hung host does not read.
        PowerShell starting = shell;
        Task.Factory.StartNew(
            () =>
            {
                try
                {
                    starting.BeginInvoke<PSObject, PSObject>(null, output);
                }
                catch (Exception error)
                {
                    messages.Enqueue(error.Message);
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    /// <summary>Hands finished units to the job, and notices the end of the batch or of the host.</summary>
    public void Collect(Job job)
    {
        PSInvocationStateInfo? state = shell?.InvocationStateInfo;
        while (messages.TryDequeue(out object? message))
        {
            deadline = Environment.TickCount64 + 1000 * SilentSeconds;
            (Cores, Failure) = (threads == 0 && message is int cores ? cores : Cores, Failure ?? message as string);
            if (message is byte[] finished)
            {
                RemoteJob.Deliver(finished, job);
                Delivered++;
            }
        }

        if (state?.State == PSInvocationState.Completed && Batch.TrueForAll(job.Has))
        {
            shell!.Dispose();
            shell = null;
        }
        else if (state is not null)
        {
            Failure ??=
                state.State
                    is PSInvocationState.Failed
                        or PSInvocationState.Stopped
                        or PSInvocationState.Disconnected
                        or PSInvocationState.Completed
                    ? state.Reason?.Message ?? "its work was ended"
                : Environment.TickCount64 > deadline ? "it has stopped answering"
                : null;
        }
    }

    /// <summary>Ends the batch. The task may never finish for a host that hangs.</summary>
    public Task Stop()
    {
        (PowerShell? running, shell) = (shell, null);
        return running is null
            ? Task.CompletedTask
            : Task.Factory.StartNew(
                () =>
                {
                    SpinWait.SpinUntil(() => running.InvocationStateInfo.State != PSInvocationState.NotStarted, 1000);
                    running.Stop();
                    running.Dispose();
                },
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
    }

    /// <summary>The copy that runs on every platform, which lies above any precompiled one.</summary>
    private static byte[] Portable(string file)
    {
        string folder = Path.GetDirectoryName(typeof(Matrix).Assembly.Location)!;
        return File.ReadAllBytes(
            Path.Combine(Path.GetFileName(folder) == "bin" ? folder : Path.GetDirectoryName(folder)!, file)
        );
    }
}
