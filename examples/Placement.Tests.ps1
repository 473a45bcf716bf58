# Each replica of a service needs its own host with the right features, and a host has only so many slots.
# This fails when a change leaves no way to place them, now or after the loss of any one host.
param([string] $Config = "$PSScriptRoot/placement.json")

BeforeDiscovery {
    [string[]] $hostNames = (Get-Content $Config -Raw | ConvertFrom-Json -AsHashtable).hosts.Keys
}

BeforeAll {
    if (-not (Get-Module PermPS)) { Import-Module "$PSScriptRoot/../PermPS.psd1" }
    Register-PermanentAssertion

    $site = Get-Content $Config -Raw | ConvertFrom-Json -AsHashtable
    $replicas, $slots, $unfit = @{}, @{}, @{}
    foreach ($name in $site.hosts.Keys) { $slots[$name] = 0..$site.hosts[$name].slots }
    foreach ($name in $site.services.Keys) {
        [string[]] $needs = $site.services[$name].needs
        $replicas[$name] = $site.services[$name].replicas
        $unfit[$name] = $site.hosts.Keys.Where({ $has = $site.hosts[$_].has; $needs.Where({ $_ -notin $has }) })
    }

    $placement = New-Matrix -RowLabel $site.services.Keys -ColumnLabel $site.hosts.Keys |
        Limit-Matching -PerRow $replicas -PerColumn $slots -Forbid $unfit
}

Describe 'Service placement' {
    It 'is possible' {
        $detail = Test-Matching $placement -Detailed
        $detail.HasMatching | Should -BeTrue -Because $detail.Reason
    }

    It 'survives the loss of <_>' -ForEach $hostNames {
        $without = $slots.Clone()
        $without[$_] = 0
        $detail = $placement | Limit-Matching -PerColumn $without | Test-Matching -Detailed
        $detail.HasMatching | Should -BeTrue -Because $detail.Reason
    }

    It 'has not changed unnoticed' {
        Get-Permanent $placement | Should -BePermanent 48
    }
}
