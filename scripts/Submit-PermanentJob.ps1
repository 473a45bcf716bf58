#Requires -Version 7.4
<#
.SYNOPSIS
Runs Get-Permanent on Slurm: a job array with a task for each share, and a last job that combines them.
.DESCRIPTION
The last job runs whether or not the tasks succeed, and computes what they left undone. It writes result.txt and
result.json into the checkpoint folder. The matrix, the folder, PermPS and pwsh must have the same paths on every node.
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

    # Passed to both calls of sbatch, such as '--partition=long'.
    [string[]] $SbatchArgument = @(),

    # The command that starts PowerShell on a node. The default is the one that runs this script.
    [string[]] $PowerShell = @([Environment]::ProcessPath; if ([Environment]::ProcessPath -match 'dotnet(\.exe)?$') { "$PSHOME/pwsh.dll" })
)

$ErrorActionPreference = 'Stop'
[string] $manifest = Convert-Path -LiteralPath "$PSScriptRoot/../PermPS.psd1"
[string] $folder = $PSCmdlet.GetUnresolvedProviderPathFromPSPath($Checkpoint)
[hashtable] $import = $ImportOptions + @{ LiteralPath = Convert-Path -LiteralPath $Path }
[hashtable] $get = $Options + @{ Checkpoint = $folder; ThrottleLimit = $CpusPerTask }

function Submit-Job([scriptblock] $Work, [string[]] $Arguments) {
    [string] $settings = [Management.Automation.PSSerializer]::Serialize(@($manifest, $import, $get, $ShardCount), 4).Replace("'", "''")
    [string] $script = "`$ErrorActionPreference = 'Stop'; `$manifest, `$import, `$get, `$count = [Management.Automation.PSSerializer]::Deserialize('$settings'); Import-Module `$manifest; $Work"
    [string] $start = $PowerShell.ForEach({ "'" + $_.Replace("'", "'\''") + "'" }) -join ' '
    [string] $command = "$start -NoProfile -NonInteractive -OutputFormat Text -EncodedCommand $([Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($script)))"
    [string] $answer = sbatch --parsable "--cpus-per-task=$CpusPerTask" @Arguments @SbatchArgument "--wrap=$command"
    if ($LASTEXITCODE) { throw "sbatch failed with exit code $LASTEXITCODE." }
    $answer.Split(';')[0]
}

if ($PSCmdlet.ShouldProcess($folder, "Submit $ShardCount shares to Slurm")) {
    $null = Get-Command sbatch

    # Planning here shows a bad file or a refusal at once, and spares every task the pilots. The last of so many shares is empty.
    Import-Module $manifest
    Import-Matrix @import | Get-Permanent @get -Shard ([int]::MaxValue) -ShardCount ([int]::MaxValue)
    [string] $logs = [IO.Directory]::CreateDirectory("$folder/logs").FullName.Replace('%', '%%')

    [string] $shares = Submit-Job { Import-Matrix @import | Get-Permanent @get -Shard $env:SLURM_ARRAY_TASK_ID -ShardCount $count } `
        '--job-name=permps', "--array=1-$ShardCount", "--output=$logs/share-%a.log"
    [string] $combine = Submit-Job {
        $result = Import-Matrix @import | Get-Permanent @get
        $result | Select-Object Name, @{ Name = 'Value'; Expression = { "$($_.Value)" } }, LogValue, LogLower, LogUpper, RelativeError, IsExact, IsReliable, Method, Seed |
            ConvertTo-Json -EnumsAsStrings | Set-Content -LiteralPath "$($get.Checkpoint)/result.json"
        "$result" | Tee-Object -LiteralPath "$($get.Checkpoint)/result.txt"
    } '--job-name=permps-combine', "--dependency=afterany:$shares", "--output=$logs/combine.log"

    [pscustomobject] @{ SharesJobId = $shares; CombineJobId = $combine; Result = "$folder/result.txt" }
}
