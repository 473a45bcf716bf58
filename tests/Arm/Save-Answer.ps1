#Requires -Version 7.4
<#
.SYNOPSIS
Asks seeded questions of every method, and saves every bit of the answers. Two machines must write the same files.
.DESCRIPTION
Each case gets a folder. A count also leaves its checkpoint there, so its plan and every work unit are compared.
The cases are small, because an emulator runs them many times slower.
#>
param([Parameter(Mandatory)] [string] $Folder)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../../PermPS.psd1"
$null = [IO.Directory]::CreateDirectory($Folder)
Write-Host "Answering on $([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture), with .NET $([Environment]::Version) and PowerShell $($PSVersionTable.PSVersion)"

# No case comes near this, so none is cut short at a point that depends on the machine.
[int] $AmpleSeconds = 3600

# Weights from 0.01 to 1.01, most of which no double holds exactly.
function Get-Weight([int] $Row, [int] $Column) { (1 + (37 * $Row + 11 * $Column + 7 * $Row * $Column) % 101) / 100 }

# A square matrix. $ColumnsOf lists the columns of a row, and $Entry gives the numbers of one entry.
function New-Weighted([int] $Size, [scriptblock] $ColumnsOf, [string] $Field = 'real', [scriptblock] $Entry = ${function:Get-Weight}) {
    [string[]] $lines = foreach ($row in 1..$Size) {
        foreach ($column in & $ColumnsOf $row) {
            if ($column -ge 1 -and $column -le $Size) { "$row $column $(& $Entry $row $column)" }
        }
    }

    # A plan holds the file's name, so that must be the same everywhere.
    [string] $file = "$Folder/weighted.mtx"
    Set-Content -LiteralPath $file (@("%%MatrixMarket matrix coordinate $Field general", "$Size $Size $($lines.Count)") + $lines)
    Import-Matrix -LiteralPath $file
    Remove-Item -LiteralPath $file
}

# The black cells of a weighted board against the white ones. Each line of the board has $Half of either.
function New-Board([int] $Half) {
    New-Weighted (2 * $Half * $Half) {
        param([int] $Cell)
        [int] $line = [Math]::Floor(($Cell - 1) / $Half)
        [int] $beside = $line % 2 ? $Cell + 1 : $Cell - 1
        ($Cell - $Half), $Cell, ($Cell + $Half)
        if ([Math]::Floor(($beside - 1) / $Half) -eq $line) { $beside }
    }
}

# JSON keeps every bit of a double, which PowerShell's own text does not.
function Save-Answer([string] $Case, [string[]] $Property, [object[]] $Answer) {
    if (-not $Answer) { throw "The case '$Case' gave no answer." }
    $null = [IO.Directory]::CreateDirectory("$Folder/$Case")
    $Answer | Select-Object $Property | ConvertTo-Json -Depth 3 | Set-Content -LiteralPath "$Folder/$Case/answer.json"
    Write-Host "  $Case"
}

function Save-Count([string] $Case, [object] $Matrix, [hashtable] $Options = @{ Method = 'Exact' }) {
    $count = $Matrix | Get-Permanent @Options -Seed 1 -Checkpoint "$Folder/$Case"

    # A value may be a whole, real or complex number. .NET writes each of them in full.
    $count | Add-Member Digits ([string]::Format([cultureinfo]::InvariantCulture, '{0} from {1} to {2}', $count.Value, $count.Lower, $count.Upper))
    Save-Answer $Case 'Digits', 'RelativeError', 'IsReliable', 'Method', 'Particles' $count
}

function Save-Probability([string] $Case, [object] $Matrix) {
    $pairs = $Matrix | Get-MatchingProbability -StandardError 0.03 -Seed 1 -TimeLimit $AmpleSeconds
    Save-Answer $Case 'Probability', 'StandardError' $pairs
}

function Save-Draw([string] $Case, [object] $Matrix) {
    Save-Answer $Case 'Draw', 'Row', 'Column', 'IsExact' ($Matrix | Get-RandomMatching -Count 3 -Seed 1 -TimeLimit $AmpleSeconds)
}

