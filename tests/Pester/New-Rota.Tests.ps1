BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $week = @{ Person = 'Ann', 'Bob'; From = '2027-03-01'; To = '2027-03-07' }

    # The days of the month on which each person is away.
    function Get-Away([PermPS.Matrix] $Rota) {
        $away = foreach ($person in $Rota.RowLabels) {
            $Rota.ColumnLabels.Where({ $Rota[$person, $_] -eq 0 }).ForEach({ "$person $(([datetime] $_).Day)" })
        }
        $away -join ', '
    }
}

Describe 'New-Rota' {
    It 'takes any collection of people and roles, and real dates' {
        $rota = New-Rota ([Collections.Generic.Queue[int]] (1..3)) ([datetime] '2027-01-04 17:00') ([DateOnly] '2027-01-05') -Role ([ordered] @{ A = 1; B = 2 }).Keys
        $rota.RowLabels | Should -Be '1', '2', '3'
        $rota.ColumnLabels | Should -Be '2027-01-04 A', '2027-01-04 B', '2027-01-05 A', '2027-01-05 B'
    }

    It 'shares the days evenly, until a limit replaces that' {
        "$((New-Rota @week | Get-Permanent).Value)" | Should -Be (2 * 35)
        "$((New-Rota @week | Limit-Matching -PerRow (0..7) | Get-Permanent).Value)" | Should -Be 128
    }

    It 'staffs a column by its role' {
        "$((New-Rota (1..5) 2027-01-04 2027-01-04 -Staff 2 | Get-Permanent).Value)" | Should -Be 10
        $rota = New-Rota (1..5) 2027-01-04 2027-01-04 -Role Help -Staff @{ Help = 4 }
        "$(($rota | Get-Permanent).Value)" | Should -Be 5
    }

    It 'reads leave from <Kind>' -ForEach @(
        @{ Kind = 'a path'; Leave = { New-TestFile 'l[1].csv' 'Wer;Von;Bis', 'Ann;02.03.2027;03.03.2027', 'Bob;06.03.2027;' } }
        @{ Kind = 'several files'; Leave = { Get-Item (New-TestFile a.csv 'Ann,2-3 March 2027'), (New-TestFile b.csv 'Bob,2027-03-06') } }
        @{ Kind = 'Import-Csv'; Leave = { Import-Csv (New-TestFile l.csv 'Who,From,To', 'Ann,2027-03-02,2027-03-03', 'Bob,2027-03-06,') } }
        @{ Kind = 'Import-Csv with no header'; Leave = { Import-Csv (New-TestFile l.csv 'Ann,2027-03-02,2027-03-03', 'Bob,2027-03-06,') } }
        @{ Kind = 'unlike hashtables'; Leave = { @{ Name = 'Ann'; Start = [datetime] '2027-03-02 09:00'; End = [DateOnly] '2027-03-03' }, @{ Name = 'Bob'; Date = [DateTimeOffset] '2027-03-06T23:00-08:00' } } }
        @{ Kind = 'a hashtable by person'; Leave = { @{ Ann = '2027-03-02', [datetime] '2027-03-03'; Bob = '2027-03-06' } } }
        @{ Kind = 'lists'; Leave = { ('Ann', '2027-03-02', '2027-03-03'), ('Bob', '2027-03-06') } }
    ) {
        New-Rota @week -Leave (& $Leave) -WarningVariable warned | ForEach-Object { Get-Away $_ } | Should -Be 'Ann 2, Ann 3, Bob 6'
        $warned | Should -BeNullOrEmpty
    }

    It 'reads one object alone, and no leave at all' {
        Get-Away (New-Rota @week -Leave ([pscustomobject] @{ Person = 'Bob'; Date = '2027-03-01' })) | Should -Be 'Bob 1'
        Get-Away (New-Rota @week -Leave @()) | Should -Be ''
    }

    It 'stops at a date that could be either day, until a switch settles it' {
        $file = New-TestFile either.csv 'Who,When', 'Ann,03/04/2027'
        { New-Rota @week -Leave $file -ErrorAction Stop } | Should -Throw '*either.csv, line 2*-DayFirst or -MonthFirst*'
        Get-Away (New-Rota @week -Leave $file -MonthFirst) | Should -Be 'Ann 4'
        (New-Rota Ann 03/04/2027 03/04/2027 -DayFirst).ColumnLabels | Should -Be '2027-04-03'
    }

    It 'warns once of people who are not in the rota' {
        $null = New-Rota @week -Leave (New-TestFile a.csv 'Anne,2027-03-02'), (New-TestFile b.csv 'Rob,2027-03-02') -WarningVariable warned 3>$null
        $warned | Should -HaveCount 1
        "$warned" | Should -BeLike "*'Anne'*'Ann'*'Rob'*'Bob'*"
    }

    It 'refuses <Message>' -ForEach @(
        @{ Given = @{ To = '2027-02-01' }; Message = '-From 2027-03-01 is after -To 2027-02-01' }
        @{ Given = @{ From = '03/04/2027' }; Message = "-From '03/04/2027' could have the day or the month first" }
        @{ Given = @{ To = 'March 9' }; Message = "-To 'March 9' has no year" }
        @{ Given = @{ Person = 'Ann', 'Ann' }; Message = "-Person has 'Ann' more than once" }
        @{ Given = @{ Person = [pscustomobject] @{ Name = 'Ann' } }; Message = 'a whole object' }
        @{ Given = @{ DayFirst = $true; MonthFirst = $true }; Message = 'not both' }
        @{ Given = @{ Leave = 'missing.csv' }; Message = 'no such file' }
        @{ Given = @{ Leave = @{ Who = 'Ann'; Date = '2027-03-01' }, @{ Who = 'Bob'; Date = 'soon' } }; Message = "object 2*'soon' is not a date" }
    ) {
        $arguments = $week.Clone()
        $Given.Keys.ForEach({ $arguments[$_] = $Given[$_] })
        { New-Rota @arguments -ErrorAction Stop } | Should -Throw "*$Message*"
    }
}
