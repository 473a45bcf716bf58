BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # Pester cannot run within itself, so the example's tests get a runspace of their own.
    function Test-Placement([string] $Config) {
        $shell = [powershell]::Create().AddScript({
                param($pester, $file, $config)
                Import-Module $pester
                (Invoke-Pester -Container (New-PesterContainer -Path $file -Data @{ Config = $config }) -PassThru -Output None).Tests.Result
            }).AddParameters(@("$((Get-Module Pester).ModuleBase)/Pester.psd1", "$Root/examples/Placement.Tests.ps1", $Config))
        try { $shell.Invoke(); $shell.Streams.Error } finally { $shell.Dispose() }
    }
}

Describe 'The example' {
    It 'of a rota counts, finds who cannot be spared, and draws' {
        $lines = & "$Root/examples/Get-Rota.ps1"
        $lines[0] | Should -Be 'Ways to cover the month: 9819328811282'
        $lines -like '* cannot take the last week off*' | Should -BeLike 'Bob *Jun 28*'
        $days = ($lines -match '^\w+: Jun').ForEach({ , ($_ -replace '^\w+: ' -split ', ') })
        $days.ForEach({ $_.Count | Should -BeIn 4, 5, 6 })
        $days.ForEach({ $_ }) | Select-Object -Unique | Should -HaveCount 30
    }

    It 'of placement passes, and fails once a host loses a feature' {
        Test-Placement "$Root/examples/placement.json" | Should -Be (, 'Passed' * 7)
        $changed = New-TestFile changed.json (Get-Content "$Root/examples/placement.json" -Raw).Replace('["gpu", "ssd"]', '["ssd"]')
        Test-Placement $changed | Should -Be 'Passed', 'Passed', 'Passed', 'Passed', 'Failed', 'Passed', 'Failed'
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
