BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $roles = New-Rota Ann, Bob, Chen -From 2027-01-08 -To 2027-01-12 -Role Primary, Line1
    $weeks = New-Rota Ann, Bob, Chen -From 2027-01-04 -To 2027-01-24 -ShiftDays 7
    $hosts = New-Matrix -RowLabel web, db -ColumnLabel h1, h2, h3

    function Get-Count { [int] "$(($input | Get-Permanent -WarningAction SilentlyContinue).Value)" }

    function Get-RuleWarning($Matrix, [hashtable] $Rule) {
        $null = $Matrix | Add-MatchingRule @Rule -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings"
    }
}

Describe 'Dates and wildcards' {
    It 'find the columns of a rota with roles by <Given>' -ForEach @(
        @{ Given = '2027-01-1[1-2]'; Labels = '11 Primary', '11 Line1', '12 Primary', '12 Line1' }
        @{ Given = '*1'; Labels = '08 Line1', '09 Line1', '10 Line1', '11 Line1', '12 Line1' }
    ) {
        $expected = $roles | Limit-Matching -Forbid @{ Ann = $Labels -replace '^', '2027-01-' }
        ($roles | Limit-Matching -Forbid @{ Ann = $Given }).MatrixMarket | Should -BeExactly $expected.MatrixMarket
    }

    It 'find a turn by any of its days with <Parameter> <Given>' -ForEach @(
        @{ Parameter = 'Forbid'; Given = '2027-01-13'; Turns = '2027-01-11' }
        @{ Parameter = 'Forbid'; Given = '2027-01-1[3-9]'; Turns = '2027-01-11', '2027-01-18' }
        @{ Parameter = 'Require'; Given = '2027-01-17'; Turns = '2027-01-11' }
    ) {
        $byDay, $byTurn = @{ $Parameter = @{ Ann = $Given } }, @{ $Parameter = @{ Ann = $Turns } }
        ($weeks | Limit-Matching @byDay).MatrixMarket | Should -BeExactly ($weeks | Limit-Matching @byTurn).MatrixMarket
    }

    It 'do not take an assignment whose turns start on other days' {
        { $weeks | Test-Matching -Assignment @{ Ann = '2027-01-13' } -ErrorAction Stop } | Should -Throw "*belongs to '2027-01-11'*"
    }

    # The turns are Wednesday to Friday, Saturday to Monday, which is 1 February, and Tuesday to Thursday.
    It 'count a turn that has such a day, which leaves <Count> of 6' -ForEach @(
        @{ Among = @{ Weekend = 'yes' }; Count = 4 }
        @{ Among = @{ Weekday = 'Thursday' }; Count = 2 }
        @{ Among = @{ Weekend = $false }; Count = 0 }
        @{ Among = @{ Weekday = 'Sunday'; Month = 'February' }; Count = 6 }
    ) {
        New-Rota Ann, Bob, Chen -From 2027-01-27 -To 2027-02-04 -ShiftDays 3 |
            Add-MatchingRule -PerRow 0 -Among $Among -For Chen -WarningAction SilentlyContinue | Get-Count | Should -Be $Count
    }

    It 'count a week as a turn with a weekend' {
        $weeks | Add-MatchingRule -PerRow 0 -Among @{ Weekend = $true } -For Chen | Get-Count | Should -Be 0
    }
}

Describe 'A rule that may not be meant' {
    It 'warns where it selects nothing' {
        $weekdays = New-Rota Ann, Bob -From 2027-01-04 -To 2027-01-05
        Get-RuleWarning $weekdays @{ PerRow = 0; Among = @{ Weekend = $true } } | Should -BeLike '*selects no column with -Among.'
        Get-RuleWarning $weekdays @{ PerColumn = 0; For = @{ Weekend = $true } } | Should -BeLike '*selects no column with -For.'
    }

    It 'warns where it holds for each of several roles' {
        $rule = @{ PerColumn = 0..1; Among = 'Ann', 'Bob' }
        Get-RuleWarning $roles $rule | Should -BeLike '*for each role by itself (Primary, Line1)*'
        Get-RuleWarning $roles ($rule + @{ For = @{ Role = 'Primary' } }) | Should -BeNullOrEmpty
        Get-RuleWarning $weeks $rule | Should -BeNullOrEmpty
    }

    It 'warns where an exception removes the default totals, and names those that restore them' {
        $rule = @{ PerRow = 0; Among = 'h1'; For = 'web' }
        Get-RuleWarning $hosts $rule | Should -BeLike '*add Limit-Matching -PerRow 1 -PerColumn (0..1).'
        $kept = $hosts | Limit-Matching -PerRow 1 -PerColumn (0..1)
        Get-RuleWarning $kept $rule | Should -BeNullOrEmpty
        $kept | Add-MatchingRule @rule | Get-Count | Should -Be 4
        Get-RuleWarning $hosts @{ PerRow = 0..1; Within = 2 } | Should -BeNullOrEmpty
    }
}

Describe 'A slip' {
    It 'is answered with <Message>' -ForEach @(
        @{ Slip = { $roles | Limit-Matching -Forbid @{ Zoe = '*' } }; Message = "no row 'Zoe'. Choose from 'Ann', 'Bob', 'Chen'." }
        @{ Slip = { $roles | Limit-Matching -Forbid @{ Bbo = '*' } }; Message = "Did you mean 'Bob'?" }
        @{ Slip = { $roles | Limit-Matching -PerRow Evn }; Message = "Did you mean 'Even'?" }
        @{ Slip = { $roles | Limit-Matching -Require @{ Bob = '2027-01-08' } }; Message = "Which role do you mean: '2027-01-08 Primary'" }
        @{ Slip = { $weeks | Limit-Matching -Forbid @{ Bob = '2027-03-04' } }; Message = 'go from 2027-01-04 to 2027-01-24.' }
        @{ Slip = { New-Rota Ann, Bob 2027-01-04 2027-01-05 -Leave @{ Anne = '2027-01-05' } }; Message = "'Anne', who is not in -Person. Did you mean 'Ann'?" }
        @{ Slip = { New-Rota Ann, Bob 2027-01-04 2027-01-05 -Leave @{ Anne = '2027-01-04', '2027-01-05'; Bobb = '2027-01-05' } }; Message = 'who is not in -Person. Did you mean' }
        @{ Slip = { New-Matrix Ones 4 | Limit-Matching -Mutual | Get-RandomMatching -NoSwap }; Message = '-NoSwap does not go with -Mutual' }
        @{ Slip = { New-Matrix Ones 4 | Limit-Matching -Mutual | Get-RandomMatching -OneLoop }; Message = '-OneLoop does not go with -Mutual' }
        @{ Slip = { $roles | Test-Matching -Assignment q.csv }; Message = 'use Import-Matching.' }
    ) {
        $PSDefaultParameterValues = @{ '*:ErrorAction' = 'Stop' }
        $Slip | Should -Throw "*$Message*"
    }
}
