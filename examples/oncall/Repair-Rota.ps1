#Requires -Version 7.4
# The leave has changed since the rota was published. This makes the fewest changes that put it right, none before
# -Today, and lists them. Importing the new calendar updates the events of the old one. It needs PermPS.Solver.
param(
    [Parameter(Mandatory)] [datetime] $Today,
    [string] $Rota = "$PSScriptRoot/rota.csv",
    [string] $Leave = "$PSScriptRoot/leave.csv"
)

$ErrorActionPreference = 'Stop'
$rules = & "$PSScriptRoot/Get-Rules.ps1" -Leave $Leave
$published = Import-Matching $Rota
$repaired = $rules | Repair-Matching $published -KeepBefore $Today -Seed 1

$repaired | Export-Matching $Rota
$repaired | Export-Matching ([IO.Path]::ChangeExtension($Rota, 'ics')) -Name 'On call'

foreach ($pair in $repaired | Where-Object IsNew | Sort-Object Column) {
    "$($pair.Column): $($pair.Row) in place of $($published.Where({ $_.Column -eq $pair.Column }).Row)"
}
