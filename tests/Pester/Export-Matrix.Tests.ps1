BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $matrix = @{ R = '=1+1'; C = 'Früh'; V = 0.1 }, @{ R = 'Bob'; C = '@home'; V = -2 } | ConvertTo-Matrix -Row R -Column C -Value V
}

Describe 'Export-Matrix' {
    It 'writes <_> that reads back the same' -ForEach 'm.csv', 'm.tsv', 'm.mtx' {
        $matrix | Export-Matrix "$TestDrive/$_"
        (Import-Matrix "$TestDrive/$_").MatrixMarket | Should -BeExactly $matrix.MatrixMarket
    }

    It 'keeps a formula as text' {
        $matrix | Export-Matrix "$TestDrive/safe.csv"
        Get-Content "$TestDrive/safe.csv" | Should -Be ",Früh,'@home", "'=1+1,0.1,0", 'Bob,0,-2'
    }

    It 'follows -WhatIf and -NoClobber' {
        $path = New-TestFile kept.csv '7'
        $matrix | Export-Matrix $path -WhatIf
        { $matrix | Export-Matrix $path -NoClobber -ErrorAction Stop } | Should -Throw '*-NoClobber*'
        Get-Content $path | Should -Be '7'
    }

    It 'leaves a good file alone when it fails, and nothing beside it' {
        $folder = New-Item "$TestDrive/out" -ItemType Directory
        Set-Content "$folder/good.csv" '7'
        $null = New-Item "$folder/taken.csv" -ItemType Directory
        { New-Matrix Ones 0 | Export-Matrix "$folder/good.csv" -ErrorAction Stop } | Should -Throw '*.mtx*'
        { $matrix | Export-Matrix "$folder/taken.csv" -ErrorAction Stop } | Should -Throw '*Could not write*'
        Get-Content "$folder/good.csv" | Should -Be '7'
        Get-ChildItem $folder -Force | Should -HaveCount 2
    }

    It 'does not let a second matrix replace the first' {
        { $matrix, (New-Matrix Ones 3) | Export-Matrix "$TestDrive/one.csv" -ErrorAction Stop } | Should -Throw '*only one*'
        (Import-Matrix "$TestDrive/one.csv").RowCount | Should -Be 2
    }
}

Describe 'A matrix with limits or costs' {
    BeforeAll {
        $full = New-Matrix -RowLabel Ann, Bob -ColumnLabel Mon, Tue, Wed, Thu
        $limited = $full | Limit-Matching -PerRow 1..3 -Require @{ Ann = 'Mon' }
        $costs = ConvertTo-Matrix ((0, 9000), (1, $null)) -As Cost
    }

    It 'keeps them through <Way>' -ForEach @(
        @{ Way = 'Matrix Market'; Send = { $args[0] | Export-Matrix "$TestDrive/sent.mtx"; Import-Matrix "$TestDrive/sent.mtx" } }
        @{ Way = 'Clixml'; Send = { $args[0] | Export-Clixml "$TestDrive/sent.xml"; Import-Clixml "$TestDrive/sent.xml" } }
    ) {
        # Bob takes any of the other three days, but not none.
        (& $Send $limited | Get-Permanent).Value | Should -Be 7
        (& $Send $costs | Get-BestMatching).Cost | Should -Be 9001, 9001
    }

    It 'is refused by CSV, which holds only forbidden pairs' {
        { $limited | Export-Matrix "$TestDrive/no.csv" -ErrorAction Stop } | Should -Throw '*CSV*limits*.mtx*'
        { $costs | Export-Matrix "$TestDrive/no.csv" -ErrorAction Stop } | Should -Throw '*CSV*-As Cost*.mtx*'
        "$TestDrive/no.csv" | Should -Not -Exist
        $full | Limit-Matching -Forbid @{ Ann = 'Mon' } | Export-Matrix "$TestDrive/yes.csv"
        (Import-Matrix "$TestDrive/yes.csv" | Get-Permanent).Value | Should -Be 9
    }

    It 'opens from the stored <_>' -ForEach 'matrix-2.mtx', 'matrix-2.clixml' {
        $path = "$Root/tests/stored/$_"
        $stored = if ($_ -like '*.mtx') { Import-Matrix $path } else { Import-Clixml $path }
        $stored.ColumnLabels[2] | Should -BeExactly ('Wed' + ' and so on' * 150)

        # Ann must take Mon at no cost, and Bob can take Tue at 3 or Wed at 9000. Ann may add the other at 1 or 2.
        $best = $stored | Get-BestMatching -Count 9 | Group-Object Rank | ForEach-Object { $_.Group[0].Cost }
        $best | Should -Be 5, 9001
    }

    It 'opens with every digit from the stored long integers' {
        "$((Import-Matrix "$Root/tests/stored/integers-2.mtx")[0, 0])" | Should -Be "$([bigint]::Pow(3, 100))"
    }
}

Describe 'The format of an export' {
    It 'follows the file that a pattern matches' {
        $path = New-TestFile matched.mtx '7'
        $matrix | Export-Matrix "$TestDrive/matched.*"
        Get-Content $path -First 1 | Should -BeLike '%%MatrixMarket*'
    }

    It 'names the <Side> label that CSV would lose' -ForEach @(
        @{ Side = 'row'; Labels = @{ RowLabel = 'Ann', 'Bob', ' Cy '; ColumnLabel = 'Mon', 'Tue' } }
        @{ Side = 'column'; Labels = @{ RowLabel = 'Ann', 'Bob'; ColumnLabel = 'Mon', 'Tue', ' Cy ' } }
    ) {
        { New-Matrix @Labels | Export-Matrix "$TestDrive/lost.csv" -ErrorAction Stop } | Should -Throw "*label ' Cy ' of $Side 3*.mtx*"
    }
}
