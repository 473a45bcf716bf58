BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # These stand in for Slurm's programs. The first job goes to the cluster 'west'.
    function scontrol {
        $slurm.Calls.Add("scontrol $args")
        $global:LASTEXITCODE = 0
        "MaxArraySize = $($args -contains '--clusters=west' ? 3 : 100)"
    }
    function sbatch {
        $slurm.Calls.Add("sbatch $(@($args -cmatch '^(--clusters|-M)')[-1])")
        $global:LASTEXITCODE = [int] (++$slurm.Jobs -eq $slurm.Refuses)
        if (-not $LASTEXITCODE) { "$($slurm.Jobs);west" }
    }
    function scancel {
        $slurm.Calls.Add("scancel $args")
        $global:LASTEXITCODE = $slurm.CancelCode
    }
    function Submit([string[]] $Arguments) {
        & "$Root/scripts/Submit-PermanentJob.ps1" "$Root/examples/toy.csv" "$TestDrive/run" -ShardCount 4 -Options @{ Seed = 1 } -SbatchArgument $Arguments
    }
}

Describe 'Submit-PermanentJob.ps1 on another cluster' {
    BeforeEach { $slurm = @{ Calls = [Collections.Generic.List[string]]::new(); Jobs = 0; Refuses = 0; CancelCode = 0 } }

    It 'asks the cluster of <_> for its limits' -ForEach '-M west', '-Mwest', '--clusters west', '--cluster=west', '-M east --clusters=west' {
        (Submit (-split $_)).SharesJobId | Should -Be '1,2'
        $slurm.Calls -like 'scontrol*' | Should -Be 'scontrol --clusters=west show config'
    }

    It 'sends all jobs where the first went' {
        (Submit '--clusters=east,west').Cluster | Should -Be 'west'
        $slurm.Calls -like 'sbatch*' | Should -Be 'sbatch --clusters=east,west', 'sbatch --clusters=west', 'sbatch --clusters=west'
    }

    It 'cancels its jobs there when one is refused' {
        $slurm.Refuses = 3
        { Submit '-Mwest' } | Should -Throw 'sbatch failed*No job of this run is left*'
        $slurm.Calls[-1] | Should -Be 'scancel --clusters=west 1 2'
    }

    It 'says what is left when scancel fails' {
        $slurm.Refuses, $slurm.CancelCode = 3, 1
        { Submit '-Mwest' } | Should -Throw 'sbatch failed*may still be queued*scancel --clusters=west 1 2'
    }
}
