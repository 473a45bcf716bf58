BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Register-PermanentAssertion
    $samples = "$Root/tests/samples"
    $month = Import-Matrix "$samples/month.csv"
    $monthCount = 1124428407308446
    $friends = New-Matrix -RowLabel Ada, Bo, Cy, Di, Ed, Flo, Gus, Hal
    $santa = $friends | Limit-Matching -NoSelf -Forbid (Import-Matrix "$samples/santa-exclusions.csv" -Header)

    function ConvertTo-ByLabel([int[]] $Totals) {
        $table = @{}
        1..$Totals.Count | ForEach-Object { $table[$_] = $Totals[$_ - 1] }
        $table
    }
}

Describe 'The count with limits' {
    It 'is <Expected> for a month with <Name>' -ForEach @(
        @{ Name = 'a range'; Limits = @{ PerRow = 4..6 }; Expected = 1124428407308446 }
        @{ Name = 'a range as text'; Limits = @{ PerRow = '4..6' }; Expected = 1124428407308446 }
        @{ Name = 'an exception'; Limits = @{ PerRow = @{ '*' = 5..6; Ann = 2 } }; Expected = 11909370954843 }
        @{ Name = 'limits from JSON'; Limits = @{ PerRow = '{ "*": "5..6", "Ann": 2 }' | ConvertFrom-Json }; Expected = 11909370954843 }
        @{ Name = 'two people a day'; Limits = @{ PerRow = 10; PerColumn = 2 }; Expected = 398474285171922 }
    ) {
        $month | Limit-Matching @Limits | Get-Permanent | Should -BePermanent $Expected
    }

    It 'gives six papers two of four reviewers each' {
        New-Matrix -RowLabel (1..6) -ColumnLabel (1..4) | Limit-Matching -PerRow 2 -PerColumn 3 | Get-Permanent | Should -BePermanent 1860
    }

    It 'finds the tables of Darwin''s finches, as Chen, Diaconis, Holmes and Liu give them' {
        $species = ConvertTo-ByLabel 14, 13, 14, 10, 12, 2, 10, 1, 10, 11, 6, 2, 17
        $islands = ConvertTo-ByLabel 4, 4, 11, 10, 10, 8, 9, 10, 8, 9, 3, 10, 4, 7, 9, 3, 3
        New-Matrix -RowLabel (1..13) -ColumnLabel (1..17) | Limit-Matching -PerRow $species -PerColumn $islands |
            Get-Permanent -Seed 1 -Confidence 0.9999 | Should -BePermanent 67149106137567626
    }

    It 'shares a column for missed tracks' {
        $tracks = Import-Matrix "$samples/tracks.csv" | Limit-Matching -PerColumn @{ '*' = 0..1; missed = 0..5 }
        [Math]::Round(($tracks | Get-Permanent).Value, 10) | Should -Be 2.4086634699
        [Math]::Round(($tracks | Get-MatchingProbability).Where({ "$_" -eq 't1 -> missed' }).Probability, 10) | Should -Be 0.2987353143
    }

    It 'takes exclusions from a file, without a warning' {
        $santa | Get-Permanent -WarningAction Stop | Should -BePermanent 1265
    }

    It 'takes only the largest partial assignments' {
        $largest = Import-Matrix "$samples/deficient4.csv" | Limit-Matching -Largest
        $largest | Get-Permanent | Should -BePermanent 8
        ($largest | Get-BestMatching -Count 100 | Group-Object Rank).ForEach('Count') | Should -Be (, 3 * 8)
    }

    It 'splits into what requires a pair and what forbids it' {
        $limited = $month | Limit-Matching -PerRow (4..6)
        $with = $limited | Limit-Matching -Require @{ Ann = 'Nov 3' } | Get-Permanent
        $without = $limited | Limit-Matching -Forbid ('{ "Ann": ["Nov 3"] }' | ConvertFrom-Json) | Get-Permanent
        $with.Value | Should -BeGreaterThan 0
        $with.Value + $without.Value | Should -Be $monthCount
    }

    It 'forbids a whole line with a star' {
        $table = New-Matrix -RowLabel a, b -ColumnLabel w, x, y, z
        $table | Limit-Matching -Forbid @{ '*' = 'w' } | Get-Permanent | Should -BePermanent 6
        $table | Limit-Matching -Forbid @{ a = '*' } -Largest | Get-Permanent | Should -BePermanent 4
    }

    It 'takes the later numbers of a side' {
        $month | Limit-Matching -PerRow 1 | Limit-Matching -PerRow (4..6) | Get-Permanent | Should -BePermanent $monthCount
    }

    It 'is 0 for limits that contradict each other, with the reason' {
        $result = $month | Limit-Matching -PerRow (3..4) | Get-Permanent -WarningAction SilentlyContinue
        $result | Should -BePermanent 0
        $result.Warnings | Should -BeLike '*30 columns (Nov 1*need 30 pairs*6 rows (Ann*room for 24.'
    }
}

