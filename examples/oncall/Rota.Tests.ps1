# Guards a rota that is kept in git. A swap by hand, or new leave, fails with the names and days of each breach.
param([string] $Rota = "$PSScriptRoot/rota.csv", [string] $Leave = "$PSScriptRoot/leave.csv")

BeforeAll {
    $rules = & "$PSScriptRoot/Get-Rules.ps1" -Leave $Leave
    Register-PermanentAssertion
}

Describe 'The rota' {
    It 'meets the rules' {
        Import-Matching $Rota | Should -MeetRules $rules
    }
}
