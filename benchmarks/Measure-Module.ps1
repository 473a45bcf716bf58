#Requires -Version 7.4
# What only shows in PowerShell: start-up, the pipeline, reading beside Import-Csv, checkpoints, and remoting where sshd can run.
[CmdletBinding()]
param(
    # Sets the length of the job for checkpoints and remoting. The default takes about a minute on two cores.
    [int] $Particles = 48000000
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
. "$PSScriptRoot/../tests/Integration/Setup.ps1"
. "$PSScriptRoot/../tests/Integration/Sshd.ps1"
[string] $folder = [IO.Directory]::CreateTempSubdirectory('permps').FullName

# Each of the blocks runs in turn, several times. Returns their median seconds.
function Measure-Turn([scriptblock[]] $Blocks, [int] $Turns) {
    $times = 1..$Turns | ForEach-Object { , @($Blocks.ForEach({ (Measure-Command $_).TotalSeconds })) }
    0..($Blocks.Count - 1) | ForEach-Object { [int] $k = $_; @($times | ForEach-Object { $_[$k] } | Sort-Object)[[Math]::Floor($Turns / 2)] }
}

try {
    '', '## Module', ''
    $bare, $first, $fromFile = Measure-Turn -Turns 11 @(
        { Invoke-Program (Get-ShellCommand "(1, 1), (1, 1) | ForEach-Object { `$_ } | Select-Object -First 1") -Folder $folder }
        { Invoke-Program (Get-ShellCommand "Import-Module '$Manifest'; (Get-Permanent ((1, 1), (1, 1))).LogValue | ForEach-Object { `$_ } | Select-Object -First 1") -Folder $folder }
        { Invoke-Program (Get-ShellCommand "Import-Module '$Manifest'; (Import-Matrix '$Root/examples/toy.csv' | Get-Permanent).LogValue | ForEach-Object { `$_ } | Select-Object -First 1") -Folder $folder }
    )
    '- A one-line script takes {0:0.00} s. Import and a first answer add {1:0.00} s, or {2:0.00} s from a file.' -f $bare, ($first - $bare), ($fromFile - $bare)

    $random = [Random]::new(1)
    $binary = 1..10000 | ForEach-Object { New-Matrix Random 8 -Fill 0.7 -Seed $_ }
    $real = 1..10000 | ForEach-Object { , [double[][]] @(foreach ($i in 1..8) { , @(foreach ($j in 1..8) { $random.NextDouble() }) }) } | ConvertTo-Matrix
    '- 10,000 matrices of 8 x 8 pass through Get-Permanent in {0:0.00} s if 0/1, and {1:0.00} s if real.' -f (Measure-Turn { $binary | Get-Permanent }, { $real | Get-Permanent } 3)

    New-Matrix Random 2000 -Seed 1 | Export-Matrix "$folder/large.csv"
    [string[]] $names = 1..2000
    $ours, $theirs = Measure-Turn { Import-Matrix "$folder/large.csv" }, { Import-Csv "$folder/large.csv" -Header $names } 3
    '- A CSV file of 2,000 x 2,000 reads in {0:0.00} s, {1:0} times as fast as Import-Csv.' -f $ours, ($theirs / $ours)

    [hashtable] $job = @{ Matrix = New-Matrix Grid 8; Seed = 1 }
    $plain, $stored = Measure-Turn { Get-Permanent @job -Particles ($Particles / 12) }, { Get-Permanent @job -Particles ($Particles / 12) -Checkpoint "$folder/$([guid]::NewGuid())" } 5
    '- A job of {0:0.0} s takes {1:+0.0%;-0.0%} with a checkpoint.' -f $plain, ($stored / $plain - 1)

    if ((Test-Path /usr/sbin/sshd) -and [Environment]::UserName -eq 'root') {
        [hashtable] $server = Start-Sshd $folder $Pwsh
        try {
            $sessions = 1, 2 | ForEach-Object { New-LocalSession $server }
            $local, $remote = Measure-Turn { Get-Permanent @job -Particles $Particles -ThrottleLimit 2 }, { Get-Permanent @job -Particles $Particles -ThrottleLimit 1 -Session $sessions } 3
            '- A job of {0:0} s on two local threads takes {1:+0.0%;-0.0%} on two single-thread sessions.' -f $local, ($remote / $local - 1)
        }
        finally {
            $sessions | Remove-PSSession
            $server.Process.Kill()
        }
    }
}
finally { Remove-Item -LiteralPath $folder -Recurse -Force }
