#Requires -Version 7.4
<#
.SYNOPSIS
Builds, runs, tests and measures PermPS. It needs the .NET 10 SDK.
.PARAMETER Task
Build        compiles the module, after which Import-Module ./PermPS.psd1 works.
Run          builds, and estimates the permanent of the matrix at -Path.
Test         builds, and runs the xunit and Pester tests.
Lint         checks formatting, and compiles everything with the analyzers on.
Benchmark    builds, and runs the benchmarks that match -Filter.
.EXAMPLE
./build.ps1 -Task Run -Path examples/rota.csv
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Run', 'Test', 'Lint', 'Benchmark')]
    [string] $Task = 'Build',

    # For Run: the matrix file.
    [string] $Path = "$PSScriptRoot/examples/chessboard.csv",

    # For Run: read every non-zero entry as 1.
    [switch] $Pattern,

    # For Benchmark: which ones to run, such as Sweep.
    [string] $Filter = '*'
)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/build/Compile.ps1"
. "$PSScriptRoot/build/Test.ps1"

switch ($Task) {
    'Build' { Build-Module }
    'Run' {
        Build-Module
        Import-Module "$PSScriptRoot/PermPS.psd1"
        try {
            Import-Matrix $Path -Pattern:$Pattern | Get-Permanent -Particles 5000
        }
        catch {
            $Host.UI.WriteErrorLine($_.Exception.Message)
            exit 1
        }
    }
    'Test' {
        Build-Module
        exit (Write-Tally (Invoke-XunitSuite), (Invoke-PesterSuite 'tests/Pester'))
    }
    'Lint' { Invoke-Lint }
    'Benchmark' {
        Build-Module
        Invoke-Dotnet (Build-Program 'benchmarks/PermPS.Benchmarks') $Filter
    }
}
