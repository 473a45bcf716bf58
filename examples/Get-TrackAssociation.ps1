#Requires -Version 7.4
# Which detection belongs to which track? The probabilities weigh every joint association by its likelihood.
param([double] $Sigma = 1, [double] $DetectionChance = 0.9, [double] $ClutterDensity = 0.01)

if (-not (Get-Module PermPS)) { Import-Module "$PSScriptRoot/../PermPS.psd1" }
$tracks = [ordered] @{ A = 0, 0; B = 1.5, 0.5; C = 8, 8 }
$detections = [ordered] @{ d1 = 0.4, 0.1; d2 = 1.1, 0.9; d3 = 4, 9 }

$pairs = foreach ($track in $tracks.Keys) {
    foreach ($detection in $detections.Keys) {
        [double] $squared = (0, 1 | ForEach-Object { [Math]::Pow(($tracks[$track][$_] - $detections[$detection][$_]) / $Sigma, 2) } | Measure-Object -Sum).Sum
        [double] $likelihood = [Math]::Exp(-$squared / 2) / (2 * [Math]::PI * $Sigma * $Sigma)
        @{ Track = $track; Detection = $detection; Weight = $DetectionChance * $likelihood / $ClutterDensity }
    }

    # A column of its own lets each track go undetected.
    @{ Track = $track; Detection = "missed $track"; Weight = 1 - $DetectionChance }
}

$pairs | ConvertTo-Matrix -Row Track -Column Detection -Value Weight | Get-MatchingProbability | Where-Object Probability -GT 0.001
