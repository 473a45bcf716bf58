BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Import-Matrix' {
    It 'reads a file and names the matrix after it' {
        $matrix = Import-Matrix (New-TestFile a.csv '1,2,0', '0,3,4')
        $matrix | Should -BeOfType ([PermPS.Matrix])
        "$($matrix.Name) $($matrix.RowCount) $($matrix.ColumnCount) $($matrix[1, 2])" | Should -Be 'a.csv 2 3 4'
    }

    It 'reads every non-zero as 1 with -Pattern' {
        (Import-Matrix (New-TestFile p.csv '-7,0', '0.5,3') -Pattern)[0, 0] | Should -Be 1
    }

    It 'takes wildcards, relative paths, strings and files' {
        $null = (New-TestFile w1.csv '1'), (New-TestFile 'w[1].csv' '2')
        Push-Location $TestDrive
        try {
            (Import-Matrix w*.csv).Count | Should -Be 2
            ('w1.csv' | Import-Matrix)[0, 0] | Should -Be 1
            (Get-ChildItem w*.csv | Import-Matrix).Name | Sort-Object Length | Should -Be 'w1.csv', 'w[1].csv'
            (Import-Matrix -LiteralPath 'w[1].csv')[0, 0] | Should -Be 2
        }
        finally { Pop-Location }
    }

    It 'reports <Name> with its place, and goes on' -ForEach @(
        @{ Name = 'a ragged row'; Lines = '1,0,1', '1,1', '0,1,1'; Line = 2; Column = 3; Text = '1,1' }
        @{ Name = 'NaN'; Lines = '1,0', '1,NaN'; Line = 2; Column = 2; Text = 'NaN' }
        @{ Name = 'a word'; Lines = '1,0,1', '1,1,1', '0,oops,1'; Line = 3; Column = 2; Text = 'oops' }
    ) {
        $read = Import-Matrix (New-TestFile bad.csv $Lines), (New-TestFile good.csv '1') -ErrorVariable errors -ErrorAction SilentlyContinue
        $read.Name | Should -Be 'good.csv'
        $errors[0].FullyQualifiedErrorId | Should -BeLike 'InvalidMatrix,*'
        $errors[0].Exception.Message | Should -BeLike "*bad.csv, line $Line, column ${Column}: *'$Text'*"
        $errors[0].Exception.Text | Should -Be $Text
    }

    It 'reports the path <_>, and goes on' -ForEach 'missing.csv', 'missing*.csv', 'Env:PATH', 'Nowhere:/m.csv' {
        $read = Import-Matrix $_, (New-TestFile good.csv '1') -ErrorVariable errors -ErrorAction SilentlyContinue
        $read.Name | Should -Be 'good.csv'
        $errors.Count | Should -Be 1
        $errors[0].TargetObject | Should -BeLike "*$_"
    }
}

Describe 'A column for a miss' {
    It 'is data beside weights, as <_>' -ForEach 'missed', 'Unassigned' {
        $path = New-TestFile miss.csv ",d1,d2,d3,$_", 't1,2.5,1.5,2,0.1', 't2,0.5,2.5,2,0.1', 't3,3,2.5,1,0.1'
        (Import-Matrix $path -WarningAction Stop).ColumnCount | Should -Be 4
    }

    It 'may be a tally beside 0 and 1' {
        $path = New-TestFile tally.csv ',Mon,Tue,Wed,missed', 'Ann,1,0,0,2', 'Bob,1,1,0,1', 'Cy,0,0,1,2'
        { Import-Matrix $path -ErrorAction Stop } | Should -Throw "*-ExcludeColumn 'missed'*"
    }
}
