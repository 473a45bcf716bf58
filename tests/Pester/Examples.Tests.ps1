BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # Pester cannot run within itself, so the example's tests get a runspace of their own.
    function Test-Example([string] $File, [hashtable] $Data) {
        $shell = [powershell]::Create().AddScript({
                param($pester, $file, $data)
                Import-Module $pester
                (Invoke-Pester -Container (New-PesterContainer -Path $file -Data $data) -PassThru -Output None).Tests.Result
            }).AddParameters(@("$((Get-Module Pester).ModuleBase)/Pester.psd1", "$Root/examples/$File", $Data))
        try { $shell.Invoke(); $shell.Streams.Error } finally { $shell.Dispose() }
    }

    function Test-Placement([string] $Config) { Test-Example Placement.Tests.ps1 @{ Config = $Config } }
}

Describe 'The example' {
    It 'of a rota counts, draws, reports and checks a swap' {
        $lines = & "$Root/examples/Get-Rota.ps1" -Report "$TestDrive/rota.html" 3>$null
        $lines[0] | Should -Match '^Ways to cover the four weeks: .*\d'
        $days = ($lines -match '^\w+: 2027').ForEach({ , [datetime[]] ($_ -replace '^\w+: ' -split ', ') })
        foreach ($own in $days) {
            $own.Count | Should -BeIn 4, 5
            $own.Where({ $_.AddDays(1) -in $own }) | Should -BeNullOrEmpty
        }
        $days.ForEach({ $_ }) | Select-Object -Unique | Should -HaveCount 28
        $lines -like 'Breaches after a swap*' | Should -HaveCount 1
        "$TestDrive/rota.html" | Should -FileContentMatch 'class="calendar"'
    }

    It 'of a quarter passes, fails once someone is ill, and passes again when repaired' {
        $files = @{ Rota = "$TestDrive/rota.csv"; Leave = "$TestDrive/leave.csv" }
        Copy-Item "$Root/examples/oncall/*.csv" $TestDrive
        Test-Example oncall/Rota.Tests.ps1 $files | Should -Be 'Passed'

        $ill = (Import-Csv $files.Rota | Where-Object Date -EQ '2027-02-10').Person
        Add-Content $files.Leave "$ill,2027-02-08,2027-02-14"
        Test-Example oncall/Rota.Tests.ps1 $files | Should -Be 'Failed'

        $changes = & "$Root/examples/oncall/Repair-Rota.ps1" @files -Today 2027-02-08
        $changes -like "2027-02-10: * in place of $ill" | Should -HaveCount 1
        $changes -lt '2027-02-08' | Should -BeNullOrEmpty
        Test-Example oncall/Rota.Tests.ps1 $files | Should -Be 'Passed'
        Import-Matching "$TestDrive/rota.ics" | Should -HaveCount 91
    }

    It 'of placement passes, and fails once a host has less memory' {
        Test-Placement "$Root/examples/placement.json" | Should -Be (, 'Passed' * 7)
        $changed = New-TestFile changed.json (Get-Content "$Root/examples/placement.json" -Raw).Replace('"c", "ram": 16', '"c", "ram": 12')
        Test-Placement $changed | Should -Be 'Failed', 'Passed', 'Passed', 'Failed', 'Passed', 'Passed', 'Failed'
    }

    It 'of tracks pairs each with its nearest detection, or with none' {
        & "$Root/examples/Get-TrackAssociation.ps1" | Where-Object Probability -GT 0.5 | ForEach-Object { "$_" } | Should -Be 'A -> d1', 'B -> d2', 'C -> missed', 'D -> missed'
    }

    It 'of the paper prints five tables' {
        $lines = & "$Root/examples/Reproduce-Paper.ps1" -Scale 0.01
        $lines -like '### Table*' | Should -HaveCount 5
        $lines -match '^\| (\d|[A-Z]\w+(, estimate 2)? \| \d)' | Should -HaveCount 28
    }
}
