BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $small = New-Matrix Menage 5
    $huge = ConvertTo-Matrix ((1e300, 2e300), (3e300, 0.5))
    function Get-Complex([double] $Scale) { ConvertTo-Matrix (([Numerics.Complex]::new(0, $Scale), 1), (1, $Scale)) }
    function Get-Run { $small | Invoke-SmcRun -Method AdaptiveSmc -Particles 500 -Seed 1 }
}

Describe 'ConvertTo-Json' {
    It 'takes <_> whole' -ForEach @(
        { $small }, { $small | Get-Permanent }, { $huge | Get-Permanent }, { Get-Complex 2 | Get-Permanent }
        { Get-Complex 1e300 | Get-Permanent }, { $huge | Get-PermanentBound }, { Test-Matching ((1, 1), (0, 1)) -Detailed }
        { $small | Get-MatchingProbability }, { $small | Get-RandomMatching }, { $small | Get-BestMatching }
        { Get-Run }, { (Get-Run).Stages }, { Get-SmcVarianceBound 5 }
        { $huge | Compare-PermanentEstimator -Method Exact -Particles 10, 20 -Repeat 2 }
    ) {
        $output = & $_
        $output | ConvertTo-Json -WarningAction Stop | Should -Be ($output | ConvertTo-Json -Depth 20)
    }

    It 'takes a list of results at the depth that the help gives' {
        $results = $small, $huge, (Get-Complex 1e300) | Get-Permanent
        $results | ConvertTo-Json -Depth 5 -WarningAction Stop | ConvertFrom-Json | Should -HaveCount 3
    }

    It 'gives the parts of a block''s value, which stays a number for scripts' {
        $result = Get-Complex 2 | Get-Permanent
        ($result | ConvertTo-Json | ConvertFrom-Json).Blocks[0].Value.Imaginary | Should -Be $result.Value.Imaginary
        $result.Blocks[0].Value | Should -BeOfType ([Numerics.Complex])
        $result.Blocks | Select-Object -ExpandProperty Value | Should -Be $result.Value
    }

    It 'gives a run as it gives its parts, which stay objects for scripts' {
        $run = Get-Run
        $run | Should -BeOfType ([PermPS.SmcRun])
        $run.Result | Should -BeOfType ([PermPS.PermanentResult])
        $run.Stages[0] | Should -BeOfType ([PermPS.SmcStage])
        $parts = [ordered] @{ Result = $run.Result; Stages = $run.Stages } | ConvertTo-Json -Depth 20 -EnumsAsStrings
        $run | ConvertTo-Json -EnumsAsStrings | Should -Be $parts
    }
}
