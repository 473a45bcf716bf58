BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $matrix = ConvertTo-Matrix ((1, 2), (3, 4))
    Push-Location $TestDrive

    # The line as it stands after a press of Tab at its end.
    function Complete-Line([string] $Line) {
        $completion = TabExpansion2 $Line $Line.Length
        [scriptblock]::Create($Line.Substring(0, $completion.ReplacementIndex) + $completion.CompletionMatches[0].CompletionText)
    }
}

AfterAll { Pop-Location }

Describe 'A path as tab completion writes it' {
    # Pester 5 cleans up by patterns, and fails on these names.
    AfterAll { Get-ChildItem -LiteralPath $TestDrive | ForEach-Object { Remove-Item -LiteralPath $_.FullName -Recurse } }

    It 'opens and replaces <_>' -ForEach 'a[1].csv', 'b[.csv', 'c`[x] y.csv' {
        $path = New-TestFile $_ '7'
        (& (Complete-Line "Import-Matrix ./$($_[0])"))[0, 0] | Should -Be 7
        & (Complete-Line "`$matrix | Export-Matrix ./$($_[0])")
        (Import-Matrix -LiteralPath $path).RowCount | Should -Be 2
        Get-ChildItem -Filter "$($_[0])*" | Should -HaveCount 1
    }

    It 'names a folder for new files and for a checkpoint' {
        $null = New-Item 'week[9]' -ItemType Directory
        $matrix | Export-Matrix './week`[9`]/m.csv'
        $matrix | Export-PermanentReport './week`[9`]/m.html'
        $null = $matrix | Get-Permanent -Checkpoint './week`[9`]/run'
        (Get-ChildItem -LiteralPath 'week[9]').Name | Sort-Object | Should -Be 'm.csv', 'm.html', 'run'
        (Import-Matrix './week`[9`]/*.csv').Name | Should -Be 'm.csv'
    }

    It 'is not taken for a pattern, nor undone in -LiteralPath' {
        $null = (New-TestFile d1.csv '1'), (New-TestFile 'e[1].csv' '1')
        { Import-Matrix './d`[1`].csv' -ErrorAction Stop } | Should -Throw '*d`[1`].csv: There is no such file*'
        { Import-Matrix -LiteralPath './e`[1`].csv' -ErrorAction Stop } | Should -Throw '*no such file*'
    }
}

Describe '<Command>' -ForEach @(
    @{ Command = 'Export-Matrix'; Content = '1,2*3,4*' }
    @{ Command = 'Export-PermanentReport'; Content = '*<html*' }
) {
    It 'writes a read-only file only with -Force, and leaves it read-only' {
        $path = New-TestFile "locked-$Command" '7'
        (Get-Item $path).IsReadOnly = $true
        { $matrix | & $Command $path -ErrorAction Stop } | Should -Throw '*read-only*-Force*'
        { $matrix | & $Command $path -Force -NoClobber -ErrorAction Stop } | Should -Throw '*-NoClobber*'
        Get-Content $path | Should -Be '7'
        $matrix | & $Command $path -Force
        Get-Content $path -Raw | Should -BeLike $Content
        (Get-Item $path).IsReadOnly | Should -BeTrue
    }

    It 'writes to a named pipe, and leaves it one' -Skip:$IsWindows {
        $pipe = "$TestDrive/pipe-$Command"
        mkfifo $pipe
        $reader = [Diagnostics.Process]::Start([Diagnostics.ProcessStartInfo] @{ FileName = 'cat'; Arguments = """$pipe"""; RedirectStandardOutput = $true })
        try {
            $text = $reader.StandardOutput.ReadToEndAsync()
            $matrix | & $Command $pipe
            ls -l $pipe | Should -BeLike 'p*'
            $text.Result | Should -BeLike $Content
        }
        finally { $reader.Kill() }
    }

    It 'writes to a device, and leaves it one' -Skip:(-not $IsLinux) {
        # A null device of the test's own, so that a fault here cannot replace the system's.
        $device = "$TestDrive/null-$Command"
        sh -c 'mknod "$0" c 1 3 && : > "$0"' $device 2>$null
        if ($LASTEXITCODE) { Set-ItResult -Skipped -Because 'no device can be made here' }
        $matrix | & $Command $device
        ls -l $device | Should -BeLike 'c*'
    }

    It 'writes through a link to <_> file, and leaves it one' -Skip:$IsWindows -ForEach 'a full', 'an empty', 'a missing' {
        $target = "$TestDrive/$_ $Command"
        if ($_ -ne 'a missing') { Set-Content $target ($_ -eq 'a full' ? '7' : '') -NoNewline }
        ln -s "$_ $Command" "$target link"
        $matrix | & $Command "$target link"
        (Get-Item "$target link").LinkType | Should -Be 'SymbolicLink'
        Get-Content $target -Raw | Should -BeLike $Content
    }
}

Describe 'The path of <_>' -ForEach 'Export-Matrix', 'Export-PermanentReport' {
    BeforeAll {
        $command = $_
        $end = $command -eq 'Export-Matrix' ? 'csv' : 'html'
        function New-Empty([string[]] $Names) { $Names.ForEach({ [IO.File]::WriteAllText("$PWD/$_.$end", '') }) }
        function Get-Written { [IO.DirectoryInfo]::new($PWD).GetFiles().Where({ $_.Length }).BaseName }
    }
    BeforeEach { Push-Location ([IO.Directory]::CreateDirectory("$TestDrive/$([guid]::NewGuid())")) }
    AfterEach {
        $folder = "$PWD"
        Pop-Location
        [IO.Directory]::Delete($folder, $true)
    }

    It 'is taken as typed in -<_>' -ForEach 'LiteralPath', 'PSPath', 'LP' {
        New-Empty 'c[1]'
        $path = @{ $_ = 'c`[1`].' + $end }
        & $command @path $matrix
        Get-Written | Should -Be 'c`[1`]'
    }

    It 'must match one file if it is a pattern' {
        { $matrix | & $command "z*.$end" -ErrorAction Stop } | Should -Throw '*matches no file*' -ErrorId 'InvalidPath*'
        New-Empty z1, z22
        { $matrix | & $command "z*.$end" -ErrorAction Stop } | Should -Throw '*matches 2 files*'
        Get-Written | Should -BeNullOrEmpty
        $matrix | & $command "z?.$end"
        Get-Written | Should -Be 'z1'
    }

    It 'is no pattern for its brackets alone' {
        New-Empty c1
        & $command "c[1].$end" $matrix -WarningAction Stop
        Get-Written | Should -Be 'c[1]'
    }

    It 'gives a warning if it promises another format' {
        $matrix | & $command r.ics -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -BeLike "*'r.ics' gets $end*"
        Get-Written | Should -Be 'r'
    }
}
