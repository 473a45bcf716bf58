# The replicas of a service run in different zones, on hosts that have the right features and enough memory.
# This fails when today's placement breaks a rule, or a change leaves no way to place them after the loss of one host.
param([string] $Config = "$PSScriptRoot/placement.json")

BeforeDiscovery {
    [string[]] $hostNames = (Get-Content $Config -Raw | ConvertFrom-Json -AsHashtable).hosts.Keys
}

BeforeAll {
    if (-not (Get-Module PermPS)) { Import-Module "$PSScriptRoot/../PermPS.psd1" }
    Register-PermanentAssertion

    $site = Get-Content $Config -Raw | ConvertFrom-Json -AsHashtable
    $hosts = foreach ($name in $site.hosts.Keys) {
        @{ Host = $name; Zone = $site.hosts[$name].zone; Ram = $site.hosts[$name].ram }
    }

    $unfit, $today = @{}, @{}
    $services = foreach ($name in $site.services.Keys) {
        $service = $site.services[$name]
        $unfit[$name] = $site.hosts.Keys.Where({ $has = $site.hosts[$_].has; $service.needs.Where({ $_ -notin $has }) })
        $today[$name] = $service.runsOn
        @{ Service = $name; Replicas = $service.replicas; GB = $service.gb }
    }

    $placement = New-Matrix -RowLabel $site.services.Keys -ColumnLabel $site.hosts.Keys |
        Set-MatrixTag -Row $services -Column $hosts |
        Limit-Matching -PerRow Replicas -Forbid $unfit |
        Add-MatchingRule -PerRow (0..1) -By Zone -Name 'One a zone' |
        Add-MatchingRule -PerColumn '0..Ram' -Size GB -Name Memory
}

Describe 'Service placement' {
    It 'meets the rules today' {
        $today | Should -MeetRules $placement
    }

    It 'survives the loss of <_>' -ForEach $hostNames {
        $detail = $placement | Limit-Matching -Forbid @{ '*' = $_ } | Test-Matching -Detailed
        $detail.HasMatching | Should -BeTrue -Because $detail.Reason
    }

    It 'has not changed unnoticed' {
        Get-Permanent $placement | Should -BePermanent 40
    }
}
