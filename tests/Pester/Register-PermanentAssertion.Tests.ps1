BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Register-PermanentAssertion
    Register-PermanentAssertion
    $estimate = New-Matrix Grid 8 | Get-Permanent -Particles 5000 -Seed 42 -Confidence 0.9999
}

Describe 'Should -BePermanent' {
    It 'passes within the result''s own error' {
        $estimate | Should -BePermanent 12988816
        $estimate | Should -Not -BePermanent 2e7
        Get-Permanent ((0.1, 0.2), (0.3, 0.4)) | Should -BePermanent 0.1
    }

    It 'fails with both values and the seed' {
        { $estimate | Should -BePermanent 20000000 -Because 'I say so' } | Should -Throw "*20000000*$([Math]::Floor($estimate.Value))*seed 42*Because I say so*"
    }

    It 'compares integers digit by digit' {
        $exact = New-Matrix Ones 25 | Get-Permanent
        $exact | Should -BePermanent '15511210043330985984000000'
        { $exact | Should -BePermanent 15511210043330985984000001n } | Should -Throw '*exactly 15511210043330985984000000*'
    }

    It 'fails on a result that is not reliable, and on no result' {
        $shaky = New-Matrix Grid 8 | Get-Permanent -Particles 4 -Seed 1 -WarningAction SilentlyContinue
        { $shaky | Should -BePermanent $shaky.Value } | Should -Throw '*not reliable*'
        { $null | Should -BePermanent 1 } | Should -Throw '*Expected a result*'
    }
}

Describe 'A count with more digits than a double' {
    BeforeAll { $tilings = New-Matrix Grid 20 | Get-Permanent }

    It 'is compared with a literal as it was typed' {
        $tilings | Should -BePermanent 1269984011256235834242602753102293934298576249856
        $tilings | Should -Not -BePermanent 1269984011256235834242602753102293934298576249857
        $tilings | Should-BePermanent 1269984011256235834242602753102293934298576249856
        $tilings | Should-NotBePermanent 1269984011256235834242602753102293934298576249857
        $tilings | Should -BePermanent 1.269984011256236e48
        $tilings | Should -Not -BePermanent '1.269984011256235834242602753102293934298576249857e48'
    }

    It 'asks for quotes where the digits are lost' {
        $lost = 1269984011256235834242602753102293934298576249857 + 0
        { $tilings | Should -BePermanent $lost } | Should -Throw '*in quotes*'
        { $tilings | Should -Not -BePermanent $lost } | Should -Throw '*in quotes*'
        $tilings | Should -Not -BePermanent (2 * $lost)
    }

    It 'is not matched by the next integer as a double or a decimal' {
        $factorial = New-Matrix Ones 18 | Get-Permanent
        $factorial | Should -BePermanent ([double] 6402373705728000)
        $factorial | Should -Not -BePermanent ([double] 6402373705728001)
        $factorial | Should -Not -BePermanent 6402373705728001.0d
    }
}

Describe 'Should-BePermanent' {
    It 'fails as the operator does' {
        { $estimate | Should-BePermanent 20000000 -Because 'I say so' } | Should -Throw '*20000000*seed 42*Because I say so*'
        { Should-NotBePermanent 12988816 $estimate } | Should -Throw '*other than 12988816*'
        { @() | Should-BePermanent 1 } | Should -Throw '*Expected a result*'
    }

    It 'works with the older syntax turned off, and after a forced import' -Tag Job -Skip:((Get-Module Pester).Version.Major -lt 6) {
        $file = New-TestFile inner.ps1 @"
BeforeAll { 1, 2 | ForEach-Object { Import-Module '$Manifest' -Force; Register-PermanentAssertion } }
Describe 'inner' { It '<_>' -ForEach 6, 7 { New-Matrix Ones 3 | Get-Permanent | Should-BePermanent `$_ } }
"@
        $outcomes = Start-Job -ArgumentList (Get-Module Pester).Path, $file {
            Import-Module ($args[0] -replace 'psm1$', 'psd1')
            $settings = @{ Run = @{ Path = $args[1]; PassThru = $true }; Should = @{ DisableV5 = $true }; Output = @{ Verbosity = 'None' } }
            (Invoke-Pester -Configuration $settings).Tests | ForEach-Object { "$($_.Result) $($_.ErrorRecord)" }
        } | Receive-Job -Wait -AutoRemoveJob
        $outcomes -join '/' | Should -BeLike 'Passed /Failed Expected the permanent 7, but got exactly 6*'
    }
}
