BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $rota = New-Rota Ann, Bob 2027-01-04 2027-01-05 -Role Lead
}

Describe 'A pair of <_>' -ForEach 'Get-RandomMatching', 'Get-BestMatching', 'Get-MatchingProbability' {
    BeforeAll { $command = $_ }

    It 'has the date and the role of its column' {
        $pair = ($rota | & $command).Where({ $_.Column -eq '2027-01-05 Lead' })[0]
        $pair.Date | Should -Be ([datetime] '2027-01-05')
        $pair.Role | Should -Be Lead
        ($pair | ConvertTo-Csv)[0] | Should -BeLike '*"Date","Role"*'
        ($pair | ConvertTo-Json | ConvertFrom-Json).Role | Should -Be Lead
        $pair | Out-String -Width 200 | Should -Match '(?s)Column +Date +Role.+ 2027-01-05 Lead +\S+ 2027-01-05 Lead'
    }

    It 'has only what its matrix has' {
        (New-Rota Ann 2027-01-04 2027-01-04 | & $command | ConvertTo-Csv)[0] | Should -Match '^(?!.*"Role").*"Date"'
        $plain = New-Matrix -RowLabel Ann -ColumnLabel Early | & $command
        "$(($plain | ConvertTo-Csv)[0]) $($plain | Out-String)" | Should -Not -Match 'Date|Role'
    }
}

Describe 'A pair with a date' {
    It 'can be required' {
        "$(($rota | Limit-Matching -Require ($rota | Get-RandomMatching) | Get-Permanent).Value)" | Should -Be 1
    }

    It 'keeps it within a detail' {
        $detail = $rota | Limit-Matching -Forbid @{ Ann = '2027-01-04 Lead' } | Test-Matching -Detailed
        $detail.ForcedPairs.Where({ $_.Row -eq 'Bob' }).Date | Should -Be ([datetime] '2027-01-04')
    }
}
