BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'The module' {
    It 'passes its Pester tests on PowerShell 7.4 with Pester 5' -Skip:(-not $env:PERMPS_POWERSHELL_74) {
        $script = @"
Import-Module '$env:PERMPS_PESTER_5'
`$ErrorActionPreference = 'Continue'
`$run = Invoke-Pester '$Root/tests/Pester' -ExcludeTagFilter Job -PassThru -Output None
`$run.Failed | ForEach-Object { "`$_ `$(`$_.ErrorRecord)" }
"`$(`$PSVersionTable.PSVersion.Minor) `$([Environment]::Version.Major) `$((Get-Module Pester).Version.Major) `$(`$run.Result) `$(`$run.PassedCount -gt 80)"
"@
        $lines = Invoke-Program (Get-ShellCommand $script $env:PERMPS_POWERSHELL_74) @{ PSModulePath = $null }
        $lines | Select-Object -Last 1 | Should -Be '4 8 5 Passed True' -Because ($lines -join "`n")
    }

    It 'gives the same bits on <Name>' -ForEach @(
        @{ Name = 'PowerShell 7.4'; Shell = $env:PERMPS_POWERSHELL_74; Switches = @{ PSModulePath = $null } }
        @{ Name = 'a processor without AVX'; Shell = $null; Switches = @{ DOTNET_EnableAVX = '0' } }
    ) {
        $runs = '@((New-Matrix Grid 8 | Get-Permanent -Particles 500 -Seed 1), (New-Matrix Random 70 -Seed 1 | Get-Permanent -Seed 1),' +
            '(New-Matrix Grid 14 | Get-Permanent -Method FrontierSmc -Particles 50 -Seed 1), (New-Matrix Menage 16 | Get-Permanent)).Value.ForEach({ $_.ToString("R", [cultureinfo]::InvariantCulture) })'
        Invoke-Program (Get-ShellCommand "Import-Module '$Manifest'; $runs" ($Shell ?? $Pwsh)) $Switches | Should -Be (Invoke-Expression $runs)
    }

    It 'works beside a module with another version of a dependency, loaded <_>' -ForEach 'before', 'after' {
        $other = [IO.Directory]::CreateDirectory("$TestDrive/$_").FullName
        Set-Content "$other/Sep.cs" '[assembly: System.Reflection.AssemblyVersion("99.0")] namespace nietras.SeparatedValues { public static class Sep { public static string Owner => "theirs"; } }'
        Set-Content "$other/Sep.csproj" '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework><GenerateAssemblyInfo>false</GenerateAssemblyInfo></PropertyGroup></Project>'
        if (-not (Test-Path "$TestDrive/other/Sep.dll")) { $null = Invoke-Program 'dotnet', 'build', $other, '--output', "$TestDrive/other", '--disable-build-servers' }
        $steps = "Import-Module '$TestDrive/other/Sep.dll'", "Import-Module '$Manifest'; (Import-Matrix '$Root/examples/toy.csv' | Get-Permanent).Value.ToString()"
        $script = ($_ -eq 'before' ? $steps : $steps[1, 0]) -join '; '
        Invoke-Program (Get-ShellCommand "$script; [nietras.SeparatedValues.Sep]::Owner") | Should -Be '2', 'theirs'
    }
}
