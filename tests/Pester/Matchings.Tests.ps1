BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $team = Import-Matrix (New-TestFile team.csv ',Mon,Tue,Wed', 'Ann,x,x,', 'Bob,2,x,', 'Cy,x,,x') -WarningAction SilentlyContinue
    $short = Import-Matrix (New-TestFile short.csv ',Mon,Tue,Wed,Thu', 'Ann,x,x,,', 'Bob,x,x,,', 'Cy,x,,,', 'Di,,x,x,x')
}

Describe 'Get-MatchingProbability' {
    It 'gives a labelled row for each allowed pair' {
        $team | Get-MatchingProbability | ForEach-Object { '{0} {1} {2:0.###} {3}' -f $_.Row, $_.Column, (3 * $_.Probability), $_.StandardError } |
            Should -Be 'Ann Mon 1 0', 'Ann Tue 2 0', 'Bob Mon 2 0', 'Bob Tue 1 0', 'Cy Mon 0 0', 'Cy Wed 3 0'
    }

    It 'says why there is nothing to share' {
        { $short | Get-MatchingProbability -ErrorAction Stop } | Should -Throw '*these 3 rows (Ann, Bob, Cy)*'
    }
}

Describe 'Get-RandomMatching' {
    It 'numbers its draws, and repeats them from the seed that it reports' {
        $first = New-Matrix Menage 9 | Get-RandomMatching -Count 3
        ($first | Group-Object Draw).Name | Should -Be 1, 2, 3
        $first[0].Row | Should -BeOfType ([int])
        (New-Matrix Menage 9 | Get-RandomMatching -Count 3 -Seed $first[0].Seed).Column | Should -Be $first.Column
    }
}

Describe 'Test-Matching' {
    It 'answers yes or no' {
        $team, $short | Test-Matching | Should -Be $true, $false
    }

    It 'says why not' {
        (Test-Matching $short -Detailed).Reason | Should -Be 'There is no assignment: these 3 rows (Ann, Bob, Cy) can only take these 2 columns (Mon, Tue).'
    }

    It 'names the forced and the unusable pairs' {
        $detail = Test-Matching $team -Detailed
        "$($detail.ForcedPairs) / $($detail.UnusablePairs)" | Should -Be 'Cy -> Wed / Cy -> Mon'
    }
}