Describe 'Limits hold in' {
    BeforeAll { $limited = $month | Limit-Matching -PerRow (4..6) }

    It 'an estimate' {
        $result = $limited | Get-Permanent -Particles 5000 -Seed 1 -Confidence 0.9999
        $result.IsExact | Should -BeFalse
        $result | Should -BePermanent $monthCount
    }

    It 'the bounds' {
        $bound = $limited | Get-PermanentBound
        $bound.LogLower | Should -BeLessOrEqual ([Math]::Log($monthCount))
        $bound.LogUpper | Should -BeGreaterOrEqual ([Math]::Log($monthCount))
    }

    It 'draws' {
        foreach ($draw in $limited | Get-RandomMatching -Count 5 -Seed 1 | Group-Object Draw) {
            $draw.Group.Column | Sort-Object | Should -Be ($month.ColumnLabels | Sort-Object)
            ($draw.Group | Group-Object Row).ForEach({ $_.Count | Should -BeIn 4, 5, 6 })
        }
    }

    It 'a checkpoint, which refuses other limits' {
        $run = @{ Particles = 2000; Seed = 1; Checkpoint = "$TestDrive/limited" }
        $limited | Get-Permanent @run -Shard 1 -ShardCount 2
        ($limited | Get-Permanent @run).Value | Should -Be ($limited | Get-Permanent -Particles 2000 -Seed 1).Value
        { $month | Limit-Matching -PerRow (4..7) | Get-Permanent @run -ErrorAction Stop } | Should -Throw '*another*'
    }

    It 'the report, which shows a draw with its loads' {
        $draw = $limited | Get-RandomMatching -Seed 1
        @($limited | Get-Permanent; $draw) | Export-PermanentReport "$TestDrive/rota.html" -ErrorAction Stop
        $html = Get-Content "$TestDrive/rota.html" -Raw
        $html | Should -Match $monthCount
        foreach ($person in $draw | Group-Object Row) {
            $html | Should -Match "<tr><td>$($person.Name)</td><td>$($person.Count)</td>"
        }
    }

    It 'what a matrix shows' {
        $limited | Out-String | Should -Match '4\.\.6'
    }
}

