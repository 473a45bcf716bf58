#Requires -Version 7.4
# A month on call, with one person a day and four to six days each: how many rotas are there, who cannot take a week off,
# and what is one fair draw?
param([string] $Path = "$PSScriptRoot/month.csv", [long] $Seed = 1)

if (-not (Get-Module PermPS)) { Import-Module "$PSScriptRoot/../PermPS.psd1" }
$month = Import-Matrix $Path | Limit-Matching -PerRow (4..6)

"Ways to cover the month: $((Get-Permanent $month).Value)"

[string[]] $lastWeek = $month.ColumnLabels | Select-Object -Last 7
foreach ($person in $month.RowLabels) {
    $whatIf = $month | Limit-Matching -Forbid @{ $person = $lastWeek } | Test-Matching -Detailed
    if (-not $whatIf.HasMatching) { "$person cannot take the last week off. $($whatIf.Reason)" }
}

Get-RandomMatching $month -Seed $Seed | Group-Object Row | ForEach-Object { "$($_.Name): $($_.Group.Column -join ', ')" }
