BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'New-Matrix' {
    It 'makes <Kind> with the permanent <Permanent>' -ForEach @(
        @{ Kind = 'Ones'; Permanent = 720 }
        @{ Kind = 'Derangements'; Permanent = 265 }
        @{ Kind = 'Menage'; Permanent = 80 }
        @{ Kind = 'Grid'; Permanent = 6728 }
    ) {
        (New-Matrix $Kind 6 | Get-Permanent).Value | Should -Be $Permanent
    }

    It 'makes a random matrix of the exact fill, with an assignment, repeatable by seed' {
        $first, $again, $other = 1, 1, 2 | ForEach-Object { New-Matrix Random 20 -Fill 0.4 -Seed $_ }
        $first.NonZeroCount | Should -Be 160
        ($first, $again, $other | Get-Permanent).Value | Select-Object -Unique | Should -HaveCount 2
        (New-Matrix Random 500 -Fill 0.002 | Get-Permanent).Value | Should -Be 1
    }

    It 'refuses what makes no sense, and what is too large' {
        { New-Matrix Ones 5 -Fill 0.3 -ErrorAction Stop } | Should -Throw '*Random*'
        { New-Matrix Ones 1000000 -ErrorAction Stop } | Should -Throw '*limit*'
    }
}
