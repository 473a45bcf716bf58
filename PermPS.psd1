@{
    RootModule           = 'PermPS.psm1'
    ModuleVersion        = '0.1.0'
    GUID                 = 'b7c1f0de-52a4-4c0b-9a57-3e6d8f41c2a9'
    Author               = 'The PermPS authors'
    Description          = 'Matrix permanents, fast and with honest error bars.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @('PermPS.Format.ps1xml')
    CmdletsToExport      = @(
        'Compare-PermanentEstimator'
        'ConvertTo-Matrix'
        'Export-Matrix'
        'Get-Permanent'
        'Get-PermanentBound'
        'Get-SmcVarianceBound'
        'Import-Matrix'
        'Invoke-SmcRun'
        'New-Matrix'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
}
