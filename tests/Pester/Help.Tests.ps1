BeforeDiscovery {
    $root = Split-Path (Split-Path $PSScriptRoot)
    $commands = (Import-PowerShellDataFile "$root/PermPS.psd1").CmdletsToExport

    $examples = foreach ($page in Get-Item "$root/README.md", "$root/docs/*.md") {
        foreach ($block in [regex]::Matches((Get-Content $page -Raw), '(?s)```powershell\n(.+?)\n```')) {
            @{ Page = $page.Name; Title = $block.Groups[1].Value.Split("`n")[0]; Code = $block.Groups[1].Value }
        }
    }
}

BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'The help of <_>' -ForEach $commands {
    It 'is complete' {
        $command, $help = (Get-Command $_), (Get-Help $_ -Full)
        $help.Synopsis | Should -Match '^[A-Z][^\n]+\.$'
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.syntax | Out-String | Should -Match $_
        $help.examples.example.code -join ' ' | Should -Match $_
        $help.parameters.parameter.Where({ $_.description.Text }).name | Sort-Object |
            Should -Be ($command.Parameters.Keys.Where({ $_ -notin [Management.Automation.Cmdlet]::CommonParameters }) | Sort-Object)
        $command.OutputType | Should -Not -BeNullOrEmpty
    }
}

Describe 'Tab' {
    It 'completes <Typed>' -ForEach @(
        @{ Typed = 'Get-Permanent -Method Fr'; Completed = 'FrontierSmc' }
        @{ Typed = 'Invoke-SmcRun -Schedule J'; Completed = 'Jsv' }
        @{ Typed = 'Import-Matrix -Format Pa'; Completed = 'Pairs' }
        @{ Typed = 'New-Matrix Men'; Completed = 'Menage' }
        @{ Typed = 'Get-Permanent | Select-Object IsRel'; Completed = 'IsReliable' }
    ) {
        [Management.Automation.CommandCompletion]::CompleteInput($Typed, $Typed.Length, $null).CompletionMatches.CompletionText | Should -Be $Completed
    }
}

Describe 'The example' {
    BeforeAll { Copy-Item "$Root/examples" $TestDrive -Recurse }

    It 'in <Page>: <Title>' -ForEach $examples {
        # What needs other machines runs on this one, and what takes hours runs at a small size.
        function New-PSSession { }
        function Submit-Nothing { param($Path, $Checkpoint, $ShardCount, $CpusPerTask, $Options, $SbatchArgument) & "$Root/scripts/Submit-PermanentJob.ps1" @PSBoundParameters -WhatIf; 'checked' }
        $script = $Code.Replace('./PermPS.psd1', "'$Manifest'").Replace('Random 48', 'Random 12').Replace(' -Session $sessions', '').Replace('./scripts/Submit-PermanentJob.ps1', 'Submit-Nothing')
        Push-Location $TestDrive
        try {
            $ErrorActionPreference = 'Stop'
            $before = @(Get-ChildItem).Count
            $shown = & ([scriptblock]::Create($script)) 3>$null 4>$null | Out-String
            $shown.Trim() -or @(Get-ChildItem).Count -gt $before -or $Code -match 'Should' | Should -BeTrue
        }
        finally { Pop-Location }
    }
}
