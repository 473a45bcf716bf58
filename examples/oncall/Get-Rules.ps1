#Requires -Version 7.4
# The rules of a quarter on call. Nobody has two days running or more than two in a week, and days and weekends are
# shared evenly. The script that repairs the rota and the test that guards it both take their rules from here.
param([string] $Leave = "$PSScriptRoot/leave.csv")

if (-not (Get-Module PermPS)) { Import-Module "$PSScriptRoot/../../PermPS.psd1" }
New-Rota Ann, Bob, Chen, Dara, Eli, Femi, Gus, Hana -From 2027-01-04 -To 2027-04-04 -Leave $Leave -Rest 1 |
    Add-MatchingRule -PerRow (0..2) -By Week -Name 'Two a week' |
    Add-MatchingRule -PerRow Even -Among @{ Weekend = $true } -Name Weekends
