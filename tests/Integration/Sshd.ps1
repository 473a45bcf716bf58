# A private sshd on 127.0.0.1 that serves PowerShell, with keys of its own.
function Start-Sshd([string] $Folder, [string[]] $Shell) {
    $null = [IO.Directory]::CreateDirectory('/run/sshd')
    'host', 'user' | ForEach-Object { ssh-keygen -q -t ed25519 -N '' -f "$Folder/$_" }
    $port = Get-FreePort
    Set-Content "$Folder/sshd_config" @"
ListenAddress 127.0.0.1:$port
HostKey $Folder/host
AuthorizedKeysFile $Folder/user.pub
PidFile none
StrictModes no
UsePAM yes
PasswordAuthentication no
KbdInteractiveAuthentication no
SetEnv POWERSHELL_TELEMETRY_OPTOUT=1
Subsystem powershell $Shell -sshs -NoLogo -NoProfile
"@
    Set-Content "$Folder/known_hosts" "[127.0.0.1]:$port $(Get-Content "$Folder/host.pub")"
    $process = Start-Program '/usr/sbin/sshd', '-D', '-e', '-f', "$Folder/sshd_config" -Folder $Folder
    Wait-Until { try { [Net.Sockets.TcpClient]::new('127.0.0.1', $port).Dispose(); $true } catch { $process.HasExited ? $(throw $process.Errors.Result) : $false } } 'sshd'
    @{ Process = $process; Port = $port; Folder = $Folder }
}

function New-LocalSession([hashtable] $Server) {
    $options = @{ UserKnownHostsFile = "$($Server.Folder)/known_hosts"; BatchMode = 'yes'; IdentitiesOnly = 'yes' }
    New-PSSession -HostName 127.0.0.1 -Port $Server.Port -UserName ([Environment]::UserName) -KeyFilePath "$($Server.Folder)/user" -Options $options -ErrorAction Stop
}
