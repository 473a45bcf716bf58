#Requires -Version 7.4
<#
.SYNOPSIS
Regenerates the five tables of Jasra and Wang as Markdown, with AdaptiveSmc beside them.
.DESCRIPTION
The paper prints only its 3 x 3 matrix. The others are seeded random ones of the same size and fill.
It gives no fill for the sizes 6 to 8, so those are half full.
Each figure is the mean of (estimate / truth - 1)^2, with the seconds for all repeats in brackets.
#>
[CmdletBinding()]
param(
    # Multiplies the numbers of particles and repeats. Use 0.05 for a quick look.
    [ValidateRange(0.01, 10)] [double] $Scale = 1,
    [long] $Seed = 1
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module PermPS)) { Import-Module "$PSScriptRoot/../PermPS.psd1" }

function Measure-Method([PermPS.Matrix] $Matrix, [string] $Method, [int] $Particles, [int] $Repeat = 50, [hashtable] $Settings = @{}) {
    Compare-PermanentEstimator $Matrix -Method $Method -Particles ([Math]::Max(10, $Particles * $Scale)) -Repeat ([Math]::Max(2, $Repeat * $Scale)) -Seed $Seed @Settings
}

function Format-Number([double] $Number) { $Number.ToString('g3', [cultureinfo]::InvariantCulture) }

function Format-Error([PermPS.EstimatorComparison] $Row) { "$(Format-Number $Row.RelativeMse) ($(Format-Number ($Row.SecondsPerRun * $Row.Repeat)) s)" }

function Format-Row([object[]] $Cells) { "| $($Cells -join ' | ') |" }

function Format-Header([string] $Title, [string[]] $Columns) {
    '', "### $Title", '', (Format-Row $Columns), (Format-Row (@('---') * $Columns.Count))
}

$toy = Import-Matrix "$PSScriptRoot/toy.csv"
Format-Header 'Table 1: the toy matrix' 'N', 'JasraWang', 'Paper', 'IdealSmc', 'Paper', 'JasraWang, estimate 2', 'Paper', 'AdaptiveSmc'
foreach ($paper in (100, 0.1359, 0.0733, 0.3094), (1000, 0.0675, 0.0639, 0.0733), (10000, 0.0594, 0.0637, 0.0513)) {
    [int] $n = $paper[0]
    Format-Row @(
        $n
        Format-Error (Measure-Method $toy JasraWang $n); $paper[1]
        Format-Error (Measure-Method $toy IdealSmc $n); $paper[2]
        Format-Error (Measure-Method $toy JasraWang $n -Settings @{ Estimate = 2 }); $paper[3]
        Format-Error (Measure-Method $toy AdaptiveSmc $n)
    )
}

# The paper gives only the times of its six runs, so the samples here grow in the same proportions.
Format-Header 'Table 2: simulated annealing on the toy matrix' 'Samples a stage', 'Annealing', 'Paper', 'AdaptiveSmc'
foreach ($paper in (854, 0.356), (1699, 0.1695), (2189, 0.1524), (2785, 0.1134), (3674, 0.0695), (7825, 0.0513)) {
    [int] $n = $paper[0] / 8.54
    Format-Row $n, (Format-Error (Measure-Method $toy Annealing $n)), "$($paper[1]) ($($paper[0]) s)", (Format-Error (Measure-Method $toy AdaptiveSmc $n))
}

Format-Header 'Table 3: growing size' 'n', 'N', 'JasraWang', 'Its mean / truth', 'Paper', 'AdaptiveSmc'
foreach ($paper in (6, 0.4057, 0.1867, 0.0424), (7, 0.7585, 0.1275, 0.0698), (8, 0.9365, 0.1156, 0.0439)) {
    $matrix = New-Matrix Random $paper[0] -Fill 0.5 -Seed $Seed
    foreach ($k in 0..2) {
        [int] $n = (1000, 2000, 5000)[$k]
        $row = Measure-Method $matrix JasraWang $n
        Format-Row $paper[0], $n, (Format-Error $row), (Format-Number (1 + $row.RelativeBias)), $paper[$k + 1], (Format-Error (Measure-Method $matrix AdaptiveSmc $n))
    }
}

# The paper does not say how many particles it used here.
foreach ($paper in (4, 128, '6.92e+07, 2.01e+14', '6.62e+07, 1.86e+14'), (5, 30, '2.01e-05, 1.21e-09', '2.29e-05, 1.34e-09')) {
    $matrix = New-Matrix Random 15 -Fill ($paper[1] / 225) -Seed $Seed
    Format-Header "Table $($paper[0]): n = 15 with $($paper[1]) entries, permanent $((Get-Permanent $matrix).Value)" 'Method', 'N', 'Mean', 'Variance', 'Seconds', 'Paper: mean, variance'
    $runs = @(
        , ('JasraWang', 5000, @{}, $paper[2])
        , ('JasraWang', 5000, @{ Estimate = 2 }, $paper[3])
        , ('JasraWang', 200000, @{}, '')
        , ('IdealSmc', 5000, @{}, '')
        , ('AdaptiveSmc', 5000, @{}, '')
    )
    foreach ($run in $runs) {
        $row = Measure-Method $matrix $run[0] $run[1] 20 $run[2]
        Format-Row @(
            $run[0] + ($run[2].Count ? ', estimate 2' : ''); $run[1]; Format-Number $row.Mean
            Format-Number ($row.RelativeVariance * $row.Expected * $row.Expected); Format-Number ($row.SecondsPerRun * $row.Repeat); $run[3]
        )
    }
}
