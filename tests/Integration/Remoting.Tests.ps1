Describe 'Get-Permanent -Session over SSH' -Skip:(-not (Test-Path /usr/sbin/sshd) -or [Environment]::UserName -ne 'root') {
    BeforeAll {
        . "$PSScriptRoot/Setup.ps1"
        . "$PSScriptRoot/Sshd.ps1"
        $server = Start-Sshd $TestDrive $Pwsh
        $sessions = 1..3 | ForEach-Object { New-LocalSession $server }
        $hostIds = $sessions | ForEach-Object { Invoke-Command $_ { $PID } }
        $matrix = New-Matrix Grid 8
        $long = @{ Particles = 1500000; Seed = 1 }
        $expected = (Get-Permanent $matrix @long).Value

        function Start-Run([object[]] $On) {
            $script:folder = "$TestDrive/$([guid]::NewGuid())"
            $shell = Start-Shell 'param($m, $o, $s, $f) $global:result = Get-Permanent $m @o -Session $s -Checkpoint $f -ThrottleLimit 1' $matrix, $long, $On, $folder
            Wait-Until { (Get-UnitCount $folder) -gt 10 } 'the first units'
            $shell
        }

        function Wait-Run([powershell] $Shell) {
            Wait-Until { $Shell.InvocationStateInfo.State -ne 'Running' } 'the end of the run'
            $Shell.Runspace.SessionStateProxy.GetVariable('result').Value
        }
    }

    AfterAll {
        $hostIds | ForEach-Object { Stop-Process -Id $_ -Force -ErrorAction Ignore }
        $server.Process.Kill()
        foreach ($session in $sessions) {
            # Closing writes to a host that has just died, and PowerShell may not have noticed yet.
            try { Remove-PSSession $session } catch [IO.IOException] { Write-Verbose "$($session.Name) was gone already." }
        }
    }

    It 'gives the bits of a local run, on hosts without the module or with another version' {
        Invoke-Command $sessions[1] {
            Add-Type 'namespace PermPS.Run { public class RemoteJob { } }'
            $null = New-Module -Name PermPS { function Get-Permanent { 0 } } | Import-Module
        }
        foreach ($run in @{ Matrix = $matrix; Particles = 20000 }, @{ Matrix = New-Matrix Random 30 -Seed 1 }, @{ Matrix = New-Matrix Grid 40 }, @{ Matrix = New-Matrix Random 80 -Fill 0.2 -Seed 1 }) {
            $output = Get-Permanent @run -Seed 1 -Session $sessions[0, 1] -Verbose -WarningAction Stop 4>&1
            $output[-1].Value | Should -Be (Get-Permanent @run -Seed 1).Value
            "$output" | Should -Match 'has run [1-9]'
        }
        Invoke-Command $sessions[0] { Get-Variable domain, messages -ErrorAction Ignore } | Should -BeNullOrEmpty
    }

    It 'carries limits and costs' {
        $costs = ConvertTo-Matrix (1..12 | ForEach-Object { $row = $_; , (1..12 | ForEach-Object { 900 + $row * $_ % 7 }) }) -As Cost
        $run = @{ Matrix = $costs | Limit-Matching -PerRow 3 -PerColumn (2..4) -Require @{ 1 = 1 }; Particles = 2000; Seed = 1 }
        $output = Get-Permanent @run -Session $sessions[0] -Verbose -WarningAction Stop 4>&1
        $output[-1].LogValue | Should -Be (Get-Permanent @run).LogValue
        "$output" | Should -Match 'has run [1-9]'
    }

    It 'sends a large job in objects far below the usual cap of 10 MB' {
        $folder = [IO.Directory]::CreateDirectory("$TestDrive/recording").FullName
        $recording = Start-Sshd $folder (@('tee', "$folder/sent", '|') + $Pwsh)
        try {
            $session = New-LocalSession $recording
            $random = [Random]::new(1)
            $reals = ConvertTo-Matrix (1..560 | ForEach-Object { , [double[]] (1..560).ForEach({ $random.NextDouble() }) })
            "$(Get-Permanent $reals -Method Guided -Particles 200 -Session $session -Verbose 4>&1)" | Should -Match 'has run [1-9]'
            Remove-PSSession $session
        }
        finally { $recording.Process.Kill($true) }

        $sent = Get-ObjectSize "$folder/sent" | Measure-Object -Sum -Maximum
        $sent.Sum | Should -BeGreaterThan 5MB
        $sent.Maximum | Should -BeLessThan 2MB
    }

    It 'shows progress, and stops the remote work when stopped' {
        $shell = Start-Shell 'param($m, $s) Get-Permanent $m -Particles 2000000000 -Session $s' $matrix, $sessions[0]
        Wait-Until { $shell.Streams.Progress.Count -gt 3 } 'progress'
        $shell.Stop()
        Wait-Until {
            $before = (Get-Process -Id $hostIds[0]).CPU
            Start-Sleep -Milliseconds 500
            (Get-Process -Id $hostIds[0]).CPU - $before -lt 0.05 -and $sessions[0].Availability -eq 'Available'
        } 'the host to be idle'
        Invoke-Command $sessions[0] { 7 } | Should -Be 7
    }

    It 'gives the units of a host that hangs to the others' {
        $shell = Start-Run $sessions[0, 2]
        sh -c "kill -STOP $($hostIds[2])"
        try { Wait-Run $shell | Should -Be $expected } finally { sh -c "kill -CONT $($hostIds[2])" }
    }

    It 'gives the units of a host that dies to the others' {
        $shell = Start-Run $sessions[0, 1]
        Stop-Process -Id $hostIds[1] -Force
        Wait-Run $shell | Should -Be $expected
        "$($shell.Streams.Warning)" | Should -BeLike '*is left out*'
    }

    It 'finishes here when no host is left' {
        (Get-Permanent (New-Matrix Menage 7) -Session $sessions[1] -WarningVariable warnings -WarningAction SilentlyContinue).Value | Should -Be 579
        "$warnings" | Should -BeLike '*this machine*'
    }
}
