BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Register-PermanentAssertion
    $days = '2027-01-04', '2027-01-05', '2027-01-06', '2027-01-07'
    $rota = New-Matrix -RowLabel Ann, Bob, Cy -ColumnLabel $days | Limit-Matching -PerRow (1..2) -Forbid @{ Ann = '2027-01-05' }
    $good = @{ Ann = $days[0], $days[2]; Bob = $days[1]; Cy = $days[3] }
    $bad = @{ Ann = $days[0..2]; Bob = $days[2] }
    function ConvertTo-Pair([hashtable] $Table) {
        foreach ($row in $Table.Keys) { $Table[$row].ForEach({ [pscustomobject] @{ Row = $row; Column = $_ } }) }
    }
}

Describe 'Get-MatchingBreach' {
    It 'says who, when and what, and counts a day of leave towards the total' {
        ($rota | Get-MatchingBreach $bad).Message | Should -Be @(
            'Ann is given 2027-01-05, but is not available for it.'
            'Ann has 3 shifts (2027-01-04, 2027-01-05, 2027-01-06), but may have 1 to 2 in total.'
            'Cy has no shift, but needs 1 to 2 in total.'
            '2027-01-06 is covered by Ann, Bob, but may have exactly 1.'
            '2027-01-07 is not covered, but needs exactly 1.'
        )
        $total = ($rota | Get-MatchingBreach $bad)[1]
        "$($total.Rule) $($total.Row) $($total.Count) $($total.Least) $($total.Most)" | Should -Be 'Total Ann 3 1 2'
        $total.Column | Should -BeNull
        ($total | ConvertTo-Csv)[1] | Should -BeLike '*2027-01-04; 2027-01-05; 2027-01-06*'
        ($total | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json).Partners | Should -HaveCount 3
    }

    It 'takes <_>' -ForEach @(
        { $good }, { ConvertTo-Pair $good }, { ConvertTo-Pair $good | ConvertTo-Matrix -Row Row -Column Column }
        { $good | ConvertTo-Json | ConvertFrom-Json }, { ((1, 0, 1, 0), (0, 1, 0, 0), (0, 0, 0, 1)) }
        { @{ $days[0] = 'Ann'; $days[1] = 'bob '; [datetime] $days[2] = 'Ann'; $days[3] = 'Cy' } }
        { ConvertTo-Pair $good | Select-Object Row, @{ n = 'Column'; e = { [datetime] $_.Column } } }
        { ConvertTo-Pair $good | Select-Object Row, @{ n = 'Column'; e = { [dateonly]::Parse($_.Column) } } }
        { ConvertTo-Pair $good | Select-Object Row, @{ n = 'Column'; e = { '{0} Jan 2027 00:00' -f $_.Column[-1] } } }
        { $rota | Get-RandomMatching -Seed 1 }, { $rota | Get-BestMatching | ConvertTo-Csv | ConvertFrom-Csv }
    ) {
        $pairs = & $_
        $rota | Get-MatchingBreach $pairs -ErrorAction Stop | Should -BeNullOrEmpty
        $rota | Test-Matching -Assignment $pairs | Should -BeTrue
        $rota | Limit-Matching -PerRow 1 | Test-Matching -Assignment $pairs | Should -BeFalse
    }

    It 'finds a shift by its date and role' {
        $shifts = New-Matrix -RowLabel Ann, Bob -ColumnLabel '2027-01-04 Early', '2027-01-04 Late'
        $pairs = @{ Row = 'Ann'; Column = [datetime] '2027-01-04'; Role = 'late' }, @{ Row = 'Bob'; Column = '4 Jan 2027 Early' }
        $shifts | Limit-Matching -Forbid @{ Ann = '2027-01-04 Early' } | Test-Matching -Assignment $pairs | Should -BeTrue
    }

    It 'takes a blank for a day that is not covered' {
        foreach ($blank in '', $null) {
            $pairs = @(ConvertTo-Pair @{ Ann = $days[0]; Bob = $days[1]; Cy = $days[3] }) + [pscustomobject] @{ Row = $blank; Column = $days[2] }
            ($rota | Get-MatchingBreach $pairs).Column | Should -Be $days[2]
        }
    }

    It 'finds a pair that is listed twice, and a required one that is missing' {
        ($rota | Get-MatchingBreach $good, @{ Bob = $days[1] }).Message | Should -Be 'Bob -> 2027-01-05 is listed twice, but a pair counts only once.'
        ($rota | Limit-Matching -Require @{ Cy = $days[0] } | Get-MatchingBreach $good).Message | Should -Be 'Cy -> 2027-01-04 is required, but missing.'
    }

    It 'refuses a label that it does not know, or a date that could be two' {
        { $rota | Get-MatchingBreach @{ Anne = $days[0] } -ErrorAction Stop } | Should -Throw "*no row 'Anne'. Did you mean 'Ann'?*"
        { $rota | Get-MatchingBreach @{ Ann = '2027-01-14' } -ErrorAction Stop } | Should -Throw "*no column '2027-01-14'*"
        { $rota | Get-MatchingBreach @{ Ann = '04/01/2027' } -ErrorAction Stop } | Should -Throw "*no column '04/01/2027'*"
    }

    It 'checks draws apart, and says so' {
        $draws = $rota | Get-RandomMatching -Count 20 -Seed 1
        $rota | Test-Matching -Assignment $draws -WarningVariable warnings 3>$null | Should -BeTrue
        "$warnings" | Should -BeLike '*20 draws*'
        ($rota | Get-MatchingBreach $draws[0..78] 3>$null).Message | Should -BeLike 'Draw 20: *'
        { $rota | Get-MatchingBreach ($draws + $good) -ErrorAction Stop } | Should -Throw '*one assignment at a time*'
    }

    It 'takes the matrix as an argument too, and needs no limits' {
        (Get-MatchingBreach -Matrix ((1, 1), (0, 1)) @{ 1 = 2; 2 = 1 }).Message | Should -Be '2 -> 1 is not an allowed pair.'
        (Get-MatchingBreach ((1, 1), (0, 1)) -Assignment @{ 1 = 1 }).Message |
            Should -Be 'Row 2 has no partner, but needs exactly 1 in total.', 'Column 2 has no partner, but needs exactly 1 in total.'
    }
}

