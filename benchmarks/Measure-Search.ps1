#Requires -Version 7.4
# The best assignment and the least repair under rules.
[CmdletBinding()]
param([int] $Turns = 3)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../PermPS.psd1"
'', '## Search', ''

# The same pairs, each with a random cost from 0 to 9.
function Add-Cost([Parameter(ValueFromPipeline)] [PermPS.Matrix] $Matrix) {
    $random = [Random]::new(1)
    $pairs = foreach ($row in 0..($Matrix.RowCount - 1)) {
        foreach ($column in (0..($Matrix.ColumnCount - 1)).Where({ $Matrix[$row, $_] })) {
            [pscustomobject] @{ Row = $Matrix.RowLabels[$row]; Column = $Matrix.ColumnLabels[$column]; Cost = $random.Next(10) }
        }
    }
    $pairs | ConvertTo-Matrix -Row Row -Column Column -Value Cost -As Cost
}

function New-Case([string] $Name, [int] $People, [string] $To, [string[]] $Role, [int] $Staff, [int] $Rest, [string] $Total, [string] $Week, [string] $Weekend) {
    [hashtable] $roles = $Role ? @{ Role = $Role } : @{}
    New-Rota -Person (1..$People -replace '^', 'p') -From 2027-01-04 -To $To -Leave "$PSScriptRoot/rules/$Name-leave.csv" @roles | Add-Cost |
        Limit-Matching -PerRow $Total -PerColumn $Staff |
        Add-MatchingRule -PerRow (0..1) -Within ($Rest + 1) |
        Add-MatchingRule -PerRow $Week -By Week |
        Add-MatchingRule -PerRow $Weekend -Among @{ Weekend = $true }
}

function Measure-Case([string] $Title, [scriptblock] $Question) {
    [double[]] $seconds = 1..$Turns | ForEach-Object { (Measure-Command { $script:pairs = & $Question }).TotalSeconds } | Sort-Object
    '| {0} | {1:0.00} | {2} |' -f $Title, $seconds[[Math]::Floor($Turns / 2)], $pairs[0].IsOptimal
}

[Collections.IDictionary] $cases = [ordered] @{
    quarter1 = New-Case quarter1 -People 8 -To 2027-04-04 -Staff 1 -Rest 2 -Total 11..12 -Week 0..2 -Weekend 3..4
    quarter2 = New-Case quarter2 -People 8 -To 2027-04-04 -Role Primary, Secondary -Staff 1 -Rest 1 -Total 22..23 -Week 0..2 -Weekend 6..7
    ward = New-Case ward -People 30 -To 2027-01-31 -Role Early, Late, Night -Staff 6 -Rest 0 -Total 16..18 -Week 2..5 -Weekend 3..6
    'place40-full' = Import-Matrix "$PSScriptRoot/rules/place40-full.csv" | Add-Cost |
        Set-MatrixTag -Row (Import-Csv "$PSScriptRoot/rules/place40-full-services.csv") -Column (Import-Csv "$PSScriptRoot/rules/place40-full-hosts.csv") |
        Limit-Matching -PerRow Replicas | Add-MatchingRule -PerRow (0..1) -By Zone | Add-MatchingRule -PerColumn '0..Ram' -Size GB
    year = New-Case year -People 20 -To 2028-01-02 -Role Primary, Secondary -Staff 1 -Rest 1 -Total 36..37 -Week 0..2 -Weekend 10..11
}

'| Question | Seconds | Proven |', '| --- | --- | --- |'
foreach ($name in $cases.Keys) {
    Measure-Case "Best of $name" { $cases[$name] | Get-BestMatching }
    if ($name -notin 'quarter2', 'year') { continue }

    # Whoever has the first turn of February loses that week.
    [object[]] $published = $pairs
    [string] $person = $published.Where({ $_.Column -eq '2027-02-01 Primary' }).Row
    $ill = $cases[$name] | Limit-Matching -Forbid @{ $person = 1..7 -replace '.+', '2027-02-0$0*' }
    Measure-Case "Repair of $name" { $ill | Repair-Matching $published }
    Measure-Case "Best of $name, with a seed" { $cases[$name] | Get-BestMatching -Seed 1 }
}
