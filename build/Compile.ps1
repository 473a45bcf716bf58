[string] $Root = Split-Path $PSScriptRoot
$env:DOTNET_NOLOGO = $env:DOTNET_CLI_TELEMETRY_OPTOUT = '1'

function Invoke-Dotnet {
    param([Parameter(ValueFromRemainingArguments)] [string[]] $Arguments)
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
    [string] $output = Build-Project 'src/PermPS.Cmdlets'

    # A PowerShell that has the old files mapped survives their removal, but not their being overwritten.
    if (Test-Path -LiteralPath "$Root/bin") { Remove-Item -LiteralPath "$Root/bin" -Recurse }
    $null = New-Item "$Root/bin" -ItemType Directory
    Get-ChildItem -LiteralPath $output -Filter *.dll | Copy-Item -Destination "$Root/bin"
}

function Invoke-Lint {
    Invoke-Dotnet build "$Root/PermPS.sln" --verbosity quiet
    Invoke-Dotnet format "$Root/PermPS.sln" --verify-no-changes --no-restore
}
