#Requires -Version 7.4
# Four weeks on call, around people's leave. Nobody has two days running or more than two in a week, and days and
# weekends are shared evenly. How many rotas are there, what is one fair draw, and may two people swap their days?
param([string] $Leave = "$PSScriptRoot/leave/january.csv", [long] $Seed = 1, [string] $Report)

if (-not (Get-Module PermPS)) { Import-Module "$PSScriptRoot/../PermPS.psd1" }
$rota = New-Rota -Person Ann, Bob, Chen, Dara, Eli, Femi -From 2027-01-04 -To 2027-01-31 -Leave $Leave -Rest 1 |
    Add-MatchingRule -PerRow (0..2) -By Week -Name 'Two a week' |
    Add-MatchingRule -PerRow Even -Among @{ Weekend = $true } -Name Weekends

"Ways to cover the four weeks: $($rota | Get-Permanent -Seed $Seed)"

$draw = $rota | Get-RandomMatching -Seed $Seed
$draw | Group-Object Row | ForEach-Object { "$($_.Name): $($_.Group.Column -join ', ')" }
if ($Report) { $draw | Export-PermanentReport $Report -Title 'On call' }

$byDay = @{}
$draw | ForEach-Object { $byDay[$_.Column] = $_.Row }
$byDay['2027-01-05'], $byDay['2027-01-30'] = $byDay['2027-01-30'], $byDay['2027-01-05']
$breaches = @($rota | Get-MatchingBreach $byDay)
"Breaches after a swap of 5 and 30 January: $($breaches.Count)"
$breaches | ForEach-Object Message
