BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'A checkpoint' {
    It 'gives the uninterrupted result after being killed at 20 random moments' {
        $random = [Random]::new(1)
        $runs = 'New-Matrix Random 34 -Seed 1 | Get-Permanent -Method Exact', 'New-Matrix Grid 8 | Get-Permanent -Particles 1000000 -Seed 1'
        $interrupted = 0
        foreach ($run in $runs) {
            $expected = (Invoke-Expression $run).Value
            $folder = "$TestDrive/$([guid]::NewGuid())"
            foreach ($kill in 1..10) {
                # Each kill comes at a random time after the run has been seen to get further, and the next run starts from what is left.
                $before = Get-UnitCount $folder
                $process = Start-Program (Get-ShellCommand "Import-Module '$Manifest'; $run -Checkpoint '$folder' -ThrottleLimit 1")
                Wait-Until { $process.HasExited -or (Get-UnitCount $folder) -gt $before } 'a finished unit'
                Start-Sleep -Milliseconds $random.Next(60)
                $process.Kill()
                $process.WaitForExit()
                $interrupted += $process.ExitCode -ne 0 -and -not $process.Errors.Result
            }
            $resumed = Invoke-Expression "$run -Checkpoint '$folder' -WarningVariable warnings"
            $resumed.Value | Should -Be $expected
            $warnings | Should -BeNullOrEmpty
        }
        $interrupted | Should -Be 20
    }

    It 'reports a full disk, and goes on when there is room' {
        $disk = New-Item "$TestDrive/disk" -ItemType Directory
        if ($IsLinux) { $null = mount -t tmpfs -o size=32k tmpfs $disk 2>&1 }
        if (-not $IsLinux -or $LASTEXITCODE) { Set-ItResult -Skipped -Because 'no small disk can be mounted here' }
        try {
            $matrix = New-Matrix Random 32 -Seed 1
            { $matrix | Get-Permanent -Checkpoint $disk -ErrorAction Stop } | Should -Throw '*What it holds is kept*No space left*'
            Get-UnitCount $disk | Should -BeGreaterThan 0
            mount -o 'remount,size=4m' $disk
            ($matrix | Get-Permanent -Checkpoint $disk -WarningAction Stop).Value | Should -Be ($matrix | Get-Permanent).Value
        }
        finally { umount $disk }
    }
}
