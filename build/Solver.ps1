# Lays the companion module out in the checkout, where PermPS looks first. It gets only this platform's native part.
function Build-Solver {
    [string] $built = Build-Project 'src/PermPS.Solver'
    [string] $folder = "$Root/PermPS.Solver"
    [IO.FileInfo] $manifest = "$folder/PermPS.Solver.psd1"
    [IO.FileInfo[]] $assemblies = Get-ChildItem -LiteralPath $built -File | Where-Object Name -Match '^(PermPS\.Solver|Google\..+)\.dll$'
    if ($manifest.Exists -and -not $assemblies.Where({ $_.LastWriteTimeUtc -gt $manifest.LastWriteTimeUtc })) { return }

    Clear-ModuleFolder $folder
    @($assemblies; Get-ChildItem -LiteralPath $built -Directory) | Copy-Item -Destination ([IO.Directory]::CreateDirectory("$folder/bin")) -Recurse -Force

    [hashtable] $main = Import-PowerShellDataFile -LiteralPath "$Root/PermPS.psd1"
    [hashtable] $fields = @{
        Guid = '5d0c3a6e-8f1b-4e57-b2a9-7c41e9d6f083'
        Description = 'The solver that PermPS uses under rules: CP-SAT from OR-Tools. It has no commands. PermPS of the same version loads it on need.'
        FunctionsToExport = @(); CmdletsToExport = @(); AliasesToExport = @(); VariablesToExport = @()
    }
    'ModuleVersion', 'Author', 'CompanyName', 'Copyright', 'PowerShellVersion', 'CompatiblePSEditions' | ForEach-Object { $fields[$_] = $main[$_] }

    # New-ModuleManifest would take brackets in the checkout's path for wildcards.
    [string] $draft = Join-Path ([IO.Path]::GetTempPath()) "$([guid]::NewGuid()).psd1"
    New-ModuleManifest -Path $draft @fields
    (Get-Content -LiteralPath $draft) -notmatch '^\s*(#|$)' | Set-Content -LiteralPath $manifest.FullName
    Remove-Item -LiteralPath $draft
}

# The native parts come as a NuGet package for each platform, which the solver's restore downloads.
function Copy-NativePart([string] $Destination) {
    $found = (Invoke-Dotnet msbuild, "$Root/src/PermPS.Solver", '-getProperty:NuGetPackageRoot,OrToolsVersion' | ConvertFrom-Json).Properties
    foreach ($platform in 'win-x64', 'linux-x64', 'linux-arm64', 'osx-x64', 'osx-arm64') {
        [string] $native = Join-Path $found.NuGetPackageRoot "google.ortools.runtime.$platform" $found.OrToolsVersion runtimes $platform native
        Get-ChildItem -LiteralPath $native | Copy-Item -Destination ([IO.Directory]::CreateDirectory("$Destination/$platform")) -Force
    }
}
