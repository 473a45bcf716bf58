# Dot-sourced by every integration test: the helpers of the Pester tests, and ways to run other processes.
. "$PSScriptRoot/../Pester/Setup.ps1"

# As a .NET tool, PowerShell is dotnet with pwsh.dll.
$script:Pwsh = @([Environment]::ProcessPath; if ([Environment]::ProcessPath -match 'dotnet(\.exe)?$') { "$PSHOME/pwsh.dll" })

function Start-Program([string[]] $Command, [hashtable] $Environment = @{}, [string] $Folder = $TestDrive) {
    $start = [Diagnostics.ProcessStartInfo]::new($Command[0], [string[]] @($Command | Select-Object -Skip 1))
    $start.RedirectStandardOutput = $start.RedirectStandardError = $start.RedirectStandardInput = $true
    $start.WorkingDirectory = $Folder
    foreach ($name in $Environment.Keys) {
        if ($null -eq $Environment[$name]) { $null = $start.Environment.Remove($name) } else { $start.Environment[$name] = $Environment[$name] }
    }
    $process = [Diagnostics.Process]::Start($start)
    $process.StandardInput.Close()
    $process | Add-Member -NotePropertyMembers @{ Output = $process.StandardOutput.ReadToEndAsync(); Errors = $process.StandardError.ReadToEndAsync() } -PassThru
}

function Invoke-Program([string[]] $Command, [hashtable] $Environment = @{}, [string] $Folder = $TestDrive) {
    $process = Start-Program $Command $Environment $Folder
    if (-not $process.WaitForExit(400000)) { $process.Kill($true) }
    if ($process.ExitCode) { throw "$($Command[0]) ended with $($process.ExitCode): $($process.Output.Result) $($process.Errors.Result)" }
    $process.Output.Result.Trim() -split '\r?\n'
}

function Get-ShellCommand([string] $Script, [string[]] $Shell = $Pwsh) {
    $Shell + '-NoProfile', '-NonInteractive', '-Command', "`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'SilentlyContinue'; $Script"
}

function Get-FreePort {
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    try { $listener.LocalEndpoint.Port } finally { $listener.Stop() }
}

function Get-UnitCount([string] $Folder) { @(Get-ChildItem $Folder -Filter permps-unit-* -ErrorAction Ignore).Count }
