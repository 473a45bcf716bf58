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

# The size of each object in a record of what a client sent. The packets of a command make one stream of fragments.
# A fragment starts with its object's number (8 bytes), its own (8), flags (1) and its length (4), highest byte first.
function Get-ObjectSize([string] $Record) {
    $sizes = @{}
    $packets = [regex]::Matches((Get-Content $Record -Raw), "PSGuid='([^']+)'>([^<]+)<")
    foreach ($command in $packets | Group-Object { $_.Groups[1].Value }) {
        $stream = [IO.MemoryStream]::new()
        foreach ($packet in $command.Group) {
            $part = [Convert]::FromBase64String($packet.Groups[2].Value)
            $stream.Write($part, 0, $part.Length)
        }
        $bytes = $stream.ToArray()
        for ($at = 0; $at -lt $bytes.Length; $at += 21 + $length) {
            $length = [Net.IPAddress]::NetworkToHostOrder([BitConverter]::ToInt32($bytes, $at + 17))
            $sizes[[BitConverter]::ToInt64($bytes, $at)] += $length
        }
    }
    $sizes.Values
}

function New-LocalSession([hashtable] $Server) {
    $options = @{ UserKnownHostsFile = "$($Server.Folder)/known_hosts"; BatchMode = 'yes'; IdentitiesOnly = 'yes' }
    New-PSSession -HostName 127.0.0.1 -Port $Server.Port -UserName ([Environment]::UserName) -KeyFilePath "$($Server.Folder)/user" -Options $options -ErrorAction Stop
}
