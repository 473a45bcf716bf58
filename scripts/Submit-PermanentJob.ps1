#Requires -Version 7.4
<#
.SYNOPSIS
Runs Get-Permanent on Slurm: a job array with a task for each share, and a last job that combines them.
.DESCRIPTION
The last job runs whether or not the tasks succeed, and computes what they left undone. It writes result.txt and
result.json into the checkpoint folder. The matrix, the folder, PermPS and pwsh must have the same paths on every node.
Where the cluster's arrays are too short for all shares, there are several, and SharesJobId lists them with commas.
With --clusters in -SbatchArgument, all jobs go where the first one went, and Cluster names that cluster.
.EXAMPLE
./Submit-PermanentJob.ps1 m.csv ./run -ShardCount 100 -CpusPerTask 8 -Options @{ Method = 'Exact'; Force = $true } -SbatchArgument '--time=4:00:00'
#>
[CmdletBinding(SupportsShouldProcess)]
param(
    # The matrix file.
    [Parameter(Mandatory, Position = 0)] [string] $Path,

    # The folder for the plan, the finished units, the logs and the result.
    [Parameter(Mandatory, Position = 1)] [string] $Checkpoint,

    [Parameter(Mandatory)] [ValidateRange(1, 100000)] [int] $ShardCount,

    [ValidateRange(1, 4096)] [int] $CpusPerTask = 1,

    # Further parameters of Get-Permanent.
    [hashtable] $Options = @{},

    # Further parameters of Import-Matrix.
    [hashtable] $ImportOptions = @{},

    # Passed to every call of sbatch, such as '--partition=long'.
    [string[]] $SbatchArgument = @(),

    # The command that starts PowerShell on a node. The default is the one that runs this script.
    [string[]] $PowerShell = @([Environment]::ProcessPath; if ([Environment]::ProcessPath -match 'dotnet(\.exe)?$') { "$PSHOME/pwsh.dll" }),

    # The most shares that run at once. The default leaves that to the cluster.
    [ValidateRange(1, 100000)] [int] $MaxRunning
)

$ErrorActionPreference = 'Stop'

# Tab completion escapes brackets. A name that really has the backticks wins.
function Resolve-Typed([string] $Typed) {
    [string] $plain = (Test-Path -LiteralPath $Typed) ? $Typed : [WildcardPattern]::Unescape($Typed)
    $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($plain)
}

# The settings reach the nodes as text, which an encoding does not survive. Its code page does.
function ConvertTo-Sendable([hashtable] $Table) {
    [hashtable] $sendable = @{}
    foreach ($name in $Table.Keys) {
        $sendable[$name] = $Table[$name] -is [Text.Encoding] ? $Table[$name].CodePage : $Table[$name]
    }
    $sendable
}

# An --array of the caller's would also multiply the combining job, so only its throttle is kept.
function Split-ArrayArgument([string[]] $Arguments) {
    [string[]] $others = @()
    [int] $throttle = 0
    for ($k = 0; $k -lt $Arguments.Count; $k++) {
        if ($Arguments[$k] -cnotmatch '^(-a|--ar(r|ra|ray)?(=|$))(?<tasks>.*)') {
            $others += $Arguments[$k]
            continue
        }
        [string] $tasks = $Matches.tasks ? $Matches.tasks : $Arguments[++$k]
        if ($tasks -match '%(\d+)$') { $throttle = $Matches[1] }
        Write-Warning "The array '$tasks' in -SbatchArgument counts only for its throttle. Use -ShardCount and -MaxRunning."
    }
    @{ Others = $others; Throttle = $throttle }
}

# The clusters that sbatch may choose from. The last argument wins, and any wins over the environment.
# None stands for the local one, which also answers for 'all'.
function Get-NamedCluster([string[]] $Arguments) {
    [string] $names = $env:SBATCH_CLUSTERS ?? $env:SLURM_CLUSTERS
    for ($k = 0; $k -lt $Arguments.Count; $k++) {
        if ($Arguments[$k] -cmatch '^(-M|--clusters?(=|$))(?<names>.*)') {
            $names = $Matches.names ? $Matches.names : $Arguments[++$k]
        }
    }
    $names.Split(',').Where({ $_ -notin '', 'all' })
}

function Get-ClusterArgument([string] $Name) { if ($Name) { "--clusters=$Name" } }

# The most tasks that one array may have, when they count from 1. It refuses more shares than the cluster can hold.
function Get-LongestArray([string] $Cluster) {
    [string[]] $where = @(Get-ClusterArgument $Cluster)
    [string] $config = scontrol @where show config | Out-String
    if ($LASTEXITCODE) { throw "scontrol could not tell the cluster's limits: it ended with exit code $LASTEXITCODE." }
    function Get-Limit([string] $Name) { $config -match "\b$Name\s*=\s*(\d+)" ? [long] $Matches[1] : [int]::MaxValue }

    [long] $mostJobs = Get-Limit 'MaxJobCount'
    if ($ShardCount -ge $mostJobs) {
        throw "The cluster holds at most $mostJobs jobs (MaxJobCount), and each share is one. Use a -ShardCount well below that."
    }
    [long] $longest = [Math]::Min((Get-Limit 'MaxArraySize') - 1, (Get-Limit 'max_array_tasks'))
    if ($longest -lt 1) { throw 'The cluster allows no job arrays (MaxArraySize). Submit Get-Permanent -Shard yourself.' }
    $longest
}