Describe 'A breach of a rule' {
    It 'names the rule and the dates, once for runs that overlap' {
        $week = New-Rota -Person Ann, Bob, Cy -From 2027-01-04 -To 2027-01-09 -Rest 2
        $breaches = $week | Get-MatchingBreach @{ Ann = '2027-01-06', '2027-01-07'; Bob = '2027-01-04', '2027-01-08'; Cy = '2027-01-05', '2027-01-09' }
        $breaches.Message | Should -Be "Ann has 2 shifts from 2027-01-05 to 2027-01-07 (2027-01-06, 2027-01-07), but the rule 'Rest' allows at most 1."
    }

    It 'says which partners count' {
        $pairs = @{ Ann = '2027-01-09', '2027-01-10'; Bob = '2027-01-07', '2027-01-08' }
        $rota = New-Rota -Person Ann, Bob -From 2027-01-07 -To 2027-01-10 | Add-MatchingRule -PerRow (1..2) -Among @{ Weekend = $true } -Name Weekends
        ($rota | Get-MatchingBreach $pairs).Message | Should -Be "Bob has no shift among Weekend = True, but the rule 'Weekends' needs 1 to 2."
    }

    It 'gives sizes in their own units' {
        $breach = New-Matrix -RowLabel web, db -ColumnLabel h1, h2 |
            Set-MatrixTag -Row @{ Name = 'web'; GB = 0.5 }, @{ Name = 'db'; GB = 6 } |
            Add-MatchingRule -PerColumn (0..6) -Size GB -Name Memory |
            Get-MatchingBreach @{ h1 = 'web', 'db' }
        $breach.Message | Should -Be "h1 has 6.5 GB (web with 0.5 GB, db with 6 GB), but the rule 'Memory' allows at most 6 GB."
        "$($breach.Column) $($breach.Count) $($breach.Least) $($breach.Most)" | Should -Be 'h1 6.5 0 6'
    }

    It 'is found where more people sit out than must' {
        $team = New-Matrix -RowLabel Ada, Bo, Cy, Di, Ed | Limit-Matching -Mutual -Largest
        $team | Test-Matching -Assignment @{ Bo = 'Ada'; Cy = 'Ed' } | Should -BeTrue
        ($team | Get-MatchingBreach @{ Bo = 'Ada' }).Message | Should -Be 'Only 1 pair is made, but -Largest asks for the 2 that can be made.'
    }
}

Describe 'Test-Matching -Assignment' {
    It 'takes no pairs for an assignment, and not for a question about the matrix' {
        $rota | Test-Matching -Assignment @() | Should -BeFalse
        $rota | Test-Matching -Assignment $null | Should -BeFalse
    }

    It 'gives details of the pairs' {
        $detail = $rota | Test-Matching -Assignment $bad -Detailed
        $detail.HasMatching | Should -BeFalse
        $detail.Reason | Should -BeLike 'There are 5 breaches:*2027-01-07 is not covered*'
        $detail.Rows | Should -Be 'Ann', 'Cy'
    }
}

Describe 'Should -MeetRules' {
    It 'passes with the matrix on either side' {
        ConvertTo-Pair $good | Should -MeetRules $rota
        $rota | Should -MeetRules (ConvertTo-Pair $good)
        $rota | Get-RandomMatching -Count 5 -Seed 1 | Should -MeetRules $rota
        $bad | Should -Not -MeetRules $rota
        ConvertTo-Pair $good | Should-MeetRules $rota
        $rota | Should-MeetRules $good
        Should-NotMeetRules $rota $bad

        $grid = ConvertTo-Pair $good | ConvertTo-Matrix -Row Row -Column Column
        $grid | Should -MeetRules $rota
        $rota | Should -MeetRules $grid
    }

    It 'lists the breaches' {
        $listed = '*5 breaches*Ann is given 2027-01-05*Cy has no shift*2027-01-07 is not covered*Because I say so*'
        { ConvertTo-Pair $bad | Should -MeetRules $rota -Because 'I say so' } | Should -Throw $listed
        { ConvertTo-Pair $bad | Should-MeetRules $rota -Because 'I say so' } | Should -Throw $listed
        { $good | Should -Not -MeetRules $rota } | Should -Throw '*meet them all*'
        { @() | Should -MeetRules $rota } | Should -Throw '*7 breaches*'
        { @() | Should-MeetRules $rota } | Should -Throw '*7 breaches*'
    }

    It 'fails on what it cannot read, even when negated' {
        { @{ Anne = $days[0] } | Should -Not -MeetRules $rota } | Should -Throw "*Did you mean 'Ann'?*"
        { $good | Should -Not -MeetRules $null } | Should -Throw '*one matrix on the other*'
    }
}
