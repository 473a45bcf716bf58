#Requires -Version 7.4
# Which detection belongs to which track? The probabilities weigh every joint association by its likelihood.
param([double] $Sigma = 1, [double] $DetectionChance = 0.9, [double] $ClutterDensity = 0.01)

if (-not (Get-Module PermPS)) { Import-Module "$PSScriptRoot/../PermPS.psd1" }
$tracks = [ordered] @{ A = 0, 0; B = 1.5, 0.5; C = 8, 8; D = 20, 1 }
$detections = [ordered] @{ d1 = 0.4, 0.1; d2 = 1.1, 0.9; d3 = 4, 9 }

function Get-LogDensity([double[]] $Track, [double[]] $Detection) {
    [double] $squaredDistance = [Math]::Pow($Track[0] - $Detection[0], 2) + [Math]::Pow($Track[1] - $Detection[1], 2)
    -$squaredDistance / (2 * $Sigma * $Sigma) - [Math]::Log(2 * [Math]::PI * $Sigma * $Sigma)
}

$pairs = foreach ($track in $tracks.Keys) {
    foreach ($detection in $detections.Keys) {
        [double] $logDensity = Get-LogDensity $tracks[$track] $detections[$detection]
        @{ Track = $track; Detection = $detection; Score = $logDensity + [Math]::Log($DetectionChance / $ClutterDensity) }
    }

    @{ Track = $track; Detection = 'missed'; Score = [Math]::Log(1 - $DetectionChance) }
}

# A detection has at most one track, since it may be clutter. Any number of tracks may be missed.
$pairs | ConvertTo-Matrix -Row Track -Column Detection -Value Score -As Log |
    Limit-Matching -PerColumn @{ '*' = 0..1; missed = 0..$tracks.Count } |
    Get-MatchingProbability | Where-Object Probability -GT 0.001
