[string] $Root = Split-Path $PSScriptRoot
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

function Build-Module {
    [IO.FileInfo[]] $built = Get-ChildItem -LiteralPath (Build-Project 'src/PermPS.Cmdlets') -Filter *.dll
    [IO.FileInfo] $help = "$Root/bin/en-US/PermPS.Cmdlets.dll-Help.xml"
    if ($help.Exists -and -not @($built; Get-Item -LiteralPath "$Root/docs/commands.md").Where({ $_.LastWriteTimeUtc -gt $help.LastWriteTimeUtc })) { return }

    # A PowerShell that has the old files mapped survives their removal, but not their being overwritten.
    if (Test-Path -LiteralPath "$Root/bin") { Remove-Item -LiteralPath "$Root/bin" -Recurse }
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
        $null = [IO.Directory]::CreateDirectory($target)
        foreach ($file in 'PermPS.Engine.dll', 'PermPS.Cmdlets.dll', 'Sep.dll') {
            [string[]] $log = & "$($pack.PackageDirectory)/tools/crossgen2" "$Root/bin/$file" @references @processor --optimize --out "$target/$file" --maxgenericcycle 2 2>&1
            if ($LASTEXITCODE) { throw $log[0] }
        }
    }
    catch {
        Write-Warning "The module was not compiled ahead, so it will start more slowly: $_"
        if (Test-Path -LiteralPath $target) { Remove-Item -LiteralPath $target -Recurse }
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
