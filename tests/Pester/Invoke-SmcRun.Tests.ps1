BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $toy = Import-Matrix "$Root/examples/toy.csv"
    $WarningPreference = 'SilentlyContinue'
}

Describe 'Invoke-SmcRun' {
    It 'runs the paper''s algorithm by default, with stages fit for Export-Csv' {
        $run = Invoke-SmcRun $toy -Seed 1
        $run.Result.Value | Should -Be (Get-Permanent $toy -Method JasraWang -Seed 1).Value
        $run.Stages | Export-Csv "$TestDrive/stages.csv"
        $rows = Import-Csv "$TestDrive/stages.csv"
        $rows.Count | Should -Be 12
        $rows[-1].HoleWeights.Split(' ').Count | Should -Be 9
        [double] $rows[-1].HoleWeightError | Should -BeLessThan 2
        [Math]::Abs($run.Stages[-1].Activity - 1 / 6) | Should -BeLessThan 1e-12
    }

    It 'takes each setting' {
        (Invoke-SmcRun $toy -Schedule Jsv).Stages.Count | Should -Be 16
        (Invoke-SmcRun $toy -Threshold 1).Stages.Resampled | Should -Not -Contain $false
        (Invoke-SmcRun $toy -Threshold 0).Stages.Resampled | Should -Not -Contain $true
        $values = @{}, @{ Estimate = 2 }, @{ Delta = 0.5 }, @{ Moves = 3 }, @{ Resampling = 'Systematic' } | ForEach-Object { (Invoke-SmcRun $toy -Seed 1 -Threshold 1 @_).Result.Value }
        ($values | Select-Object -Unique).Count | Should -Be 5
    }

    It 'cools AdaptiveSmc by one level a stage, and resamples early unless told otherwise' {
        $board = Import-Matrix "$Root/examples/chessboard.csv"
        $stages = (Invoke-SmcRun $board -Method AdaptiveSmc -Seed 1).Stages
        foreach ($stage in $stages) {
            $stage.Activity / [Math]::Pow(7 / 8, $stage.Stage) | Should -BeGreaterThan 0.999
            $stage.Activity / [Math]::Pow(7 / 8, $stage.Stage) | Should -BeLessThan 1.001
            $stage.Resampled | Should -Be ($stage.Ess -lt 0.9 * $stage.Particles)
        }
        $stages.Resampled | Should -Contain $true
        (Invoke-SmcRun $board -Method AdaptiveSmc -Threshold 0 -Seed 1).Stages.Resampled | Should -Not -Contain $true
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'a setting that the method lacks'; Size = 4; Settings = @{ Method = 'Annealing'; Threshold = 0.3 }; Message = '*no use for*' }
        @{ Why = 'a threshold that is no share'; Size = 4; Settings = @{ Threshold = 2500 }; Message = '*from 0 to 1*' }
        @{ Why = 'ideal weights out of reach'; Size = 40; Settings = @{ Method = 'IdealSmc' }; Message = '*up to 22 rows*' }
        @{ Why = 'a run of days'; Size = 30; Settings = @{ Moves = 1e7 }; Message = '*days on one core*-Force*' }
        @{ Why = 'too much memory'; Size = 30; Settings = @{ Particles = 2e9 }; Message = '*limit of 2 GB*' }
    ) {
        { New-Matrix Menage $Size | Invoke-SmcRun @Settings -ErrorAction Stop } | Should -Throw $Message
    }
}
