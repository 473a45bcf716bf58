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
    It 'of a rota counts, finds who is indispensable, and draws' {
        $lines = & "$Root/examples/Get-Rota.ps1"
        $lines[0..1] | Should -Be 'Ways to cover the week: 116', 'Indispensable: Dara'
        $lines[2..8].ForEach({ $_.Split(': ')[1] }) | Select-Object -Unique | Should -HaveCount 7
    }

    It 'of placement passes, and fails once a host loses a feature' {
        Test-Placement "$Root/examples/placement.json" | Should -Be 'Passed', 'Passed', 'Passed'
        $changed = New-TestFile changed.json (Get-Content "$Root/examples/placement.json" -Raw).Replace('"h6": ["ssd", "public"]', '"h6": ["ssd"]')
        Test-Placement $changed | Should -Be 'Passed', 'Failed', 'Failed'
    }

    It 'of tracks pairs each with its nearest detection, or with none' {
        & "$Root/examples/Get-TrackAssociation.ps1" | Where-Object Probability -GT 0.5 | ForEach-Object { "$_" } | Should -Be 'A -> d1', 'B -> d2', 'C -> missed C'
    }

    It 'of the paper prints five tables' {
        $lines = & "$Root/examples/Reproduce-Paper.ps1" -Scale 0.01
        $lines -like '### Table*' | Should -HaveCount 5
        $lines -match '^\| (\d|[A-Z]\w+(, estimate 2)? \| \d)' | Should -HaveCount 28
    }
}
