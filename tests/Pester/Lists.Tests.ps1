BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'A list that is <Kind>' -ForEach @(
    @{ Kind = 'keys'; Make = { $table = [ordered] @{}; $args.ForEach({ $table.Add($_, 0) }); , $table.Keys } }
    @{ Kind = 'values'; Make = { $table = [ordered] @{}; $args.ForEach({ $table["$($table.Count)"] = $_ }); , $table.Values } }
    @{ Kind = 'a set'; Make = { , [Collections.Generic.HashSet[object]]::new($args) } }
    @{ Kind = 'a generic list'; Make = { , [Collections.Generic.List[object]]::new($args) } }
    @{ Kind = 'a wrapped queue'; Make = { , [psobject] [Collections.Queue]::new($args) } }
    @{ Kind = 'a query'; Make = { , [Linq.Enumerable]::Distinct[object]($args) } }
    @{ Kind = 'an enumerator'; Make = { , $args.GetEnumerator() } }
) {
    It 'gives labels' {
        $matrix = New-Matrix -RowLabel (& $Make Ann Bob) -ColumnLabel (& $Make Mon Tue), Wed
        "$($matrix.RowLabels) / $($matrix.ColumnLabels)" | Should -Be 'Ann Bob / Mon Tue Wed'
    }

    It 'names files and columns' {
        $paths = 'a.csv', 'b.csv' | ForEach-Object { New-TestFile $_ ',Mon,Tue,Wed', 'Ann,1,1,1' }
        (Import-Matrix (& $Make @paths) -ExcludeColumn (& $Make Mon Wed)).ColumnLabels | Should -Be 'Tue', 'Tue'
    }

    It 'gives the rows of a matrix' {
        (Get-Permanent (& $Make (& $Make 1 2) (& $Make 3 4))).Value | Should -Be 10
        (ConvertTo-Matrix (& $Make (& $Make 1 2) (& $Make 3 4)) | Get-Permanent).Value | Should -Be 10
        ((& $Make 1 2), (& $Make 3 4) | Get-Permanent).Value | Should -Be 10
    }

    It 'gives objects and their choices' {
        $objects = & $Make @{ Who = 'Ann'; Day = & $Make Mon Tue } @{ Who = 'Bob'; Day = 'Tue' }
        (ConvertTo-Matrix $objects -Row Who -Column Day).NonZeroCount | Should -Be 3
    }

    It 'gives limits' {
        $full = New-Matrix -RowLabel Ann, Bob -ColumnLabel Mon, Tue, Wed
        ($full, $full | Limit-Matching -PerRow (& $Make 1 2) | Get-Permanent).Value | Should -Be 6, 6
        ($full | Limit-Matching -Forbid (& $Make @{ Ann = & $Make Mon Tue }) | Get-Permanent).Value | Should -Be 2
    }

    It 'gives what a report shows' {
        Export-PermanentReport "$TestDrive/r.html" (& $Make (New-Matrix Ones 2) (New-Matrix Ones 3)) -ErrorAction Stop
        Get-Content "$TestDrive/r.html" -Raw | Should -Match '(?s)Ones 2.*Ones 3'
    }
}

Describe 'Lists' {
    It 'of any kind are taken by every parameter that is an array' {
        $arrays = (Get-Command -Module PermPS).Parameters.Values.Where({ $_.ParameterType.IsArray })
        $arrays.Count | Should -BeGreaterThan 10
        $arrays.Where({ $_.Attributes.TypeId.Name -notcontains 'AnyListAttribute' }).Name | Should -BeNullOrEmpty
    }

    It 'of labels are not a whole hashtable' {
        { New-Matrix -RowLabel @{ Ann = 1 } -ErrorAction Stop } | Should -Throw '*.Keys*'
    }
}
