#Requires -Version 7.4
# Rotas and placements, from the command that states each to its count and to one draw. Each runs in a new process.
[CmdletBinding()]
param(
    [string[]] $Case = '*',

    # Set in the process that measures one case.
    [ValidateSet('Count', 'Draw')]
    [string] $Question
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = $WarningPreference = 'SilentlyContinue'
Set-Location -LiteralPath "$PSScriptRoot/rules"
[object[]] $cases = Import-Csv cases.csv | Where-Object { [string] $name = $_.Case; $Case.Where({ $name -like $_ }) }

if ($Question) {
    Import-Module "$PSScriptRoot/../PermPS.psd1"
    [scriptblock] $state = [scriptblock]::Create($cases[0].Matrix)
    [Diagnostics.Stopwatch] $clock = [Diagnostics.Stopwatch]::StartNew()
    $answer = $Question -eq 'Count' ? (& $state | Get-Permanent -Seed 1) : (& $state | Get-RandomMatching -Seed 1)
    return @{
        Seconds    = $clock.Elapsed.TotalSeconds
        Megabytes  = [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64 / 1e6
        Log        = $answer[0].LogValue
        Error      = $answer[0].RelativeError
        IsReliable = $answer[0].IsReliable
    } | ConvertTo-Json
}

function Measure-Question([string] $Name, [string] $Asked) {
    [string[]] $shell = @(if ([Environment]::ProcessPath -match 'dotnet(\.exe)?$') { "$PSHOME/pwsh.dll" })
    & ([Environment]::ProcessPath) @shell -NoProfile -File $PSCommandPath -Case $Name -Question $Asked | ConvertFrom-Json
}

'', '## Rules', '', '| Case | Count, s | Error | Off the reference by | One draw, s | Peak MB |', '| --- | --- | --- | --- | --- | --- |'
foreach ($each in $cases) {
    $count, $draw = 'Count', 'Draw' | ForEach-Object { Measure-Question $each.Case $_ }
    [string] $doubt = $count.IsReliable ? '' : ', not reliable'
    [double] $off = [Math]::Exp($count.Log - $each.LogCount) - 1
    '| {0} | {1:0.00} | ± {2:0.00%}{3} | {4:+0.00%;-0.00%} | {5:0.00} | {6:0} |' -f $each.Case, $count.Seconds, $count.Error, $doubt, $off, $draw.Seconds, [Math]::Max($count.Megabytes, $draw.Megabytes)
}