Describe 'Limits in other words' {
    It 'share <Limit>' -ForEach @(
        # Of 7 days, one person takes 3 and the others 2.
        @{ Limit = 'Even'; Expected = 3 * 210 }
        @{ Limit = @{ '*' = 'Even'; 1 = 1 }; Expected = 7 * 20 }
    ) {
        New-Matrix Ones 3 -Width 7 | Limit-Matching -PerRow $Limit | Get-Permanent | Should -BePermanent $Expected
    }

    It 'prorate by the pairs that a later command leaves' {
        # The first has 3 of 9 allowed pairs, and so 2 of the 6 days.
        New-Matrix Ones 2 -Width 6 | Limit-Matching -PerRow Prorated | Limit-Matching -Forbid @{ 1 = '[4-6]' } |
            Get-Permanent | Should -BePermanent 3
    }

    It 'try a label as it stands, then as a date or a wildcard' {
        $shifts = New-Matrix -RowLabel Ann, 'A*' -ColumnLabel '2027-02-09 Day', '2027-02-10 Day', '2027-02-10 Night'
        ($shifts | Limit-Matching -Forbid @{ 'A*' = '2027-02-1*' }).NonZeroCount | Should -Be 4
        ($shifts | Limit-Matching -Forbid @{ 'A?*' = '10 Feb 2027' }).NonZeroCount | Should -Be 2
        { $shifts | Limit-Matching -Forbid @{ Ann = '2027-03-*' } -ErrorAction Stop } | Should -Throw '*there is no column*'
    }

    It 'forbid both ways by label' {
        $limited = New-Matrix -RowLabel Ada, Bo, Cy -ColumnLabel Cy, Ada, Bo | Limit-Matching -BothWays -Forbid @{ Ada = 'Bo' }
        $limited['Ada', 'Bo'], $limited['Bo', 'Ada'], $limited.NonZeroCount | Should -Be 0, 0, 7
        { $friends | Limit-Matching -BothWays -ErrorAction Stop } | Should -Throw '*-Forbid*'
    }

    It 'keep one group symmetric' {
        $group = $friends | Limit-Matching -Mutual | Limit-Matching -Forbid @{ Bo = 'Ada' } -PerColumn 2
        $group['Ada', 'Bo'], $group.NonZeroCount | Should -Be 0, (8 * 7 - 2)
        $group | Out-String | Should -Match 'Mutual, per member: 2'
        { $month | Limit-Matching -Mutual -ErrorAction Stop } | Should -Throw "*same members*no column 'Ann'*"
        { $friends | Limit-Matching -Mutual -PerRow 1 -PerColumn 2 -ErrorAction Stop } | Should -Throw '*differ*'
    }
}

Describe 'Limits are refused' {
    It 'by the method <_>' -ForEach 'AdaptiveSmc', 'FrontierSmc', 'JasraWang', 'IdealSmc', 'Annealing', 'Gurvits' {
        { $month | Limit-Matching -PerRow (4..6) | Get-Permanent -Method $_ -ErrorAction Stop } | Should -Throw "*$_*limits*"
    }

    It 'with <Message>' -ForEach @(
        @{ Limits = @{ PerRow = @{ Chem = 2 } }; Message = "-PerRow: there is no row 'Chem'. Did you mean 'Chen'?" }
        @{ Limits = @{ Forbid = @{ 'Nov 3' = 'Ann' } }; Message = "-Forbid: there is no row 'Nov 3'. It is a column." }
        @{ Limits = @{ PerRow = 4, 6 }; Message = '-PerRow is the list 4, 6, which is no range. Write (4..6)' }
        @{ Limits = @{ PerColumn = 1.5 }; Message = '-PerColumn needs a whole number from 0 up' }
    ) {
        { $month | Limit-Matching @Limits -ErrorAction Stop } | Should -Throw "*$Message*"
    }
}

