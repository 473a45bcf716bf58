# Installs the Debian packages that are missing. Where it cannot, the tests that need them skip.
function Install-Tool([hashtable] $PackageOfFile) {
    [string[]] $missing = $PackageOfFile.Keys.Where({ -not (Test-Path -LiteralPath $_) }).ForEach({ $PackageOfFile[$_] })
    if (-not $missing -or -not (Get-Command apt-get -ErrorAction Ignore) -or [Environment]::UserName -ne 'root') { return }

    # The tests start their own servers, on 127.0.0.1. This keeps the packages from starting theirs.
    [string] $policy = '/usr/sbin/policy-rc.d'
    [bool] $ours = -not (Test-Path -LiteralPath $policy)
    try {
        if ($ours) {
            Set-Content -LiteralPath $policy -Value '#!/bin/sh', 'exit 101'
            chmod +x $policy
        }
        Write-Host "Installing $missing"
        $env:DEBIAN_FRONTEND = 'noninteractive'
        $null = apt-get update --quiet
        $null = apt-get install --yes --quiet --no-install-recommends @missing
        if ($LASTEXITCODE) { throw "apt-get could not install $missing." }
    }
    finally {
        if ($ours) { Remove-Item -LiteralPath $policy }
    }
}

function Invoke-IntegrationSuite {
    Install-Tool @{
        '/usr/bin/chromium' = 'chromium'; '/usr/bin/git' = 'git'; '/usr/bin/ssh' = 'openssh-client'; '/usr/sbin/sshd' = 'openssh-server'
        '/usr/sbin/slurmctld' = 'slurmctld'; '/usr/sbin/slurmd' = 'slurmd'; '/usr/bin/sbatch' = 'slurm-client'; '/usr/sbin/munged' = 'munge'
        '/usr/lib/python3/dist-packages/scipy' = 'python3-scipy'
    }
    [string] $older = "$Root/artifacts/PowerShell74"
    Write-Host 'Building a PowerShell 7.4'
    Invoke-Dotnet publish, "$Root/tests/PowerShell74", '--use-current-runtime', '--self-contained', '--verbosity', quiet, '--output', $older | Write-Host
    $env:PERMPS_POWERSHELL_74, $env:PERMPS_PESTER_5 = "$older/PowerShell74", (Get-PesterPath 'OldPesterVersion')
    Invoke-PesterSuite 'tests/Integration'
}
