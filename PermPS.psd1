@{
    RootModule           = 'PermPS.psm1'
    ModuleVersion        = '1.2.0'
    GUID                 = 'b7c1f0de-52a4-4c0b-9a57-3e6d8f41c2a9'
    Author               = 'The PermPS authors'
    CompanyName          = 'PermPS'
    Copyright            = '(c) 2026 The PermPS authors. MIT licence.'
    Description          = 'Matrix permanents, fast and with honest error bars. Counts the ways to give every row its own column, and tells who gets what.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @('PermPS.Format.ps1xml')
    CmdletsToExport      = @(
        'Add-MatchingRule'
        'Compare-PermanentEstimator'
        'ConvertTo-Matrix'
        'Export-Matching'
        'Export-Matrix'
        'Export-PermanentReport'
        'Get-BestMatching'
        'Get-MatchingBreach'
        'Get-MatchingProbability'
        'Get-Permanent'
        'Get-PermanentBound'
        'Get-RandomMatching'
        'Get-SmcVarianceBound'
        'Import-Matching'
        'Import-Matrix'
        'Invoke-SmcRun'
        'Limit-Matching'
        'New-Matrix'
        'New-Rota'
        'Register-PermanentAssertion'
        'Set-MatrixTag'
        'Repair-Matching'
        'Test-Matching'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags         = @('Permanent', 'Matrix', 'Matching', 'Assignment', 'Combinatorics', 'MonteCarlo', 'PSEdition_Core', 'Linux', 'Windows', 'MacOS')
            LicenseUri   = 'https://licenses.nuget.org/MIT'
            ReleaseNotes = 'Start with Get-Help about_PermPS.'
        }
    }
}