Describe 'A gift draw' {
    It 'with -<Switch> keeps its rule' -ForEach @(
        @{ Switch = 'NoSwap'; ShortestLoop = 3 }
        @{ Switch = 'OneLoop'; ShortestLoop = 8 }
    ) {
        $rule = @{ $Switch = $true }
        foreach ($draw in $santa | Get-RandomMatching -Count 30 -Seed 1 @rule | Group-Object Draw) {
            $next = @{}
            $draw.Group.ForEach({ $next[$_.Row] = $_.Column })
            foreach ($start in $friends.RowLabels) {
                $length = 1
                for ($person = $next[$start]; $person -ne $start; $person = $next[$person]) { $length++ }
                $length | Should -BeGreaterOrEqual $ShortestLoop
            }
        }
    }

    It 'warns only where people can draw themselves' {
        $null = $friends | Get-RandomMatching -NoSwap -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -BeLike "*draw themselves, such as 'Ada'*-NoSelf*"
        $santa | Get-RandomMatching -NoSwap -WarningAction Stop | Should -HaveCount 8
        $friends | Get-RandomMatching -OneLoop -NoSwap -WarningAction Stop | Should -HaveCount 8
    }

    It 'says when none qualifies' {
        $couple = New-Matrix -RowLabel Ada, Bo | Limit-Matching -NoSelf
        { $couple | Get-RandomMatching -NoSwap -ErrorAction Stop } | Should -Throw '*none that is free of swaps*'
    }
}

Describe 'Pairs that come back <Way>' -ForEach @(
    @{ Way = 'as they are'; Send = { $args[0] } }
    @{ Way = 'from CSV'; Send = { $args[0] | ConvertTo-Csv | ConvertFrom-Csv } }
    @{ Way = 'from JSON'; Send = { $args[0] | ConvertTo-Json | ConvertFrom-Json } }
    @{ Way = 'from JSON as hashtables'; Send = { $args[0] | ConvertTo-Json | ConvertFrom-Json -AsHashtable } }
    @{ Way = 'from Clixml'; Send = { $args[0] | Export-Clixml "$TestDrive/pairs.xml"; Import-Clixml "$TestDrive/pairs.xml" } }
    @{ Way = 'as text'; Send = { $args[0].ForEach({ "$_" }) } }
) {
    It 'can be required and forbidden, with <Name>' -ForEach @(
        @{ Name = 'no labels'; Table = { New-Matrix Ones 4 } }
        @{ Name = 'odd labels'; Table = { New-Matrix -RowLabel Row, '*', 'a -> b', 007 -ColumnLabel Column, '*', 2027-01-04, 2027-01-04T08:00:00 } }
    ) {
        $full = & $Table
        foreach ($pairs in ($full | Get-RandomMatching -Seed 1), ($full | Get-BestMatching)) {
            $back = & $Send $pairs
            "$($full | Limit-Matching -Require $back -WarningAction Stop | Get-BestMatching -Count 2)" | Should -Be "$pairs"
            $full | Limit-Matching -Forbid $back | Get-Permanent | Should -BePermanent 9
        }

        $one = & $Send ($full | Get-MatchingProbability)[0]
        $full | Limit-Matching -Forbid $one | Get-Permanent | Should -BePermanent 18
        $forced = & $Send ($full | Limit-Matching -Require $one | Test-Matching -Detailed).ForcedPairs
        $full | Limit-Matching -Require $forced | Get-Permanent | Should -BePermanent 6
    }
}

Describe 'Pairs' {
    BeforeAll { $full = New-Matrix -RowLabel Row, Column, Cy }

    It 'may be none, or come in any mix' {
        $full | Limit-Matching -Require ($full | Test-Matching -Detailed).ForcedPairs | Get-Permanent | Should -BePermanent 6
        $best = $full | Get-BestMatching
        $full | Limit-Matching -Forbid $best, @{ Cy = '*' } -Largest | Get-Permanent | Should -BePermanent 3
    }

    It 'go by row where rows are named Row and Column' {
        $full | Limit-Matching -Require @{ Row = 'Cy'; Column = 'Row' } | Get-Permanent | Should -BePermanent 1
    }

    It 'of several draws give a warning when all are required' {
        $null = $full | Limit-Matching -Require ($full | Get-BestMatching -Count 2) -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -BeLike '*2 different draws or ranks*'
    }

    It 'are not read from other objects' {
        { $full | Limit-Matching -Forbid ($full | Get-Permanent) -ErrorAction Stop } | Should -Throw '*takes pairs*PermanentResult*'
    }
}
