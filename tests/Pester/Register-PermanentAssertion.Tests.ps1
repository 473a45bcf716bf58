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
