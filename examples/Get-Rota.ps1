#Requires -Version 7.4
# An on-call rota: in how many ways can the week be covered, who is indispensable, and what is one fair draw?
param([string] $Path = "$PSScriptRoot/rota.csv", [long] $Seed = 1)

if (-not (Get-Module PermPS)) { Import-Module "$PSScriptRoot/../PermPS.psd1" }
$rota = Import-Matrix $Path

"Ways to cover the week: $((Get-Permanent $rota).Value)"

# There are more people than days. Whoever has a day in every rota cannot be spared.
$people = Get-MatchingProbability $rota | Group-Object Row
"Indispensable: $($people.Where({ ($_.Group | Measure-Object Probability -Sum).Sum -gt 1 - 1e-9 }).Name -join ', ')"

Get-RandomMatching $rota -Seed $Seed | Sort-Object { $rota.ColumnLabels.IndexOf($_.Column) } | ForEach-Object { "$($_.Column): $($_.Row)" }
