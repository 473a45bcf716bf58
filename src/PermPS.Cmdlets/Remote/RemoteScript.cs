using System.Management.Automation;

namespace PermPS.Cmdlets;

/// <summary>
/// What a session runs for one batch. It gets our engine in memory, whatever the host has installed, and nothing is
/// written to its disk. It writes each finished unit as bytes, and between them its number of cores as a sign of life.
/// </summary>
internal static class RemoteScript
{
    // This must also parse on Windows PowerShell, to tell its user what is wrong.
    private const string Text = """
        param([string] $Build, [byte[]] $Engine, [byte[]] $Numerics, [byte[]] $Job, [byte[]] $Units, [int] $Threads)
        $ErrorActionPreference = 'Stop'
        if ($PSVersionTable.PSVersion.Major -lt 7 -or [Environment]::Version.Major -lt 8) {
            $advice = 'With WinRM, use -ConfigurationName PowerShell.7.'
            throw "It runs PowerShell $($PSVersionTable.PSVersion), and PermPS needs 7.4 or later. $advice"
        }

        # Between batches, the process keeps one engine for each build and one job for each runspace.
        $domain = [AppDomain]::CurrentDomain
        $jobSlot = "PermPS job $([runspace]::DefaultRunspace.InstanceId)"
        if ($Job) {
            if (-not $domain.GetData($Build)) {
                $context = [Runtime.Loader.AssemblyLoadContext]::new('PermPS')
                $null = $context.LoadFromStream([IO.MemoryStream]::new($Numerics))
                $domain.SetData($Build, $context.LoadFromStream([IO.MemoryStream]::new($Engine)))
            }
            $serve = $domain.GetData($Build).GetType('PermPS.Run.RemoteJob').GetMethod('Serve')
            $domain.SetData($jobSlot, $serve.Invoke($null, @(, $Job)))
        }

        $stop = [Threading.CancellationTokenSource]::new()
        try {
            $messages = $domain.GetData($jobSlot).Invoke($Units, $Threads, $stop.Token)
            $message = $null
            while (-not $messages.IsCompleted) {
                if ($messages.TryTake([ref] $message, 250)) { , $message } else { [Environment]::ProcessorCount }
            }
            [Environment]::ProcessorCount
        }
        finally { $stop.Cancel() }
        """;

    /// <param name="job">Null for a session that has the job already, and with it the engine.</param>
    public static void AddTo(PowerShell shell, byte[]? job, byte[] units, int threads) =>
        shell
            .AddScript(Text, useLocalScope: true)
            .AddArgument($"PermPS {typeof(Matrix).Module.ModuleVersionId}")
            .AddArgument(job is null ? null : PortableAssembly("PermPS.Engine.dll"))
            .AddArgument(job is null ? null : PortableAssembly("MathNet.Numerics.dll"))
            .AddArgument(job)
            .AddArgument(units)
            .AddArgument(threads);

    /// <summary>The copy that runs on every platform, which lies above any precompiled one.</summary>
    private static byte[] PortableAssembly(string file)
    {
        string loadedFrom = Path.GetDirectoryName(typeof(Matrix).Assembly.Location)!;
        bool isPrecompiled = Path.GetFileName(loadedFrom) != "bin";
        string folder = isPrecompiled ? Path.GetDirectoryName(loadedFrom)! : loadedFrom;
        return File.ReadAllBytes(Path.Combine(folder, file));
    }
}
