BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $rota = New-Rota Ann, Bob, Chen, Dee 2027-01-04 2027-01-13 -Role Primary, Backup -ShiftDays 7
    $drawn = $rota | Get-RandomMatching -Seed 1

    function Get-Sorted([object[]] $Pairs) { $Pairs.ForEach({ "$($_.Row) -> $($_.Column)" }) | Sort-Object }
}

Describe 'Export-Matching' {
    It 'writes a turn a line, with the roles in the order of the rota' {
        $drawn | Export-Matching "$TestDrive/a.csv"
        $lines = Get-Content "$TestDrive/a.csv"
        $lines[0] | Should -Be 'Date,LastDay,Primary,Backup'
        $lines[1..2] -replace '(,[A-Z]\w+){2}$' | Should -Be '2027-01-04,2027-01-10', '2027-01-11,2027-01-13'
    }

    It 'writes a <_> file that passes as the assignment' -ForEach 'csv', 'tsv', 'ics' {
        $drawn | Export-Matching "$TestDrive/b.$_"
        $read = Import-Matching "$TestDrive/b.$_"
        Get-Sorted $read | Should -Be (Get-Sorted $drawn)
        $read[0].LastDay | Should -Be ([datetime] '2027-01-10')
        $rota | Test-Matching -Assignment $read | Should -BeTrue
        $rota | Get-MatchingBreach -Assignment $read[1..3] | Should -Not -BeNullOrEmpty
    }

    It 'takes plain objects and hashtables, and lists pairs that have no dates' {
        [pscustomobject] @{ Row = '=1+1'; Column = 'a, b' }, @{ Row = 'web'; Column = 7 } | Export-Matching "$TestDrive/c.csv"
        Get-Content "$TestDrive/c.csv" | Should -Be 'Row,Column', "'=1+1,`"a, b`"", 'web,7'
        (Import-Matching "$TestDrive/c.csv").Row | Should -Be '=1+1', 'web'
    }

    It 'refuses <Case>, and leaves the file as it was' -ForEach @(
        @{ Case = 'no pairs'; Name = 'd.csv'; Pairs = { }; Message = '*no pairs*' }
        @{ Case = 'null'; Name = 'd.ics'; Pairs = { $null }; Message = '*no pairs*' }
        @{ Case = 'two draws'; Name = 'd.csv'; Pairs = { $rota | Get-RandomMatching -Count 2 }; Message = '*2 values of Draw*' }
        @{ Case = 'two seeds'; Name = 'd.csv'; Pairs = { $drawn; $rota | Get-RandomMatching -Seed 2 }; Message = '*2 values of Seed*' }
        @{ Case = 'two ranks'; Name = 'd.csv'; Pairs = { New-Matrix Ones 3 | Get-BestMatching -Count 2 }; Message = '*2 values of Rank*' }
        @{ Case = 'a matrix among pairs'; Name = 'd.csv'; Pairs = { $drawn; $rota }; Message = '*PermPS.Matrix is no pair*' }
        @{ Case = 'chances'; Name = 'd.csv'; Pairs = { New-Matrix Ones 2 | Get-MatchingProbability }; Message = '*is no pair*' }
        @{ Case = 'a calendar without dates'; Name = 'd.ics'; Pairs = { @{ Row = 'Ann'; Column = 'Jun 12' } }; Message = "*needs dates*'Jun 12'*" }
        @{ Case = 'a workbook'; Name = 'd.xlsx'; Pairs = { $drawn }; Message = '*writes .csv, .tsv and .ics*' }
    ) {
        $file = New-TestFile $Name 'old'
        { & $Pairs | Export-Matching $file -ErrorAction Stop } | Should -Throw $Message
        Get-Content $file | Should -Be 'old'
    }

    It 'follows -NoClobber and -WhatIf' {
        $file = New-TestFile e.ics 'old'
        { $drawn | Export-Matching $file -NoClobber -ErrorAction Stop } | Should -Throw '*-NoClobber keeps it*'
        $drawn | Export-Matching $file -WhatIf
        Get-Content $file | Should -Be 'old'
    }

    It 'loads the calendar library only for a calendar' {
        $script = {
            param($Manifest, $Folder)
            function Test-Loaded { [AppDomain]::CurrentDomain.GetAssemblies().GetName().Name -contains 'Ical.Net' }
            Import-Module $Manifest
            @{ Row = 'Ann'; Column = '2027-01-04' } | Export-Matching "$Folder/f.csv"
            $pairs = Import-Matching "$Folder/f.csv"
            Test-Loaded
            $pairs | Export-Matching "$Folder/f.ics"
            Test-Loaded
        }
        Invoke-ThisShell -Command "& { $script } '$Manifest' '$TestDrive'" | Should -Be 'False', 'True'
    }
}

Describe 'Import-Matching' {
    It 'asks for the order of day and month, and takes it' {
        $file = New-TestFile g.csv 'Date,Primary,Secondary', '03/04/2027,Ann,Bob'
        { Import-Matching $file -ErrorAction Stop } | Should -Throw '*g.csv, line 2*-DayFirst or -MonthFirst*'
        (Import-Matching $file -DayFirst).Column | Should -Be '2027-04-03 Primary', '2027-04-03 Secondary'
        (Import-Matching $file -MonthFirst -Exclude Sec*).Column | Should -Be '2027-03-04 Primary'
    }

    It 'fits one column of names to a rota with that role or with none' {
        $pairs = Import-Matching (New-TestFile h.csv 'Date,Support', '2027-01-04,Ann', '2027-01-05,Bob')
        New-Rota Ann, Bob 2027-01-04 2027-01-05 | Test-Matching -Assignment $pairs | Should -BeTrue
        New-Rota Ann, Bob 2027-01-04 2027-01-05 -Role Support | Test-Matching -Assignment $pairs | Should -BeTrue
    }

    It 'cuts weeks into days, and keeps those asked for' {
        $file = New-TestFile i.csv 'From,To,Who', '2027-01-04,2027-01-10,Ann'
        (Import-Matching $file -EachDay -From 2027-01-06 -To ([datetime] '2027-01-07')).Column | Should -Be '2027-01-06', '2027-01-07'
    }

    It 'reads what Export-Csv makes of one draw, but not of two' {
        $drawn | Export-Csv "$TestDrive/j.csv"
        Get-Sorted (Import-Matching "$TestDrive/j.csv") | Should -Be (Get-Sorted $drawn)
        $rota | Get-RandomMatching -Count 2 | Export-Csv "$TestDrive/j.csv"
        { Import-Matching "$TestDrive/j.csv" -ErrorAction Stop } | Should -Throw '*another Draw*'
    }
}