# Of two like arguments sbatch takes the later. So the caller may replace the defaults, but not what links the jobs.
function Submit-Job([string] $Work, [string[]] $Defaults, [string[]] $Links) {
    [string] $unpack = "`$manifest, `$import, `$get, `$count = [Management.Automation.PSSerializer]::Deserialize('$($settings.Replace("'", "''"))')"
    [string] $script = "`$ErrorActionPreference = 'Stop'; $unpack; Import-Module `$manifest; $Work"
    [string] $start = $PowerShell.ForEach({ "'" + $_.Replace("'", "'\''") + "'" }) -join ' '
    [string] $command = "$start -NoProfile -NonInteractive -OutputFormat Text -EncodedCommand $([Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($script)))"
    [string[]] $where = @(Get-ClusterArgument $queued.Cluster)
    [string] $answer = sbatch --parsable "--cpus-per-task=$CpusPerTask" @Defaults @passedOn @where @Links "--wrap=$command"
    if ($LASTEXITCODE) { throw "sbatch failed with exit code $LASTEXITCODE." }
    [string] $id, $queued.Cluster = $answer.Trim().Split(';')
    $id
}

# Returns a sentence on what is left in the queue.
function Stop-Array([string[]] $Arrays) {
    [string[]] $arguments = @(Get-ClusterArgument $queued.Cluster) + $Arrays
    try {
        scancel @arguments | Out-Host
        if ($LASTEXITCODE) { throw "exit code $LASTEXITCODE" }
        'No job of this run is left in the queue.'
    }
    catch {
        "scancel failed too ($_), so jobs of this run may still be queued. End them with: scancel $arguments"
    }
}

# A throttle holds for one array, so under one each array waits for the one before.
function Submit-Array([int] $Before, [int] $Tasks, [string] $Previous) {
    [string] $work = "Import-Matrix @import | Get-Permanent @get -Shard ($Before + `$env:SLURM_ARRAY_TASK_ID) -ShardCount `$count"
    [string] $log = $Before ? "share-$Before+%a.log" : 'share-%a.log'
    [string[]] $links = $throttle ? "--array=1-$Tasks%$throttle" : "--array=1-$Tasks"
    if ($throttle -and $Previous) { $links += "--dependency=afterany:$Previous" }
    Submit-Job $work '--job-name=permps', "--output=$logs/$log" $links
}

function Submit-Combination([string[]] $Arrays) {
    [string] $work = {
        $result = Import-Matrix @import | Get-Permanent @get
        $result | Select-Object Name, @{ Name = 'Value'; Expression = { "$($_.Value)" } }, LogValue, LogLower, LogUpper, RelativeError, IsExact, IsReliable, Method, Seed |
            ConvertTo-Json -EnumsAsStrings | Set-Content -LiteralPath "$($get.Checkpoint)/result.json"
        "$result" | Tee-Object -LiteralPath "$($get.Checkpoint)/result.txt"
    }
    Submit-Job $work '--job-name=permps-combine', "--output=$logs/combine.log" "--dependency=afterany:$($Arrays -join ':')"
}

[string] $manifest = Convert-Path -LiteralPath "$PSScriptRoot/../PermPS.psd1"
[string] $folder = Resolve-Typed $Checkpoint
[string] $file = Resolve-Typed $Path
[hashtable] $import = (ConvertTo-Sendable $ImportOptions) + @{ LiteralPath = $file }
[hashtable] $get = $Options + @{ Checkpoint = $folder; ThrottleLimit = $CpusPerTask }
[string] $settings = [Management.Automation.PSSerializer]::Serialize(@($manifest, $import, $get, $ShardCount), 4)

[hashtable] $given = Split-ArrayArgument $SbatchArgument
[string[]] $passedOn = $given.Others
[int] $throttle = $MaxRunning ? $MaxRunning : $given.Throttle

if (-not $PSCmdlet.ShouldProcess($folder, "Submit $ShardCount shares to Slurm")) { return }
$null = Get-Command sbatch, scontrol
[string[]] $candidates = @(Get-NamedCluster $passedOn)
[int] $longestArray = (($candidates ? $candidates : '') | ForEach-Object { Get-LongestArray $_ } | Measure-Object -Minimum).Minimum

# Planning here, from the text that the nodes get, shows a bad file, option or refusal at once, and spares every task
# the pilots. The last of so many shares is empty.
Import-Module $manifest
$null, $import, $get, $null = [Management.Automation.PSSerializer]::Deserialize($settings)
Import-Matrix @import | Get-Permanent @get -Shard ([int]::MaxValue) -ShardCount ([int]::MaxValue)
[string] $logs = [IO.Directory]::CreateDirectory("$folder/logs").FullName.Replace('%', '%%')

# A job's number holds on one cluster only, so all jobs follow the first.
[hashtable] $queued = @{ Cluster = $null }
[string[]] $arrays = @()
try {
    for ($before = 0; $before -lt $ShardCount; $before += $longestArray) {
        $arrays += Submit-Array $before ([Math]::Min($longestArray, $ShardCount - $before)) ($arrays | Select-Object -Last 1)
    }
    [string] $combine = Submit-Combination $arrays
}
catch {
    [string] $cause = $_
    throw "$cause $($arrays ? (Stop-Array $arrays) : 'No job of this run is left in the queue.')"
}

[pscustomobject] @{ SharesJobId = $arrays -join ','; CombineJobId = $combine; Result = "$folder/result.txt"; Cluster = $queued.Cluster }
