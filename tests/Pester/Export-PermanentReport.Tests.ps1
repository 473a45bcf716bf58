BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Export-PermanentReport' {
    It 'draws a figure for each kind of input, and refers to nothing outside' {
        New-SampleReport "$TestDrive/r.html"
        $html = Get-Content "$TestDrive/r.html" -Raw
        [regex]::Matches($html, '<h2>([^<:]+)').ForEach({ $_.Groups[1].Value }) | Select-Object -Unique |
            Should -Be 'Results', 'Who gets what', 'Stages of JasraWang', 'Error against time', 'Block structure'
        [regex]::Matches($html, '<svg').Count | Should -Be 5
        [regex]::Matches($html, ' id="[^"]+"').Value | Group-Object | Where-Object Count -GT 1 | Should -BeNullOrEmpty
        $html | Should -Not -Match 'exception|<script|<img|(src|href)="http'
    }

    It 'copes with the smallest and the largest inputs' {
        $empty, $none, $large = (New-Matrix Ones 0), (ConvertTo-Matrix ((1, 0), (1, 0))), (New-Matrix Grid 4 -Width 2000)
        @(
            $empty, $none, $large | Get-Permanent
            $large | Get-MatchingProbability
            ConvertTo-Matrix @(5) | Get-MatchingProbability
            New-Matrix Ones 3 | Compare-PermanentEstimator -Method Exact -Particles 10 -Repeat 2
        ) | Export-PermanentReport "$TestDrive/edge.html" -ErrorAction Stop
        (Get-Item "$TestDrive/edge.html").Length | Should -BeLessThan 2MB
    }

    It 'writes nothing when there is nothing to show' {
        'text', 'more' | Export-PermanentReport "$TestDrive/none.html" -ErrorVariable errors -ErrorAction SilentlyContinue
        $errors.Count | Should -Be 2
        "$TestDrive/none.html" | Should -Not -Exist
    }
}
