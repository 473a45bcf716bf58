BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $services = 'Service,Replicas,GB,Disk,Cores', 'web,2,1.5,1,2', 'db,2,6,,many' | ConvertFrom-Csv
    $hosts = 'Host,Zone,Ram,Rack', 'h1,a,8,r1', 'h2,a,4,', 'h3,b,6,r1' | ConvertFrom-Csv
    $tagged = New-Matrix -RowLabel $services.Service -ColumnLabel $hosts.Host | Set-MatrixTag -Row $services -Column $hosts
    $placement = $tagged | Limit-Matching -PerRow Replicas |
        Add-MatchingRule -PerRow (0..1) -By Zone -Name Spread |
        Add-MatchingRule -PerColumn '0..Ram' -Size GB
    $shown = @(
        'Per row: 2 (Replicas)'
        'Per column: any number'
        'Spread: 0..1 per row by Zone'
        'Rule: 0..Ram of GB per column'
        'Row tags: Replicas, GB, Disk, Cores'
        'Column tags: Zone, Ram, Rack'
    )
    $days = 0..6 | ForEach-Object { ([datetime] '2027-01-04').AddDays($_) }
    $week = New-Matrix -RowLabel Ann, Bob, Cy -ColumnLabel $days

    function Get-Statement($Matrix) { $Matrix.ToGrid() -split "`n" | Select-Object -Skip ($Matrix.RowCount + 2) }
}

Describe 'Rules and tags' {
    It 'are shown in a few lines' {
        Get-Statement $placement | Should -Be $shown
    }

    It 'are kept by <Way>' -ForEach @(
        @{ Way = 'Matrix Market'; Send = { $args[0] | Export-Matrix "$TestDrive/m.mtx"; Import-Matrix "$TestDrive/m.mtx" } }
        @{ Way = 'Clixml'; Send = { $args[0] | Export-Clixml "$TestDrive/m.xml"; Import-Clixml "$TestDrive/m.xml" } }
        @{ Way = 'ConvertTo-Matrix'; Send = { $args[0] | ConvertTo-Matrix -Name other } }
        @{ Way = '-Pattern'; Send = { $args[0] | ConvertTo-Matrix -Pattern } }
        @{ Way = 'Import-Matrix -Pattern'; Send = { $args[0] | Export-Matrix "$TestDrive/p.mtx"; Import-Matrix "$TestDrive/p.mtx" -Pattern } }
    ) {
        $back = & $Send $placement
        $back.MatrixMarket | Should -BeExactly $placement.MatrixMarket
        Get-Statement $back | Should -Be $shown
    }

    It 'open from the stored <_>' -ForEach 'rules-3.mtx', 'rules-3.clixml' {
        $path = "$Root/tests/stored/$_"
        $stored = if ($_ -like '*.mtx') { Import-Matrix $path } else { Import-Clixml $path }
        Get-Statement $stored | Should -Be @(
            'Per row: 3, but Cy = 1 (Even, Days)'
            'Per column: 1'
            'Rest: 0..1 per row in every run of 2 for Ann, B*'
            'Rule: 0..Most of Hours per row by Week among Weekday = Mon, Tue, Sun'
            'Required: Ann -> 2027-01-04'
            'Row tags: Days, Most'
            'Column tags: Hours'
        )
    }

    It 'open from the stored group' {
        Get-Statement (Import-Matrix "$Root/tests/stored/mutual-3.mtx") |
            Should -Be 'Mutual, per member: 0..1', 'Only the assignments with the most pairs count'
    }

    It 'are refused by CSV' {
        { $placement | Export-Matrix "$TestDrive/m.csv" -ErrorAction Stop } | Should -Throw "*CSV cannot hold the rules*'Spread'*"
    }
}

Describe 'Add-MatchingRule' {
    It 'takes -Among <Shown>' -ForEach @(
        @{ Among = @{ Weekend = $true }; Shown = 'Weekend = True' }
        @{ Among = @{ Weekday = 'Sat', 'sunday'; Month = 'January' }; Shown = 'Month = January and Weekday = Sat, sunday' }
        @{ Among = '2027-01-0[4-6]', [datetime] '2027-01-10'; Shown = '2027-01-0[4-6], 2027-01-10' }
    ) {
        Get-Statement ($week | Add-MatchingRule -PerRow 0..1 -Among $Among -For A* -WarningAction SilentlyContinue) | Should -Contain "Rule: 0..1 per row among $Shown for A*"
    }

    It 'warns of partners that are in no group' {
        $null = $tagged | Add-MatchingRule -PerRow (0..1) -By Rack -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -BeLike '*does not count the columns that have no Rack: h2.'
    }

    It 'refuses with <Message>' -ForEach @(
        @{ Rule = @{ PerRow = 1; By = 'Zome' }; Message = "-By: the columns have no tag 'Zome'. Did you mean 'Zone'?" }
        @{ Rule = @{ PerRow = 1; Size = 'GB' }; Message = "-Size: the columns have no tag 'GB'. It is a tag of the rows." }
        @{ Rule = @{ PerRow = 1; By = 'Week' }; Message = 'It comes with labels that are dates' }
        @{ Rule = @{ PerRow = 1; Among = @{ Zone = 'bb' } }; Message = "-Among: no column has the Zone 'bb'. Did you mean 'b'?" }
        @{ Rule = @{ PerRow = 1; For = 'wbe' }; Message = "-For: there is no row 'wbe'. Did you mean 'web'?" }
        @{ Rule = @{ PerColumn = '0..Rom'; Size = 'GB' }; Message = "no tag 'Rom'. Did you mean 'Ram'?" }
        @{ Rule = @{ PerColumn = '0..Ram'; Size = 'Disk' }; Message = "-Size: row 'db' has no Disk." }
        @{ Rule = @{ PerColumn = '0..Ram'; Size = 'Cores' }; Message = "-Size: the Cores of row 'db' is 'many'" }
        @{ Rule = @{ PerRow = 'GB' }; Message = "the GB of row 'web' is '1.5', which is not a whole number" }
        @{ Rule = @{ PerRow = -1 }; Message = '-PerRow needs a whole number from 0 up' }
        @{ Rule = @{ By = 'Zone' }; Message = 'either -PerRow or -PerColumn' }
        @{ Rule = @{ PerRow = 1; PerColumn = 1 }; Message = 'either -PerRow or -PerColumn' }
    ) {
        { $tagged | Add-MatchingRule @Rule -ErrorAction Stop } | Should -Throw "*$Message*"
    }

    It 'refuses a date with no year by name' {
        $june = New-Matrix -RowLabel Ann, Bob -ColumnLabel 'Jun 3', 'Jun 4'
        { $june | Add-MatchingRule -PerRow (0..1) -By Week -ErrorAction Stop } | Should -Throw "*column 'Jun 3' has no year*"
        $dates = 'Day,Date', 'Jun 3,3 June 2027', 'Jun 4,4 June 2027' | ConvertFrom-Csv
        Get-Statement ($june | Set-MatrixTag -Column $dates | Add-MatchingRule -PerRow (0..1) -By Week) | Should -Contain 'Rule: 0..1 per row by Week'
    }

    It 'refuses to share out what has no total' {
        { $placement | Limit-Matching -PerRow Even -ErrorAction Stop } | Should -Throw '*have rules and no total*'
    }
}