$dense = New-Weighted 14 { 1..14 }
$signed = New-Weighted 14 { 1..14 } -Entry { (Get-Weight @args) - 0.4 }
$complex = New-Weighted 14 { 1..14 } complex { (Get-Weight @args), ((Get-Weight $args[1] $args[0]) - 0.5) }
$whole = New-Weighted 14 { 1..14 } integer { [int] (100 * (Get-Weight @args)) }
$large = New-Weighted 50 { 1..50 }
$band = New-Weighted 40 { ($args[0] - 3)..($args[0] + 3) }
$wholeBand = New-Weighted 40 { ($args[0] - 3)..($args[0] + 3) } integer { [int] (100 * (Get-Weight @args)) }
$staircase = New-Weighted 40 { 1..($args[0] + 9) } integer { 1 }
$board = New-Board 10

# The third column of each row is scattered by a quadratic that permutes the residues. Guided goes pair by pair here.
$sparse = New-Weighted 200 -Field integer -Entry { 1 } {
    param([int] $Row)
    $Row, ($Row % 200 + 1), ((10 * $Row * $Row + 37 * $Row) % 200 + 1) | Select-Object -Unique
}
$rota = New-Matrix Random 5 -Width 12 -Fill 0.8 -Seed 1 | Limit-Matching -PerRow (2..3)
$twoEach = New-Weighted 6 { 1..6 } | Limit-Matching -PerRow 2 -PerColumn 2

Save-Count 'exact, real' $dense
Save-Count 'exact, signed' $signed
Save-Count 'exact, complex' $complex
Save-Count 'exact, whole numbers' $whole
Save-Count 'exact, half full' (New-Matrix Random 24 -Seed 1)
Save-Count 'exact, nested' $staircase
Save-Count 'exact, nearly full' (New-Matrix Menage 40)
Save-Count 'exact, board' (New-Matrix Grid 24)
Save-Count 'exact, weighted board' $board
Save-Count 'exact, band' $wholeBand
Save-Count 'exact, weighted band' $band
Save-Count 'exact, limits' $rota
Save-Count 'exact, weights and limits' $twoEach

Save-Count 'Auto' $large @{ RelativeError = 0.05 }
Save-Count 'AdaptiveSmc' $dense @{ Method = 'AdaptiveSmc'; Particles = 500 }
Save-Count 'AdaptiveSmc, board' (New-Matrix Grid 8) @{ Method = 'AdaptiveSmc'; Particles = 500 }
Save-Count 'AdaptiveSmc, 100 rows' (New-Matrix Random 100 -Seed 1) @{ Method = 'AdaptiveSmc'; Particles = 200 }
Save-Count 'FrontierSmc' $dense @{ Method = 'FrontierSmc'; Particles = 30 }
Save-Count 'Guided' $large @{ Method = 'Guided'; Particles = 100 }
Save-Count 'Guided, sparse' $sparse @{ Method = 'Guided'; Particles = 1000 }
Save-Count 'Guided, limits' $twoEach @{ Method = 'Guided'; Particles = 500 }
Save-Count 'Gurvits' $complex @{ Method = 'Gurvits'; Particles = 2000 }
Save-Count 'Rejection' $dense @{ Method = 'Rejection'; Particles = 2000 }
foreach ($method in 'JasraWang', 'IdealSmc', 'Annealing') {
    Save-Count $method (New-Matrix Menage 6) @{ Method = $method; Particles = 500 }
}

Save-Probability 'probabilities, dense' $dense
Save-Probability 'probabilities, board' $board
Save-Probability 'probabilities, limits' $twoEach
Save-Probability 'probabilities, sampled' $large
Save-Draw 'draws, dense' $dense
Save-Draw 'draws, board' $board
Save-Draw 'draws, limits' $rota
Save-Draw 'draws, large' $large
Save-Answer 'bounds' 'Lower', 'Upper' ($large | Get-PermanentBound)
Save-Answer 'best' 'Rank', 'Row', 'Column' ($dense | Get-BestMatching -Count 3)
