function Invoke-XunitSuite {
    [string] $report = "$Root/artifacts/xunit.xml"
    Remove-Item -LiteralPath $report -ErrorAction Ignore
    & dotnet (Build-Program 'tests/PermPS.Tests') -noLogo -xml $report | Write-Host
    [xml] $results = Get-Content -LiteralPath $report -Raw
    $run = $results.assemblies.assembly
    @{ Passed = [int] $run.passed; Failed = [Math]::Max([int] $run.failed, [int] [bool] $LASTEXITCODE); Skipped = [int] $run.skipped }
}

# Pester comes as a NuGet package, which the restore of the xunit project downloads.
function Get-PesterPath([string] $Property) {
    [string] $project = "$Root/tests/PermPS.Tests"
    $found = (Invoke-Dotnet msbuild, $project, '-restore', '-verbosity:quiet', "-getProperty:NuGetPackageRoot,$Property" | ConvertFrom-Json).Properties
    Join-Path $found.NuGetPackageRoot 'pester' $found.$Property 'tools/Pester.psd1'
}

function Invoke-PesterSuite([string] $Folder) {
    Import-Module (Get-PesterPath 'PesterVersion')
    $ErrorActionPreference = 'Continue'
    $run = Invoke-Pester -Path "$Root/$Folder" -PassThru
    @{ Passed = $run.PassedCount; Failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount; Skipped = $run.SkippedCount }
}

# Returns the exit code.
function Write-Tally([hashtable[]] $Suites) {
    $passed, $failed, $skipped = 'Passed', 'Failed', 'Skipped' | ForEach-Object { ($Suites.$_ | Measure-Object -Sum).Sum }
    Write-Host "$passed passed, $failed failed$(if ($skipped) { ", $skipped skipped" })"
    [int] ($failed -gt 0 -or $passed -eq 0)
}
