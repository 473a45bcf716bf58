# Each service needs a host of its own with the right features. This fails when a change leaves too few ways to place them.
param([string] $Config = "$PSScriptRoot/placement.json")

BeforeAll {
    if (-not (Get-Module PermPS)) { Import-Module "$PSScriptRoot/../PermPS.psd1" }
    Register-PermanentAssertion

    $site = Get-Content $Config -Raw | ConvertFrom-Json -AsHashtable
    $placement = $site.services.GetEnumerator() | ForEach-Object {
        [string[]] $needs = $_.Value
        @{ Service = $_.Key; Hosts = $site.hosts.Keys.Where({ $has = $site.hosts[$_]; -not $needs.Where({ $_ -notin $has }) }) }
    } | ConvertTo-Matrix -Row Service -Column Hosts
}

Describe 'Service placement' {
    It 'is possible' {
        $detail = Test-Matching $placement -Detailed
        $detail.HasMatching | Should -BeTrue -Because $detail.Reason
    }

    It 'leaves at least 12 ways' {
        (Get-Permanent $placement).Lower | Should -BeGreaterOrEqual 12
    }

    It 'has not changed unnoticed' {
        Get-Permanent $placement | Should -BePermanent 16
    }
}
