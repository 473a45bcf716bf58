BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Get-SmcVarianceBound' {
    It 'takes the stages from the schedule, and says which condition fails' {
        $bound = Get-SmcVarianceBound 15
        "$($bound.Stages) $($bound.ConditionsHold)" | Should -Be '334 False'
        $bound.Reason | Should -BeLike '*constant above*'
    }

    It 'gives the particles that make its conditions hold' {
        $needed = (Get-SmcVarianceBound 100 -WantedVariance 0.001).ParticlesNeeded
        (Get-SmcVarianceBound 100 $needed).Bound | Should -BeLessOrEqual 0.001
        (Get-SmcVarianceBound 100 $needed).ConditionsHold | Should -BeTrue
    }
}
