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
