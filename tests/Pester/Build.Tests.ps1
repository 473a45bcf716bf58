BeforeAll { . "$PSScriptRoot/../../build/Compile.ps1" }

# These stand in for Windows, which keeps a loaded assembly from being removed.
Describe 'Clearing a folder whose assembly is loaded' {
    BeforeEach {
        $folder = [IO.Directory]::CreateDirectory("$TestDrive/$([guid]::NewGuid())").FullName
        'loaded.dll', 'free.txt' | ForEach-Object { Set-Content "$folder/$_" $_ }
        Mock Remove-Item { if ($LiteralPath -notlike '*.dll') { [IO.File]::Delete($LiteralPath) } }
    }

    It 'sets it aside, and removes it once it is free' {
        Clear-ModuleFolder $folder
        (Get-ChildItem $folder).Extension | Should -Be '.in-use'
        Clear-ModuleFolder $folder
        Get-ChildItem $folder | Should -BeNullOrEmpty
    }

    It 'says what to close where it cannot be renamed either' {
        Mock Rename-Item { throw 'Access is denied.' }
        { Clear-ModuleFolder $folder } | Should -Throw '*loaded.dll*Close each PowerShell*'
    }
}
