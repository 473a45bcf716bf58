# Dot-sourced by every test file: the built module, and a few helpers.
$script:Root = Split-Path (Split-Path $PSScriptRoot)
$script:Manifest = Join-Path $Root 'PermPS.psd1'
Import-Module $Manifest

function New-TestFile([string] $Name, [string[]] $Lines) {
    $path = Join-Path $TestDrive $Name
    Set-Content -LiteralPath $path -Value $Lines
    $path
}

# Runs the PowerShell that runs the tests again, in a process of its own.
function Invoke-ThisShell {
    $first = @(if ([Environment]::ProcessPath -match 'dotnet(\.exe)?$') { "$PSHOME/pwsh.dll" })
    & ([Environment]::ProcessPath) @first -NoProfile @args
}

# Starts a script in a runspace of its own, where it can be watched and stopped.
function Start-Shell([string] $Script, [object[]] $Arguments = @()) {
    $shell = [powershell]::Create()
    $null = $shell.AddCommand('Import-Module').AddArgument($Manifest).Invoke()
    $shell.Commands.Clear()
    $null = $shell.AddScript($Script)
    foreach ($argument in $Arguments) { $null = $shell.AddArgument($argument) }
    $null = $shell.BeginInvoke()
    $shell
}

function Wait-Until([scriptblock] $Condition, [string] $What) {
    $deadline = [datetime]::UtcNow.AddSeconds(90)
    while (-not (& $Condition)) {
        if ([datetime]::UtcNow -gt $deadline) { throw "Gave up waiting for $What." }
        Start-Sleep -Milliseconds 20
    }
}

# A report with every kind of figure, and with labels that would do harm as markup.
function New-SampleReport([string] $Path) {
    $labels = '<script>document.title="broken"</script>', '<img src=x>', "a^{2} & `u{1}b"
    $hostile = $labels | ForEach-Object { @{ Who = $_; What = $labels } } | ConvertTo-Matrix -Row Who -Column What -Name '</h2><i>'
    @(
        $hostile | Get-Permanent
        $hostile | Get-MatchingProbability
        New-Matrix Menage 5 | Invoke-SmcRun -Seed 1 -Particles 500 -WarningAction SilentlyContinue
        New-Matrix Menage 5 | Compare-PermanentEstimator -Particles 200, 800 -Repeat 5 -Seed 1
    ) | Export-PermanentReport $Path -ErrorAction Stop
}
