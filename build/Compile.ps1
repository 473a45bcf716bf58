[string] $Root = Split-Path $PSScriptRoot
[string] $SetAside = '.in-use'
$env:DOTNET_NOLOGO = $env:DOTNET_CLI_TELEMETRY_OPTOUT = $env:POWERSHELL_TELEMETRY_OPTOUT = '1'

function Invoke-Dotnet([string[]] $Arguments) {
    & dotnet $Arguments
    if ($LASTEXITCODE) { throw "dotnet $Arguments failed with exit code $LASTEXITCODE." }
}

# The analyzers double the time of a build, so only Invoke-Lint runs them.
function Build-Project([string] $Project) {
    Write-Host "Building $Project"
    [string[]] $log = & dotnet build "$Root/$Project" --configuration Release --verbosity quiet '--property:RunAnalyzers=false'
    if ($LASTEXITCODE) {
        $log | Write-Host
        throw "$Project did not build."
    }
    "$Root/artifacts/bin/$(Split-Path $Project -Leaf)/release"
}

function Build-Program([string] $Project) {
    "$(Build-Project $Project)/$(Split-Path $Project -Leaf).dll"
}

# Makes room for new files where an open PowerShell may have loaded the old ones. It survives their removal, but not
# their being overwritten. Windows lets a loaded file be renamed but not removed, so that waits for a later call.
function Clear-ModuleFolder([string] $Folder) {
    if (-not (Test-Path -LiteralPath $Folder)) { return }
    foreach ($file in Get-ChildItem -LiteralPath $Folder -File -Recurse -Force) {
        Remove-Item -LiteralPath $file.FullName -Force -ErrorAction Ignore
        [bool] $isInTheWay = $file.Extension -ne $SetAside -and (Test-Path -LiteralPath $file.FullName)
        if (-not $isInTheWay) { continue }
        try {
            Rename-Item -LiteralPath $file.FullName "$([guid]::NewGuid())$SetAside" -ErrorAction Stop
        }
        catch {
            throw "'$($file.FullName)' is in use. Close each PowerShell that has imported PermPS, and run this again."
        }
    }
}

function Build-Module {
    [IO.FileInfo[]] $built = Get-ChildItem -LiteralPath (Build-Project 'src/PermPS.Cmdlets') -Filter *.dll
    [IO.FileInfo] $help = "$Root/bin/en-US/PermPS.Cmdlets.dll-Help.xml"
    if ($help.Exists -and -not @($built; Get-Item -LiteralPath "$Root/docs/commands.md").Where({ $_.LastWriteTimeUtc -gt $help.LastWriteTimeUtc })) { return }

    Clear-ModuleFolder "$Root/bin"
    $built | Copy-Item -Destination ([IO.Directory]::CreateDirectory("$Root/bin"))
    Build-Precompiled
    Build-Help
}

# Code that is compiled ahead shortens the wait for a first answer. The module works without it, so a failure is only a warning.
function Build-Precompiled {
    [string] $target = "$Root/bin/$([Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier)-net$([Environment]::Version.Major)"
    try {
        $pack = (Invoke-Dotnet msbuild, "$Root/build/Precompile.proj", '-restore', '-target:ResolveFrameworkReferences', '-getItem:ResolvedCrossgen2Pack' | ConvertFrom-Json).Items.ResolvedCrossgen2Pack
        if (([version] $pack.NuGetPackageVersion).Major -ne [Environment]::Version.Major) { return }
        [string[]] $references = "$Root/bin", [Runtime.InteropServices.RuntimeEnvironment]::GetRuntimeDirectory(), (Split-Path ([psobject].Assembly.Location)) | ForEach-Object { "--reference:$(Join-Path $_ *.dll)" }
        [string[]] $processor = [Runtime.Intrinsics.X86.Avx2]::IsSupported ? '--instruction-set', 'x86-64-v3' : @()

        # This also compiles the runtime's generic code for our types. A runtime whose code differs notices, and compiles its own.
        [string[]] $generics = '--opt-cross-module:*', '--non-local-generics-module:PermPS.Engine'
        $null = [IO.Directory]::CreateDirectory($target)
        foreach ($file in 'PermPS.Engine.dll', 'PermPS.Cmdlets.dll', 'Sep.dll') {
            [string[]] $log = & "$($pack.PackageDirectory)/tools/crossgen2" "$Root/bin/$file" @references @processor @generics --optimize --out "$target/$file" --maxgenericcycle 2 2>&1
            if ($LASTEXITCODE) { throw $log[0] }
        }
    }
    catch {
        Write-Warning "The module was not compiled ahead, so it will start more slowly: $_"
        Clear-ModuleFolder $target
    }
}

# CSharpier owns white space, so dotnet format checks only style. The build runs the analyzers.
function Invoke-Lint {
    Push-Location -LiteralPath $Root
    try {
        Invoke-Dotnet tool, restore
        Invoke-Dotnet csharpier, check, .
    }
    finally {
        Pop-Location
    }
    Invoke-Dotnet build, "$Root/PermPS.sln", '--configuration', Release, '--verbosity', quiet, '--no-incremental'
    Invoke-Dotnet format, style, "$Root/PermPS.sln", '--verify-no-changes', '--no-restore'
}
