BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'ConvertTo-Matrix' {
    It 'takes jagged and two-dimensional arrays, as arguments or piped' {
        $jagged = (1, 2), (3, 4)
        $grid = [int[, ]]::new(2, 2)
        $grid[0, 0] = 1; $grid[0, 1] = 2; $grid[1, 0] = 3; $grid[1, 1] = 4
        $matrices = (ConvertTo-Matrix $jagged), ($jagged | ConvertTo-Matrix), (ConvertTo-Matrix $grid), (, $grid | ConvertTo-Matrix)
        ($matrices | Get-Permanent).Value | Should -Be 10, 10, 10, 10
    }

    It 'takes objects that are pairs' {
        $matrix = 'Engineer,Shift', 'Ann,Mon', 'Ann,Tue', 'ann,Tue', 'Bob,Mon', 'Cy,' | ConvertFrom-Csv | ConvertTo-Matrix -Row Engineer -Column Shift
        "$($matrix.RowLabels) / $($matrix.ColumnLabels) / $($matrix.NonZeroCount)" | Should -Be 'Ann Bob Cy / Mon Tue / 3'
    }

    It 'takes values, lists and hashtables' {
        $matrix = @{ Job = 'web'; Hosts = 'a', 'b'; Weight = 0.5 }, @{ Job = 'db'; Hosts = 'b'; Weight = 3 } | ConvertTo-Matrix -Row Job -Column Hosts -Value Weight
        (Get-Permanent $matrix).Value | Should -Be 1.5
    }

    It 'takes the entries of a hashtable, and the rows of a DataTable' {
        (@{ Ann = 'Mon', 'Tue'; Bob = 'Tue' }.GetEnumerator() | ConvertTo-Matrix -Row Key -Column Value)['Bob', 'Tue'] | Should -Be 1
        $table = [Data.DataTable]::new()
        $null = $table.Columns.Add('Name'), $table.Columns.Add('Mon'), $table.Rows.Add('Ann', 3)
        ($table | ConvertTo-Matrix)['Ann', 'Mon'] | Should -Be 3
    }

    It 'takes one hashtable of choices, in a fixed order' {
        (@{ Ann = 'Mon', 'Tue'; Bob = 'Tue' } | ConvertTo-Matrix | Get-Permanent).Value | Should -Be 1
        $matrix = @{ Cy = $null; Bob = 'Tue'; Ann = 'Mon, Tue' } | ConvertTo-Matrix
        "$($matrix.RowLabels) / $($matrix.ColumnLabels) / $($matrix.NonZeroCount)" | Should -Be 'Ann Bob Cy / Mon Tue / 3'
    }

    It 'takes words for yes and no in an array' {
        (ConvertTo-Matrix (('on', 'NA'), ('on', 2)) -YesText on -NoText NA -WarningAction SilentlyContinue | Get-Permanent).Value | Should -Be 2
    }

    It 'takes objects that are rows' {
        $rows = 'Mon,Name,Tue', 'x,Ann,', 'x,Bob,x' | ConvertFrom-Csv
        $matrix = ConvertTo-Matrix $rows -Row Name
        "$($matrix.RowLabels) / $($matrix.ColumnLabels) / $($matrix[0, 1])" | Should -Be 'Ann Bob / Mon Tue / 0'
    }

    It 'gives one error and no matrix for <Why>' -ForEach @(
        @{ Why = 'a wrong property'; Run = { 'a,b', '1,2', '3,4' | ConvertFrom-Csv | ConvertTo-Matrix -Row a -Column c }; Message = "*no property 'c'. It has: a, b*" }
        @{ Why = 'a bad value'; Run = { 'a,b,c', 'p,q,1', 'r,s,many' | ConvertFrom-Csv | ConvertTo-Matrix -Row a -Column b -Value c }; Message = "object 2, property 3: 'many'*" }
        @{ Why = 'ragged rows'; Run = { (1, 2), (3, 4, 5) | ConvertTo-Matrix }; Message = 'Row 2 has 3 cells*' }
        @{ Why = 'a missing row'; Run = { (1, 2), $null, (3, 4) | ConvertTo-Matrix }; Message = '$null is not*' }
        @{ Why = 'a flattened array'; Run = { [int[, ]]::new(2, 2) | Get-Permanent }; Message = '*flattens*' }
        @{ Why = 'an array within itself'; Run = { $a = @(0); $a[0] = $a; ConvertTo-Matrix $a }; Message = '*nesting*' }
    ) {
        $ErrorActionPreference = 'Continue'
        $output = @(& $Run 2>&1)
        $output.Count | Should -Be 1
        "$($output[0])" | Should -BeLike $Message
    }
}

