[string] $ArmFolder = "$Root/artifacts/Arm"

# Unpacks Debian packages into a folder. apt gets lists of its own, so this needs no root and changes nothing outside.
function Expand-DebianPackage([string] $Architecture, [string[]] $Name) {
    [string] $target = "$ArmFolder/$Architecture"
    if (Test-Path -LiteralPath $target) { return $target }

    Write-Host "Downloading $Name for $Architecture"
    [string] $work = "$target-download"
    Remove-Item -LiteralPath $work -Recurse -Force -ErrorAction Ignore
    $null = [IO.Directory]::CreateDirectory("$work/lists/partial")
    [string[]] $options = @(
        "APT::Architecture=$Architecture", "APT::Architectures=$Architecture"
        "Dir::State::Lists=$work/lists", 'Dir::State::Status=/dev/null', "Dir::Cache=$work"
    ).ForEach({ '--option', $_ })

    Push-Location -LiteralPath $work
    try {
        # A source that fails here matters only if the download then fails too.
        $null = apt-get @options update --quiet
        $null = apt-get @options download --quiet @Name
        if ($LASTEXITCODE) { throw "apt-get could not download $Name for $Architecture." }
        foreach ($package in Get-ChildItem -Filter *.deb) {
            dpkg-deb --extract $package.FullName "$work/files"
            if ($LASTEXITCODE) { throw "$($package.Name) could not be unpacked." }
        }
    }
    finally {
        Pop-Location
    }
    Move-Item -LiteralPath "$work/files" $target
    Remove-Item -LiteralPath $work -Recurse -Force
    $target
}

# Returns the command that starts a PowerShell for Arm64 under qemu.
function Get-ArmPowerShell {
    [string] $qemu = Expand-DebianPackage amd64 'qemu-user-static'
    [string] $libraries = Expand-DebianPackage arm64 'libc6', 'libstdc++6', 'libgcc-s1', 'libssl3'
    [string] $shell = "$ArmFolder/PowerShell"
    Write-Host 'Building a PowerShell for Arm64'

    # The integration tests' PowerShell, but on today's runtime. A restore within publish would ignore the framework.
    [string[]] $project = "$Root/tests/PowerShell74", '--runtime', 'linux-arm64', '--property:TargetFramework=net10.0', '--property:SelfContained=true', '--verbosity', 'quiet'
    Invoke-Dotnet (@('restore') + $project) | Write-Host
    Invoke-Dotnet (@('publish') + $project + '--no-restore', '--output', $shell) | Write-Host

    [string[]] $settings = @(
        'DOTNET_EnableWriteXorExecute=0' # qemu cannot run code that is written through one mapping and run through another.
        'DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1' # The libraries above lack ICU.
        'DOTNET_TieredCompilation=0' # Short cases would otherwise run only unoptimised code.
    )
    @('env'; $settings; "$qemu/usr/bin/qemu-aarch64-static"; '-L'; $libraries; "$shell/PowerShell74")
}

# The names and checksums of a folder's files.
function Get-FolderContent([string] $Folder) {
    (Get-ChildItem -LiteralPath $Folder -File -ErrorAction Ignore | Get-FileHash).ForEach({ "$(Split-Path $_.Path -Leaf) $($_.Hash)" })
}

# The recipe names in the checkpoints under a folder.
function Get-RecipeName([string] $Folder) {
    Get-ChildItem -LiteralPath $Folder -Filter permps-plan.json -Recurse |
        ForEach-Object { (Get-Content -LiteralPath $_.FullName -Raw | ConvertFrom-Json -AsHashtable).content.blocks.Values.algorithm } |
        Sort-Object -Unique
}

# Runs the same cases here and on an emulated Arm64. A case passes when all its files are equal.
function Invoke-ArmSuite {
    [bool] $isX64 = [Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture -eq 'X64'
    if (-not $isX64 -or -not (Get-Command apt-get -ErrorAction Ignore)) { throw 'The Arm task needs Debian 12 on x64.' }

    [string] $script = "$Root/tests/Arm/Save-Answer.ps1"
    [string] $here, [string] $there = "$ArmFolder/answers/x64", "$ArmFolder/answers/arm64"
    Remove-Item -LiteralPath "$ArmFolder/answers" -Recurse -Force -ErrorAction Ignore
    & $script -Folder $here

    # Every recipe has a stored checkpoint, so those tell what there is to cover.
    [string[]] $covered = Get-RecipeName $here
    [string[]] $missing = (Get-RecipeName "$Root/tests/stored").Where({ $_ -notin $covered })
    if ($missing) { throw "No case in $script runs $($missing -join ', ')." }

    $program, $arguments = Get-ArmPowerShell
    & $program @arguments -NoProfile -File $script -Folder $there | Write-Host
    if ($LASTEXITCODE) { throw "PowerShell on Arm64 failed with exit code $LASTEXITCODE." }

    [string[]] $cases = Get-ChildItem -LiteralPath $here -Name
    [string[]] $different = $cases.Where({ "$(Get-FolderContent "$here/$_")" -ne "$(Get-FolderContent "$there/$_")" })
    $different.ForEach({ Write-Host "Different bits: compare '$here/$_' with '$there/$_'." })
    @{ Passed = $cases.Count - $different.Count; Failed = $different.Count; Skipped = 0 }
}
