BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Get-PermanentBound' {
    It 'brackets the permanent and names the theorems' {
        $bound = New-Matrix Grid 8 | Get-PermanentBound
        $bound.Lower | Should -BeLessThan 12988816
        $bound.Upper | Should -BeGreaterThan 12988816
        "$($bound.LowerTheorem) $($bound.UpperTheorem)" | Should -BeLike 'Bethe*Bregman*'
    }

    It 'refuses a negative entry, and says where it is' {
        { Import-Matrix (New-TestFile signed.csv '1,2', '-3,4') | Get-PermanentBound -ErrorAction Stop } | Should -Throw '*row 2, column 1 is negative*'
    }
}
