BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location "$Root/tests/samples"

    function Get-Count { (Import-Matrix @args -WarningAction SilentlyContinue | Get-Permanent -WarningAction SilentlyContinue).Value }
    function Get-Warning([scriptblock] $Run) { @(& $Run 3>&1).Where({ $_ -is [Management.Automation.WarningRecord] }) }
}

AfterAll { Pop-Location }

Describe 'One rota with 14 assignments' {
    It 'is read from <_>' -ForEach @(
        'words-1.csv', 'words-2.csv', 'words-3.csv', 'words-4.csv', 'words-5.csv', 'names-last.csv', 'choices.csv'
        'pairs-semicolon.csv', 'pairs-title.csv', 'fractions.csv', 'percent.csv', 'table.md', 'merged-names.xlsx'
        'lists.json', 'records.json', 'pandas.json', 'pandas-split.json', 'matlab.txt', 'numpy-print.txt', 'braces.txt'
        'r-print.txt', 'bits.txt', 'size-first.txt', 'unsigned.mtx', 'fortran.mtx', 'packed.mtx.gz', 'numpy.npz', 'sparse.npz'
    ) {
        [Math]::Round([double] (Get-Count $_), 10) | Should -Be 14
        Get-Warning { Import-Matrix $_ } | Should -BeNullOrEmpty
    }

    It 'is read from <File>, with one warning about <Aside>' -ForEach @(
        @{ File = 'email-column.csv'; Aside = 'Email' }
        @{ File = 'notes-column.csv'; Aside = 'Notes' }
        @{ File = 'id-column.csv'; Aside = 'Staff ID' }
        @{ File = 'total-column.csv'; Aside = 'Total' }
        @{ File = 'poll.csv'; Aside = 'Count' }
        @{ File = 'form.csv'; Aside = 'Timestamp' }
    ) {
        Get-Count $File | Should -Be 14
        $warnings = @(Get-Warning { Import-Matrix $File })
        $warnings.Count | Should -Be 1
        "$($warnings[0])" | Should -BeLike "${File}: Passed over*'$Aside'*"
    }

    It 'is read from merged names with the switches for pairs' {
        Get-Count merged-names.xlsx -Format Pairs -Header | Should -Be 14
    }

    It 'is read from the objects of <_>' -ForEach 'form.csv', 'choices.csv', 'id-column.csv', 'names-last.csv' {
        (Import-Csv $_ | ConvertTo-Matrix -WarningAction SilentlyContinue | Get-Permanent).Value | Should -Be 14
    }

    It 'is read from the objects of <_>' -ForEach 'lists.json', 'records.json', 'pandas-split.json' {
        (Get-Content $_ | ConvertFrom-Json | ConvertTo-Matrix | Get-Permanent).Value | Should -Be 14
    }
}

Describe 'Other samples' {
    It 'keeps decimal commas in a list of pairs' {
        [Math]::Round([double] (Get-Count decimal-comma.csv), 10) | Should -Be 4.875
    }

    It 'reads nan as 0 when told to' {
        Get-Count forbidden-nan.csv -NoText nan | Should -Be 1398
    }

    It 'reads a Cayley table with the switches of its one error' {
        Get-Count cayley9.csv -NoHeader -NoRowLabels | Should -Be 119249333028
    }

    It 'counts Kekulé structures, or their square without -Bipartite' {
        (Get-Count coronene.edges -Bipartite), (Get-Count coronene.edges) | Should -Be 20, 400
        "$(Import-Matrix coronene.edges -Verbose 4>&1)" | Should -BeLike '*directed cycles*-Bipartite*'
    }

    It 'refuses <File>' -ForEach @(
        @{ File = 'uncalculated.xlsx'; Switches = @{}; Message = "*Cell 'A1'*formula*" }
        @{ File = 'forbidden-nan.csv'; Switches = @{}; Message = "*-NoText 'nan'*" }
        @{ File = 'cayley9.csv'; Switches = @{}; Message = '*-NoHeader*-NoRowLabels*' }
        @{ File = 'acenaphthylene.edges'; Switches = @{ Bipartite = $true }; Message = '*odd cycle 1 - 11 - 10 - 9 - 12, of length 5*' }
    ) {
        { Import-Matrix $File @Switches -ErrorAction Stop } | Should -Throw $Message
    }

    It 'warns of forbidden pairs in <_>, and not before' -ForEach 'Get-Permanent', 'Get-RandomMatching', 'Get-MatchingProbability' {
        $command = $_
        $read = { Import-Matrix santa-exclusions.csv -Header -Pattern | ConvertTo-Matrix -Name santa }
        Get-Warning $read | Should -BeNullOrEmpty
        "$(Get-Warning { & $read | & $command })" | Should -BeLike "santa: *'MustNotDraw' speaks of forbidden pairs*"
    }

    It 'says what it decided' {
        "$(Import-Matrix poll.csv -Verbose -WarningAction SilentlyContinue 4>&1)" |
            Should -BeLike "*parted by ','*line 4*Passed over the row 'Count'*row labels 'Ann'*column labels 'Mon'*"
    }
}

Describe 'Logarithms and costs' {
    It 'counts log-likelihoods that no double could hold' {
        $matrix = Import-Matrix loglik.csv -As Log
        [Math]::Round(($matrix | Get-Permanent).LogValue, 9) | Should -Be -3201.304247737
        [Math]::Round(($matrix | Get-MatchingProbability)[0].Probability, 11) | Should -Be 0.92027738026
    }

    It 'lists the cheapest assignments, without the infinite costs' {
        $costs = Import-Matrix forbidden-inf.csv -As Cost | Get-BestMatching -Count 100 | Group-Object Rank | ForEach-Object { $_.Group[0].Cost }
        $costs | Should -HaveCount 10
        $costs[0..3] | Should -Be 8, 10, 11, 14
    }

    It 'names -As for a file with infinities' {
        { Import-Matrix forbidden-inf.csv -ErrorAction Stop } | Should -Throw '*-As Cost*'
    }
}
