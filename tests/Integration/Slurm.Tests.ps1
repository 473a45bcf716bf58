Describe 'Submit-PermanentJob.ps1 on Slurm' -Skip:(-not (Test-Path /usr/sbin/slurmctld) -or [Environment]::UserName -ne 'root') {
    BeforeAll {
        . "$PSScriptRoot/Setup.ps1"
        $slurm = [IO.Directory]::CreateDirectory("$TestDrive/slurm").FullName
        [IO.File]::WriteAllBytes("$slurm/munge.key", [Security.Cryptography.RandomNumberGenerator]::GetBytes(64))
        chmod 600 "$slurm/munge.key"
        Set-Content "$slurm/slurm.conf" @"
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$(Get-FreePort)
SlurmdPort=$(Get-FreePort)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$slurm/munge.socket
StateSaveLocation=$slurm
SlurmdSpoolDir=$slurm/spool
SlurmctldPidFile=$slurm/slurmctld.pid
SlurmdPidFile=$slurm/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=4
MaxJobCount=100
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
"@
        $env:SLURM_CONF = "$slurm/slurm.conf"
        $servers = @(Start-Program '/usr/sbin/munged', '--foreground', '--force', "--key-file=$slurm/munge.key", "--socket=$slurm/munge.socket", "--pid-file=$slurm/munge.pid", "--seed-file=$slurm/munge.seed")
        Wait-Until { Test-Path "$slurm/munge.socket" } 'munge'
        $servers += (Start-Program '/usr/sbin/slurmctld', '-D'), (Start-Program '/usr/sbin/slurmd', '-D', '-N', 'localhost')
        Wait-Until { $servers.Where({ $_.HasExited }).ForEach({ throw $_.Errors.Result }); (sinfo --noheader --format=%t 2>$null) -eq 'idle' } 'an idle node'
    }

    AfterAll {
        $servers | ForEach-Object { $_.Kill($true) }
        $env:SLURM_CONF = $null
    }

    It 'gives the local result although a task is killed' {
        $matrix = New-Matrix Grid 8
        $matrix | Export-Matrix "$TestDrive/it's a board.mtx"
        $options, $folder = @{ Particles = 3000000; Seed = 1 }, "$TestDrive/the run"
        $job = & "$Root/scripts/Submit-PermanentJob.ps1" "$TestDrive/it's a board.mtx" $folder -ShardCount 3 -Options $options

        Wait-Until { Test-Path "$folder/permps-unit-0-0.json" } 'the first task to be at work'
        scancel --signal=KILL --full "$($job.SharesJobId)_1"
        Wait-Until { Test-Path $job.Result } 'the combining job'

        scontrol show job "$($job.SharesJobId)_1" | Out-String | Should -Match 'JobState=(CANCELLED|FAILED)'
        scontrol show job "$($job.SharesJobId)_3" | Out-String | Should -Match 'JobState=COMPLETED'
        (Get-Content "$folder/result.json" | ConvertFrom-Json).LogValue | Should -Be (Get-Permanent $matrix @options).LogValue
    }

    It 'splits an array that is too long, keeps a throttle from the combining job, and sends an encoding' {
        $encoding = [Text.Encoding]::Latin1
        [IO.File]::WriteAllText("$TestDrive/latin[1].csv", ",a,b,c`nRené,1,2,3`nZoë,4,5,6`nJo,7,8,9`n", $encoding)
        $options, $folder = @{ Method = 'AdaptiveSmc'; Particles = 20000; Seed = 1 }, "$TestDrive/split"
        $job = & "$Root/scripts/Submit-PermanentJob.ps1" "$TestDrive/latin``[1``].csv" $folder -ShardCount 5 -Options $options `
            -ImportOptions @{ Encoding = $encoding } -SbatchArgument '--array=1-5%1', '--time=5' -WarningAction SilentlyContinue
        Wait-Until { Test-Path $job.Result } 'the combining job'

        $arrays = $job.SharesJobId -split ','
        $arrays | Should -HaveCount 2
        $tasks = $arrays.ForEach({ scontrol --oneliner show job $_ })
        $tasks -match 'ArrayTaskThrottle=1 .*JobState=COMPLETED.*TimeLimit=00:05:00' | Should -HaveCount 5
        scontrol --oneliner show job $job.CombineJobId | Should -Not -Match 'ArrayJobId'
        $expected = Import-Matrix -LiteralPath "$TestDrive/latin[1].csv" -Encoding $encoding | Get-Permanent @options
        (Get-Content "$folder/result.json" | ConvertFrom-Json).LogValue | Should -Be $expected.LogValue
    }

    It 'refuses more shares than the cluster holds' {
        { & "$Root/scripts/Submit-PermanentJob.ps1" "$Root/examples/toy.csv" "$TestDrive/many" -ShardCount 100 } | Should -Throw '*at most 100 jobs*'
        "$TestDrive/many" | Should -Not -Exist
    }
}
