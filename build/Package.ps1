[Collections.IDictionary] $PartsOfModule = [ordered] @{
    'PermPS' = 'PermPS.psd1', 'PermPS.psm1', 'PermPS.Format.ps1xml', 'bin', 'en-US', 'docs', 'examples', 'scripts', 'README.md'
    'PermPS.Solver' = 'PermPS.Solver/PermPS.Solver.psd1', 'PermPS.Solver/bin', 'src/PermPS.Solver/licences'
}

# Lays a built module out as users get it, and returns that folder.
function New-ModuleFolder([string] $Name) {
    [string] $folder = "$Root/artifacts/staging/$Name"
    if (Test-Path -LiteralPath $folder) { Remove-Item -LiteralPath $folder -Recurse }
    $null = [IO.Directory]::CreateDirectory($folder)
    [string[]] $parts = $PartsOfModule[$Name] + 'LICENSE', 'THIRD-PARTY-NOTICES.md'
    Copy-Item -LiteralPath $parts.ForEach({ "$Root/$_" }) -Destination $folder -Recurse
    Get-ChildItem -LiteralPath $folder -Filter "*$SetAside" -Recurse | Remove-Item
    $folder
}

function Get-ModuleVersion { (Import-PowerShellDataFile -LiteralPath "$Root/PermPS.psd1").ModuleVersion }

function New-Package {
    foreach ($name in $PartsOfModule.Keys) {
        [string] $package = Join-Path $Root artifacts "$name.$(Get-ModuleVersion).nupkg"
        if (Test-Path -LiteralPath $package) { Remove-Item -LiteralPath $package }
        [string] $folder = New-ModuleFolder $name
        if ($name -eq 'PermPS.Solver') { Copy-NativePart "$folder/bin" }
        Compress-PSResource -Path $folder -DestinationPath "$Root/artifacts"
        Write-Host "Wrote $package"
    }
}

function Install-ForUser {
    [string] $data = $IsWindows ? [Environment]::GetFolderPath('MyDocuments', 'Create') : $env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share"
    foreach ($name in $PartsOfModule.Keys) {
        [string] $target = Join-Path $data ($IsWindows ? 'PowerShell' : 'powershell') Modules $name (Get-ModuleVersion)
        [string] $folder = New-ModuleFolder $name
        Clear-ModuleFolder $target
        Get-ChildItem -LiteralPath $folder | Copy-Item -Destination ([IO.Directory]::CreateDirectory($target)) -Recurse -Force
        Write-Host "Installed $name in $target."
    }
    Write-Host 'A PowerShell that has imported PermPS already keeps the old one until it is closed.'
}
