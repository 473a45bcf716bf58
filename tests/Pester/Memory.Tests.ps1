BeforeAll {
    . $PSScriptRoot/Setup.ps1

    # Runs each case in one child process whose heap is capped at 268 MB, and gives the text of all its streams by name.
    function Invoke-UnderCap([Collections.IDictionary] $Cases) {
        $lines = foreach ($name in $Cases.Keys) {
            "`$said['$name'] = & { $($Cases[$name]) } *>&1 | ForEach-Object { `"`$_`" } | Join-String -Separator ' | '"
        }
        $script = New-TestFile 'capped.ps1' (@("Import-Module '$Manifest'", '$said = @{}') + $lines + 'ConvertTo-Json $said')
        $before = $env:DOTNET_GCHeapHardLimit
        try {
            $env:DOTNET_GCHeapHardLimit = '0x10000000'
            Invoke-ThisShell -File $script | ConvertFrom-Json -AsHashtable
        }
        finally {
            $env:DOTNET_GCHeapHardLimit = $before
        }
    }
}

Describe 'Under a heap cap' {
    BeforeAll {
        $said = Invoke-UnderCap ([ordered] @{
            Random       = { New-Matrix Random 20000 }
            Sparse       = { New-Matrix Random 1000000 -Fill 0.00002 }
            Ones         = { New-Matrix Ones 5000 }
            Derangements = { New-Matrix Derangements 5000 }
            Menage       = { New-Matrix Menage 5000 }
            Grid         = { New-Matrix Grid 4000 }
            Labels       = { New-Matrix -RowLabel (1..5000) }
            Draws        = { New-Matrix Ones 5 | Get-RandomMatching -Count 9000000 }
            Expansion    = { ConvertTo-Matrix ([byte[, ]]::new(4000, 4000)) -As Cost }
            Table        = { New-Matrix Grid 150 | Export-Matrix (Join-Path $PSScriptRoot capped.csv) }
            MostlyZeros  = { (ConvertTo-Matrix ([byte[, ]]::new(4000, 4000))).RowCount }
            Particles    = { New-Matrix Ones 30 | Invoke-SmcRun -Particles 10000000 }
            Limits       = { New-Matrix Random 600 -Seed 1 | Limit-Matching -PerRow 160 -PerColumn 160 | Get-Permanent }
            Ranking      = { New-Matrix Ones 2500 | Get-BestMatching }
            Plan         = { (New-Matrix Menage 10 | Get-Permanent -Verbose).Value }
        })
    }

    It 'refuses <_> beforehand, and names the limit' -ForEach 'Random', 'Sparse', 'Ones', 'Derangements', 'Menage', 'Grid', 'Labels', 'Draws', 'Expansion', 'Table' {
        $said[$_] | Should -BeLike '*needs * of memory, past this process''s limit of 268 MB*'
    }

    It 'does not count zeros against the limit' {
        $said.MostlyZeros | Should -Be '4000'
    }

    It 'names the limit when memory runs out on the way' {
        $said.Ranking | Should -BeLike '*more memory than is left of this process''s limit of 268 MB*'
    }

    It 'gives a method half of the cap' {
        $said.Particles | Should -BeLike '*past the limit of 134 MB*'
        $said.Limits | Should -BeLike '*past the limit of 134 MB*'
    }

    It 'states the budget, and still answers after those refusals' {
        $said.Plan | Should -BeLike '*memory budget of a method is 134 MB*439792'
    }
}

Describe 'When time runs out' {
    It 'gives the draws that it has, each of them whole' {
        $pairs = New-Matrix Random 22 -Fill 0.9 -Seed 1 |
            Get-RandomMatching -Count 2000000 -TimeLimit 1 -Seed 1 -WarningVariable warned -WarningAction SilentlyContinue |
            Select-Object -First 44
        $pairs.Column | Select-Object -First 22 | Sort-Object | Should -Be (1..22)
        "$warned" | Should -BeLike '*Time ran out after * of the 2000000 draws*'
    }
}
