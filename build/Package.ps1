# Lays the built module out as users get it, and returns that folder.
function New-ModuleFolder {
    [string] $folder = "$Root/artifacts/staging/PermPS"
    if (Test-Path -LiteralPath $folder) { Remove-Item -LiteralPath $folder -Recurse }
    $null = [IO.Directory]::CreateDirectory($folder)
    [string[]] $parts = 'PermPS.psd1', 'PermPS.psm1', 'PermPS.Format.ps1xml', 'bin', 'en-US', 'docs', 'examples', 'scripts', 'README.md', 'LICENSE', 'THIRD-PARTY-NOTICES.md'
    Copy-Item -LiteralPath $parts.ForEach({ "$Root/$_" }) -Destination $folder -Recurse
    Get-ChildItem -LiteralPath $folder -Filter "*$SetAside" -Recurse | Remove-Item
    $folder
}

function Get-ModuleVersion { (Import-PowerShellDataFile -LiteralPath "$Root/PermPS.psd1").ModuleVersion }

function New-Package {
    [string] $package = Join-Path $Root artifacts "PermPS.$(Get-ModuleVersion).nupkg"
    if (Test-Path -LiteralPath $package) { Remove-Item -LiteralPath $package }
    Compress-PSResource -Path (New-ModuleFolder) -DestinationPath "$Root/artifacts"
    Write-Host "Wrote $package"
}

function Install-ForUser {
    [string] $data = $IsWindows ? [Environment]::GetFolderPath('MyDocuments', 'Create') : $env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share"
    [string] $target = Join-Path $data ($IsWindows ? 'PowerShell' : 'powershell') Modules PermPS (Get-ModuleVersion)
    [string] $folder = New-ModuleFolder
    Clear-ModuleFolder $target
    Get-ChildItem -LiteralPath $folder | Copy-Item -Destination ([IO.Directory]::CreateDirectory($target)) -Recurse -Force
    Write-Host "Installed PermPS in $target. A PowerShell that has imported it already keeps the old one until it is closed."
}
