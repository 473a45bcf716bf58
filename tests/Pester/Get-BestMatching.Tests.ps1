BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $samples = "$Root/tests/samples"
}

Describe 'Get-BestMatching' {
    It 'lists the heaviest assignments in order' {
        $ranks = Import-Matrix "$samples/kbest6.csv" | Get-BestMatching -Count 3 | Group-Object Rank
        $ranks.ForEach({ [Math]::Round([Math]::Exp($_.Group[0].LogWeight)) }) | Should -Be 169344, 96768, 81648
        $ranks[0].Group.Column | Should -Be 3, 5, 1, 4, 2, 6
    }

    It 'lists all where there are fewer, with their costs' {
        $ranks = Import-Matrix "$samples/forbidden-inf.csv" -As Cost | Get-BestMatching -Count 100 | Group-Object Rank
        $ranks | Should -HaveCount 10
        $ranks[0..3].ForEach({ $_.Group[0].Cost }) | Should -Be 8, 10, 11, 14
    }

    It 'keeps to limits' {
        $costs = ConvertTo-Matrix ((1, 2, 3), (9, 9, 9)) -As Cost
        $best = $costs | Limit-Matching -PerRow (0..2) | Get-BestMatching
        "$best costs $($best[0].Cost)" | Should -Be '1 -> 1 1 -> 2 2 -> 3 costs 12'
    }

    It 'says why there is none' {
        { Get-BestMatching ((1, 0), (1, 0)) -ErrorAction Stop } | Should -Throw '*There is no assignment*'
    }
}

Describe 'Log-likelihoods far below the range of a double' {
    It 'give a count and probabilities' {
        $scores = Import-Matrix "$samples/loglik.csv" -As Log
        [Math]::Round(($scores | Get-Permanent).LogValue, 7) | Should -Be -3201.3042477
        [Math]::Round(($scores | Get-MatchingProbability)[0].Probability, 9) | Should -Be 0.92027738
    }
}
