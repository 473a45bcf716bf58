#Requires -Version 7.4
<#
.SYNOPSIS
Builds, runs, tests, measures and packs PermPS. It needs the .NET 10 SDK.
.PARAMETER Task
Build        compiles the module and its companion PermPS.Solver, after which Import-Module ./PermPS.psd1 works. The other tasks do this first.
Run          estimates the permanent of the matrix at -Path. It neither downloads nor builds the companion.
Test         runs the xunit and Pester tests.
Integration  runs the tests that need a browser, sshd, Slurm or PowerShell 7.4. As root on Debian, it installs those.
Arm          checks that every method gives the same bits on Arm64, under qemu. It needs Debian 12 on x64, and downloads the rest.
Lint         checks formatting, and compiles everything with the analyzers on.
Benchmark    runs the benchmarks that -Filter names.
Calibrate    measures how often the intervals hold the truth.
Pack         writes artifacts/PermPS.<version>.nupkg, and PermPS.Solver.<version>.nupkg for all platforms.
Install      installs both modules for the current user.
.EXAMPLE
./build.ps1 -Task Run -Path examples/rota.csv
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Run', 'Test', 'Integration', 'Arm', 'Lint', 'Benchmark', 'Calibrate', 'Pack', 'Install')]
    [string] $Task = 'Build',

    # For Run: the matrix file.
    [string] $Path = "$PSScriptRoot/examples/chessboard.csv",

    # For Run: read every non-zero entry as 1.
    [switch] $Pattern,

    # For Benchmark: names with commas between them, as the headings of docs/benchmarks.md give them.
    [string[]] $Filter = '*'
)

$ErrorActionPreference = 'Stop'

# A process cannot unload the assemblies that a task loads. So a call from a prompt or a script gets a process of its own.
[bool] $hasCaller = $MyInvocation.Line -ne ''
if ($hasCaller) {
    [string[]] $arguments = @(
        if ([Environment]::ProcessPath -match 'dotnet(\.exe)?$') { "$PSHOME/pwsh.dll" }
        '-NoProfile', '-File', $PSCommandPath
        $PSBoundParameters.GetEnumerator().ForEach({ "-$($_.Key):$($_.Value -join ',')" })
    )
    & ([Environment]::ProcessPath) $arguments
    exit $LASTEXITCODE
}

foreach ($part in 'Compile', 'Solver', 'Help', 'Test', 'Integration', 'Arm', 'Package') { . "$PSScriptRoot/build/$part.ps1" }
if ($Task -ne 'Lint') { Build-Module }
if ($Task -notin 'Lint', 'Run') { Build-Solver }

switch ($Task) {
    'Run' {
        Import-Module "$PSScriptRoot/PermPS.psd1"
        try {
            Import-Matrix $Path -Pattern:$Pattern | Get-Permanent -Particles 5000
        }
        catch {
            $Host.UI.WriteErrorLine($_.Exception.Message)
            exit 1
        }
    }
    'Test' { exit (Write-Tally (Invoke-XunitSuite), (Invoke-PesterSuite 'tests/Pester')) }
    'Integration' { exit (Write-Tally (Invoke-IntegrationSuite)) }
    'Arm' { exit (Write-Tally (Invoke-ArmSuite)) }
    'Lint' { Invoke-Lint }
    'Benchmark' {
        [string[]] $names = $Filter -split ','
        [string[]] $scripted = 'Module', 'Rules', 'Search'
        [string[]] $compiled = $names.Where({ $_ -notin $scripted })
        if ($compiled) { Invoke-Dotnet (Build-Program 'benchmarks/PermPS.Benchmarks'), ($compiled -join ',') }
        foreach ($name in $scripted.Where({ $_ -in $names -or '*' -in $names })) { & "$PSScriptRoot/benchmarks/Measure-$name.ps1" }
    }
    'Calibrate' { Invoke-Dotnet (Build-Program 'benchmarks/PermPS.Benchmarks'), 'Calibration' }
    'Pack' { New-Package }
    'Install' { Install-ForUser }
}
