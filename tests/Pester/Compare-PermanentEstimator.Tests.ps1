BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Compare-PermanentEstimator' {
    It 'gives a row for each setting, against the exact value' {
        $rows = New-Matrix Menage 6 | Compare-PermanentEstimator -Method AdaptiveSmc, JasraWang -Particles 200, 2000 -Repeat 20 -Seed 1
        $rows | ForEach-Object { "$($_.Method) $($_.Particles) $($_.Expected)" } | Should -Be 'AdaptiveSmc 200 80', 'AdaptiveSmc 2000 80', 'JasraWang 200 80', 'JasraWang 2000 80'
        $rows[1].RelativeMse | Should -BeLessThan $rows[0].RelativeMse
        [Math]::Abs($rows[2].RelativeMse - $rows[2].RelativeVariance - [Math]::Pow($rows[2].RelativeBias, 2)) | Should -BeLessThan 1e-12
        [Math]::Abs($rows[2].Mean / 80 - 1 - $rows[2].RelativeBias) | Should -BeLessThan 1e-12
    }

    It 'takes -Expected, and without any truth leaves the bias empty' {
        $matrix = New-Matrix Random 70 -Seed 1
        ($matrix | Compare-PermanentEstimator -Method Guided -Particles 10 -Repeat 2 -Expected 1e50).Coverage | Should -Be 0
        ($matrix | Compare-PermanentEstimator -Method Guided -Particles 10 -Repeat 2 -WarningVariable warnings -WarningAction SilentlyContinue).RelativeBias | Should -BeNullOrEmpty
        "$warnings" | Should -BeLike '*-Expected*'
    }

    It 'refuses a comparison of days' {
        { New-Matrix Menage 30 | Compare-PermanentEstimator -Method JasraWang -Particles 1e6 -Repeat 1e5 -ErrorAction Stop } | Should -Throw '*days*'
    }
}