Describe 'A matrix' {
    BeforeAll { $rota = Import-Matrix (New-TestFile rota.csv ',Mon,Tue', 'Ann,x,', 'Bob,2.5,99999999999999999999') -WarningAction SilentlyContinue }

    It 'gives one answer when a jagged array is piped' {
        ((1, 1, 0), (0, 1, 1), (1, 1, 0) | Get-Permanent).Value | Should -Be 2
    }

    It 'shows as a labelled grid' {
        ($rota | Out-String).Trim() -split '\r?\n' | Should -Be 'rota.csv: 2 x 2, 3 non-zero', '     Mon    Tue', 'Ann    1      .', 'Bob  2.5  1e+20'
    }

    It 'survives Export-Clixml' {
        $rota | Export-Clixml "$TestDrive/m.xml"
        $back = Import-Clixml "$TestDrive/m.xml"
        $back | Should -BeOfType ([PermPS.Matrix])
        "$($back.Name) $($back.RowLabels) $($back[1, 1])" | Should -Be 'rota.csv Ann Bob 99999999999999999999'
    }

    It 'opens from the Clixml of the first release' {
        $stored = Import-Clixml "$Root/tests/stored/matrix-1.clixml"
        "$($stored.ColumnLabels) $((Get-Permanent $stored).Value)" | Should -Be 'Mon Tue 10'
    }

    It 'goes to a job and back' -Tag Job {
        $back = Start-Job { param($manifest, $matrix) Import-Module $manifest; $matrix | ConvertTo-Matrix -Pattern } -ArgumentList $Manifest, $rota | Receive-Job -Wait -AutoRemoveJob
        "$($back.ColumnLabels) $(($back | Get-Permanent).Value)" | Should -Be 'Mon Tue 1'
    }
}

Describe 'ConvertTo-Matrix -As' {
    It 'keeps a cost of 0 and forbids the gap in <Shape>' -ForEach @(
        @{ Shape = 'a jagged array'; Make = { ConvertTo-Matrix ((0, $null), (3, -2)) @args } }
        @{ Shape = 'piped rows'; Make = { (0, [double]::PositiveInfinity), ('3', -2L) | ConvertTo-Matrix @args } }
        @{ Shape = 'a grid'; Make = { $a = [double[, ]]::new(2, 2); $a[0, 1] = [double]::NaN; $a[1, 0] = 3; $a[1, 1] = -2; ConvertTo-Matrix $a @args } }
        @{ Shape = 'rows with -NoText'; Make = { ConvertTo-Matrix ((0, 99), (3, -2)) -NoText 99 @args } }
        @{ Shape = 'objects'; Make = { 'Name,a,b', 'Ann,0,', 'Bob,3,-2' | ConvertFrom-Csv | ConvertTo-Matrix @args } }
        @{ Shape = 'pairs'; Make = { 'R,C,V', 'Ann,a,0', 'Bob,a,3', 'Bob,b,-2' | ConvertFrom-Csv | ConvertTo-Matrix -Row R -Column C -Value V @args } }
        @{ Shape = 'hashtables'; Make = { @{ Ann = @{ a = 0 }; Bob = @{ a = 3; b = -2 } } | ConvertTo-Matrix @args } }
        @{ Shape = 'a hashtable of rows'; Make = { @{ Ann = 0, [double]::PositiveInfinity; Bob = 3, -2 } | ConvertTo-Matrix @args } }
    ) {
        $matrix = & $Make -As Cost
        $matrix.NonZeroCount | Should -Be 3
        ($matrix | Get-BestMatching).Cost | Should -Be -2, -2
        (& $Make -As Cost -Pattern | Get-Permanent).Value | Should -Be 1
    }

    It 'reads a matrix again only if it has lost nothing' {
        $full = ConvertTo-Matrix ((1, 2), (3, 5)) -Name full | ConvertTo-Matrix -As Log
        $full.Name | Should -Be 'full'
        ($full | Get-BestMatching)[0].LogWeight | Should -Be 6
        { $full | ConvertTo-Matrix -As Cost -ErrorAction Stop } | Should -Throw '*-As Log*'
        { ConvertTo-Matrix ((1, 0), (3, 5)) | ConvertTo-Matrix -As Cost -ErrorAction Stop } | Should -Throw '*first read*'
    }

    It 'names the place of <_>' -ForEach ([double]::PositiveInfinity), 2e12, $true {
        { ConvertTo-Matrix ((1, 2), ($_, 4)) -As Log -ErrorAction Stop } | Should -Throw 'Row 2, column 1:*no logarithm*'
    }

    It 'refuses what has no numbers' {
        { @{ Ann = 'Mon', 'Tue' } | ConvertTo-Matrix -As Cost -ErrorAction Stop } | Should -Throw '*needs a number*'
        { ConvertTo-Matrix ((1, 2), (3, 4)) -As Cost -YesText x -ErrorAction Stop } | Should -Throw '*no -YesText*'
    }
}

Describe 'ConvertTo-Matrix on what is no entry' {
    It 'sends a matrix that should lose a column to Limit-Matching' {
        $matrix = New-Matrix -RowLabel Ann, Bob -ColumnLabel Mon, Tue, Thu
        { $matrix | ConvertTo-Matrix -ExcludeColumn Thu -ErrorAction Stop } | Should -Throw '*Limit-Matching*-PerColumn*'
        ($matrix | Limit-Matching -PerColumn @{ Thu = 0 } | Get-Permanent).Value | Should -Be 2
    }

    It 'keeps the limits of a matrix' {
        $limited = New-Matrix -RowLabel Ann, Bob -ColumnLabel Mon, Tue, Thu | Limit-Matching -PerColumn @{ Thu = 0 }
        ($limited | ConvertTo-Matrix -Pattern -Name again | Get-Permanent).Value | Should -Be 2
    }

    It 'doubts a column of weights only while weights count' {
        $lines = 'Name,Day,Fit', 'Ann,Mon,2', 'Ann,Tue,3', 'Bob,Mon,4' | ConvertFrom-Csv
        $null = $lines | ConvertTo-Matrix -WarningVariable unasked -WarningAction SilentlyContinue
        $null = $lines | ConvertTo-Matrix -Pattern -WarningVariable patterned
        "$unasked" | Should -BeLike '*-Pattern*-Value*'
        $patterned | Should -BeNullOrEmpty
    }
}
