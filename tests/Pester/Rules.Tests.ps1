# The counts come from a sum over running totals that shares no code with the module, or from a closed form.
BeforeDiscovery {
    $cases = @(
        @{
            Case = 'a fortnight'; Expected = '312233'
            State = {
                New-Rota -Person p1, p2, p3, p4, p5 -From 2027-01-04 -To 2027-01-17 -Leave fortnight-leave.csv -Rest 1 |
                    Limit-Matching -PerRow (2..3) |
                    Add-MatchingRule -PerRow (0..2) -By Week |
                    Add-MatchingRule -PerRow (0..1) -Among @{ Weekend = $true }
            }
        }
        @{
            Case = 'a week with two roles'; Expected = '124416'
            State = {
                New-Rota -Person p1, p2, p3, p4, p5 -From 2027-01-04 -To 2027-01-10 -Leave two-roles-leave.csv -Role Primary, Secondary -Rest 1 |
                    Limit-Matching -PerRow (2..3) |
                    Add-MatchingRule -PerRow (0..1) -Among @{ Weekend = $true }
            }
        }
        @{
            Case = 'eight services on six hosts'; Expected = '186112'
            State = {
                Import-Matrix place8.csv |
                    Set-MatrixTag -Row (Import-Csv place8-services.csv) -Column (Import-Csv place8-hosts.csv) |
                    Limit-Matching -PerRow Replicas |
                    Add-MatchingRule -PerRow (0..1) -By Zone |
                    Add-MatchingRule -PerColumn '0..Ram' -Size GB
            }
        }
        @{
            Case = 'a quarter with rest'; Expected = '10855907463922902106841637093743736375649363844708088496878954849005500800'
            State = { New-Rota -Person (1..8) -From 2027-01-04 -To 2027-04-04 -Rest 1 }
        }
        @{
            Case = 'five couples who pair with others'; Expected = '544'
            State = { New-Matrix -RowLabel (1..10) | Limit-Matching -Mutual -BothWays -Forbid @{ 1 = 2; 3 = 4; 5 = 6; 7 = 8; 9 = 10 } }
        }
    )
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Register-PermanentAssertion
    Push-Location "$Root/tests/samples/rules"
}

AfterAll { Pop-Location }

Describe 'The rules of <Case>' -ForEach $cases {
    BeforeAll { $matrix = & $State }

    It 'give the known count' {
        $matrix | Get-Permanent -Seed 1 -Confidence 0.9999 | Should -BePermanent $Expected
    }

    It 'are met by draws, and not once a pair is left out' {
        $draws = $matrix | Get-RandomMatching -Count 3 -Seed 1 -WarningAction SilentlyContinue
        $draws | ConvertTo-Csv | ConvertFrom-Csv | Should -MeetRules $matrix
        $draws | Select-Object -Skip 1 | Should -Not -MeetRules $matrix
    }
}
