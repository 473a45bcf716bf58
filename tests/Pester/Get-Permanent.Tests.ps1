BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $board = Import-Matrix "$Root/examples/chessboard.csv"
}

Describe 'Get-Permanent' {
    It 'does the main job' {
        $result = $board | Get-Permanent -Particles 5000 -Seed 1 -Confidence 0.9999
        $result.Lower | Should -BeLessThan 12988816
        $result.Upper | Should -BeGreaterThan 12988816
        "$($result.Name) $($result.Method) $($result.Particles) $($result.IsExact) $($result.IsReliable)" | Should -Be 'chessboard.csv AdaptiveSmc 5000 False True'
        $result.Kernel | Should -Match '^(Avx512|Avx2|Portable) n=32$'
    }

    It 'prints one line' {
        ($board | Get-Permanent -Particles 5000 | Out-String).Trim() | Should -Match '^chessboard\.csv: 1\.\d+e\+07 ± [\d.]+% at 95% \(AdaptiveSmc, [\d.]+ m?s\)$'
    }

    It 'repeats a run from the seed that it reports, on any number of threads' {
        $first = Get-Permanent $board -Particles 2000 -ThrottleLimit 3
        (Get-Permanent $board -Particles 2000 -Seed $first.Seed -ThrottleLimit 1).Value | Should -Be $first.Value
    }

    It 'gives exactly 0 when there is no assignment' {
        $result = Import-Matrix (New-TestFile none.csv '1,0', '1,0') | Get-Permanent -Particles 100
        "$($result.Value) $($result.IsExact)" | Should -Be '0 True'
    }

    It 'gives a value past a double that sorts and compares' {
        $small, $large = '1.5e200,1', '2.5e200,1' | ForEach-Object { Import-Matrix (New-TestFile huge.csv $_, '0.5,1.5e200') | Get-Permanent -Particles 1000 }
        $large.Value | Should -BeOfType ([PermPS.WideNumber])
        $large.Value -gt 1e308 -and $large.Value -gt $small.Value -and $small.Value -lt '1e401' | Should -BeTrue
        ($large, $small | Sort-Object Value)[0].Value | Should -Be $small.Value
    }

    It 'warns when the result is not reliable' {
        (Get-Permanent $board -Particles 4 -Seed 1 -WarningVariable warnings -WarningAction SilentlyContinue).IsReliable | Should -BeFalse
        "$warnings" | Should -BeLike 'chessboard.csv: *-Particles*'
    }

    It 'says how to give a confidence' {
        { Get-Permanent $board -Confidence 95 } | Should -Throw '*such as 0.95*'
    }

    It 'is exact by default where that is cheap' {
        $result = Get-Permanent $board
        $result.Value | Should -BeOfType ([bigint])
        "$($result.Value) $($result.Method) $($result.IsExact) $($result.RelativeError)" | Should -Be '12988816 Exact True 0'
    }

    It 'finds the structure of <Kind> <Size>, and names the method with -Verbose' -ForEach @(
        @{ Kind = 'Ones'; Size = 100; Name = 'Nested'; Start = '9332621544' }
        @{ Kind = 'Menage'; Size = 64; Name = 'NearlyFull'; Start = '1690188928' }
        @{ Kind = 'Grid'; Size = 12; Name = 'ModularPlanar'; Start = '53060477521960000' }
    ) {
        $output = New-Matrix $Kind $Size | Get-Permanent -Verbose 4>&1
        "$($output[-1].Value)" | Should -BeLike "$Start*"
        "$output" | Should -BeLike "*exact by $Name,*"
    }

    It 'estimates to the error asked for, and tells why with -Verbose' {
        $output = New-Matrix Random 60 -Seed 1 | Get-Permanent -RelativeError 0.005 -Seed 1 -Verbose 4>&1
        $output[-1].RelativeError | Should -BeLessOrEqual 0.005
        "$output" | Should -BeLike '*no exact method fits*pilots say*'
    }

    It 'returns what it has when time runs out, and warns' {
        $result = New-Matrix Random 200 -Fill 0.05 -Seed 1 | Get-Permanent -RelativeError 1e-4 -TimeLimit 1 -WarningVariable warnings -WarningAction SilentlyContinue
        $result.TimedOut | Should -BeTrue
        $result.Value | Should -BeGreaterThan 0
        "$warnings" | Should -BeLike '*Time ran out*'
    }

    It 'refuses a hopeless exact run with its forecast, and goes on' {
        $results = (New-Matrix Random 55 -Seed 1), $board | Get-Permanent -Method Exact -ErrorVariable errors -ErrorAction SilentlyContinue
        $results.Value | Should -Be 12988816
        $errors[0].FullyQualifiedErrorId | Should -BeLike 'Refused,*'
        "$errors" | Should -Match 'Random 55 seed 1: .* would take about [\d.]+ days .* -Force'
    }

    It 'runs shares into a checkpoint, and combines them' {
        $matrix, $folder = (New-Matrix Menage 24), "$TestDrive/new/run"
        $matrix | Get-Permanent -Checkpoint $folder -Shard 2 -ShardCount 2 -Particles 5000 | Should -BeNullOrEmpty
        $combined = $matrix | Get-Permanent -Checkpoint $folder -Particles 5000
        $combined.Value | Should -Be ($matrix | Get-Permanent -Particles 5000 -Seed $combined.Seed).Value
        { $matrix | Get-Permanent -Checkpoint $folder -Shard 3 -ShardCount 2 -ErrorAction Stop } | Should -Throw '*from 1 to -ShardCount*'
    }

    It 'keeps its numbers through serialisation at depth <Depth>' -ForEach @{ Depth = 1 }, @{ Depth = 2 } {
        $results = (Get-Permanent $board), (New-Matrix Derangements 200 | Get-Permanent -Method Guided -Particles 100)
        $exact, $wide = $results.ForEach({ [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($_, $Depth)) })
        $exact.Value + 1 | Should -Be 12988817
        $wide.Lower | Should -BeOfType ([PermPS.WideNumber])
        $exact.Name | Should -Be 'chessboard.csv'
    }

    It 'shows progress, and stops when asked' {
        $shell = Start-Shell 'param($m) Get-Permanent $m -Particles 1000000000' $board
        try {
            Wait-Until { $shell.Streams.Progress.Count } 'progress'
            $null = $shell.BeginStop($null, $null)
            Wait-Until { $shell.InvocationStateInfo.State -eq 'Stopped' } 'the stop'
            $shell.Streams.Progress[0].Activity | Should -Be 'Get-Permanent'
            $shell.Streams.Error | Should -BeNullOrEmpty
        }
        finally { $shell.Dispose() }
    }
}
