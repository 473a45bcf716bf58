BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $team = 'Ann', 'Bob', 'Cat', 'Dan'
    $rota = New-Rota -Person $team -From 2027-01-04 -To 2027-01-15 -Rest 1
    $published = 0..11 | ForEach-Object { [pscustomobject] @{ Row = $team[$_ % 4]; Column = '2027-01-{0:00}' -f (4 + $_) } }
    $ill = $rota | Limit-Matching -Forbid @{ Ann = '2027-01-08' }
}

Describe 'Repair-Matching' {
    It 'swaps two days when someone falls ill' {
        $repaired = $ill | Repair-Matching $published
        $ill | Test-Matching -Assignment $repaired | Should -BeTrue
        $repaired.Where({ $_.IsNew }) | Should -HaveCount 2
        $repaired.IsOptimal | Should -Not -Contain $false
        $repaired[0].Date | Should -BeOfType ([datetime])
    }

    It 'lists only the changes, and none where all is well' {
        $changes = $ill | Repair-Matching $published -ChangesOnly
        $changes[0].PSObject.Properties.Name | Should -Be Column, From, To
        $changes.Where({ $_.Column -eq '2027-01-08' }).From | Should -Be Ann
        $rota | Repair-Matching $published -ChangesOnly | Should -BeNullOrEmpty
    }

    It 'leaves the days before <_> alone' -ForEach '2027-01-09', '9 Jan 2027', ([datetime] '2027-01-09T14:00') {
        $ill | Repair-Matching $published -KeepBefore $_ -ChangesOnly | Should -BeNullOrEmpty
    }

    It 'warns when -KeepBefore leaves no day to change' {
        $null = $ill | Repair-Matching $published -KeepBefore 2028-01-09 -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike '*-KeepBefore 2028-01-09 leaves nothing that may change*'
    }

    It 'says which totals to give when someone can no longer make theirs up' {
        $gone = $rota | Limit-Matching -Forbid @{ Ann = '2027-01-1*' }
        { $gone | Repair-Matching $published -KeepBefore 2027-01-10 -ErrorAction Stop } | Should -Throw '*Limit-Matching -PerRow*'
    }

    It 'gives pairs that a report can show' {
        $ill | Repair-Matching $published | Export-PermanentReport "$TestDrive/repaired.html" -ErrorAction Stop
        Get-Content "$TestDrive/repaired.html" -Raw | Should -BeLike '*Repaired assignment*'
    }

    It 'extends a rota' {
        $changes = New-Rota -Person $team -From 2027-01-04 -To 2027-01-19 -Rest 1 | Repair-Matching $published -KeepBefore 2027-01-16 -ChangesOnly
        $changes.Column | Should -Be 2027-01-16, 2027-01-17, 2027-01-18, 2027-01-19
        $changes.To | Sort-Object | Should -Be $team
    }

    It 'refuses <Message>' -ForEach @(
        @{ Message = '*could have the day or the month first*'; Call = { $ill | Repair-Matching $published -KeepBefore 03/04/2027 -ErrorAction Stop } }
        @{ Message = '*2 draws or ranks*'; Call = { $ill | Repair-Matching ($rota | Get-BestMatching -Count 2) -ErrorAction Stop } }
        @{ Message = '*before 2027-01-15 stay*no assignment*'; Call = { $rota | Limit-Matching -Forbid @{ Dan = '2027-01-15' } | Repair-Matching $published -KeepBefore 2027-01-15 -ErrorAction Stop } }
    ) {
        $Call | Should -Throw $Message
    }
}
