BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'The module' {
    It 'has all its commands after <_>' -ForEach @(
        'Import-Module $manifest -Force; Import-Module $manifest -Force'
        'Remove-Module PermPS; Import-Module $manifest'
        'Remove-Module PermPS -Force; Import-Module $manifest -Force; Import-Module $manifest'
    ) {
        $shell = [powershell]::Create()
        $script = @"
param(`$manifest)
Import-Module `$manifest
`$earlier = New-Matrix Ones 3
$_
(Get-Command -Module PermPS).Count
[string] (`$earlier | Get-Permanent).Value
[Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize(`$earlier)) -is [PermPS.Matrix]
Remove-Module PermPS
@(Get-Command Get-Permanent -ListImported -ErrorAction Ignore).Count
"@
        $shell.AddScript($script).AddArgument($Manifest).Invoke() | Should -Be (Import-PowerShellDataFile $Manifest).CmdletsToExport.Count, 6, $true, 0
        $shell.Streams.Error | Should -BeNullOrEmpty
        $shell.Dispose()
    }
}
