using System.Management.Automation;

namespace PermPS.Cmdlets;

/// <summary>
/// What a session runs for one batch. It gets our engine in memory, whatever the host has installed, and nothing is
/// written to its disk. It writes each finished unit as bytes, and between them its number of cores as a sign of life.
/// </summary>
internal static class RemoteScript
{
    /// <summary>Endpoints commonly cap an object at 10 MB, and bytes grow by a third on the way.</summary>
    private const int PieceBytes = 1 << 20;

    // This must also parse on Windows PowerShell, to tell its user what is wrong.
    private const string Text = """
        param([string] $Build, [int[]] $Lengths, [int] $Threads)
        $ErrorActionPreference = 'Stop'
        if ($PSVersionTable.PSVersion.Major -lt 7 -or [Environment]::Version.Major -lt 8) {
            $advice = 'With WinRM, use -ConfigurationName PowerShell.7.'
            throw "It runs PowerShell $($PSVersionTable.PSVersion), and PermPS needs 7.4 or later. $advice"
        }

        $received = [IO.MemoryStream]::new()
        foreach ($piece in $input) { $received.Write($piece, 0, $piece.Length) }
        $received.Position = 0
        $reader = [IO.BinaryReader]::new($received)
        $units, $job, $engine, $numerics = foreach ($length in $Lengths) { , $reader.ReadBytes($length) }

        # Between batches, the process keeps one engine for each build and one job for each runspace.
        $domain = [AppDomain]::CurrentDomain
        $jobSlot = "PermPS job $([runspace]::DefaultRunspace.InstanceId)"
        if ($job) {
            if (-not $domain.GetData($Build)) {
                $context = [Runtime.Loader.AssemblyLoadContext]::new('PermPS')
                $null = $context.LoadFromStream([IO.MemoryStream]::new($numerics))
                $domain.SetData($Build, $context.LoadFromStream([IO.MemoryStream]::new($engine)))
            }
            $serve = $domain.GetData($Build).GetType('PermPS.Run.RemoteJob').GetMethod('Serve')
            $domain.SetData($jobSlot, $serve.Invoke($null, @(, $job)))
        }

        $stop = [Threading.CancellationTokenSource]::new()
        try {
            $messages = $domain.GetData($jobSlot).Invoke($units, $Threads, $stop.Token)
            $message = $null
            while (-not $messages.IsCompleted) {
                if ($messages.TryTake([ref] $message, 250)) { , $message } else { [Environment]::ProcessorCount }
            }
            [Environment]::ProcessorCount
        }
        finally { $stop.Cancel() }
        """;

    /// <param name="job">Null for a session that has the job already, and with it the engine.</param>
    /// <returns>The input that the script must get.</returns>
    public static PSDataCollection<byte[]> AddTo(PowerShell shell, byte[]? job, byte[] units, int threads)
    {
        byte[][] parts = job is null
            ? [units, []]
            : [units, job, PortableAssembly("PermPS.Engine.dll"), PortableAssembly("MathNet.Numerics.dll")];
        shell
            .AddScript(Text, useLocalScope: true)
            .AddArgument($"PermPS {typeof(Matrix).Module.ModuleVersionId}")
            .AddArgument(Array.ConvertAll(parts, part => part.Length))
            .AddArgument(threads);

        var pieces = new PSDataCollection<byte[]>([.. parts.SelectMany(part => part.Chunk(PieceBytes))]);
        pieces.Complete();
        return pieces;
    }

    /// <summary>The copy that runs on every platform, which lies above any precompiled one.</summary>
    private static byte[] PortableAssembly(string file)
    {
        string loadedFrom = Path.GetDirectoryName(typeof(Matrix).Assembly.Location)!;
        bool isPrecompiled = Path.GetFileName(loadedFrom) != "bin";
        string folder = isPrecompiled ? Path.GetDirectoryName(loadedFrom)! : loadedFrom;
        return File.ReadAllBytes(Path.Combine(folder, file));
    }
}
