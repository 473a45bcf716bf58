Describe 'Installing in an empty home' -Skip:$IsWindows {
    BeforeAll {
        . "$PSScriptRoot/Setup.ps1"
        Copy-Item "$Root/examples/chessboard.csv" "$TestDrive/m.csv"
        $mainJob = '$r = Import-Matrix m.csv | Get-Permanent -Particles 5000 -Seed 1; $r.Value.ToString("R", [cultureinfo]::InvariantCulture); (Get-Module PermPS).Path; (Get-Help Get-Permanent).Synopsis; (Get-Help about_PermPS).Length -gt 500'
        $expected = (Import-Matrix "$TestDrive/m.csv" | Get-Permanent -Particles 5000 -Seed 1).Value.ToString('R', [cultureinfo]::InvariantCulture)

        # The SDK keeps its own settings and packages.
        function New-Home([string] $Name) {
            @{
                HOME = [IO.Directory]::CreateDirectory("$TestDrive/$Name").FullName; DOTNET_CLI_HOME = $env:DOTNET_CLI_HOME ?? $HOME
                PSModulePath = $null; XDG_DATA_HOME = $null; XDG_CONFIG_HOME = $null; XDG_CACHE_HOME = $null; MSBUILDDISABLENODEREUSE = '1'; UseSharedCompilation = 'false'
            }
        }

        function Assert-MainJob([hashtable] $User) {
            $value, $path, $synopsis, $hasTopic = Invoke-Program (Get-ShellCommand $mainJob) $User
            $value | Should -Be $expected
            $path | Should -BeLike "$($User.HOME)/*"
            "$synopsis $hasTopic" | Should -Be 'Computes the permanent of a matrix. True'
        }

        # Ann and Bob must swap a day, and the solver that finds it must be the user's own.
        function Assert-Repair([hashtable] $User) {
            $script = @(
                '$rota = New-Rota -Person Ann, Bob, Cat -From 2027-01-04 -To 2027-01-06 -Rest 1 | Limit-Matching -Forbid @{ Ann = "2027-01-04", "2027-01-06" }'
                '($rota | Repair-Matching @{ Ann = "2027-01-04"; Bob = "2027-01-05"; Cat = "2027-01-06" } -ChangesOnly) -join "; "'
                '[AppDomain]::CurrentDomain.GetAssemblies().Where({ $_.FullName -like "PermPS.Solver,*" }).Location'
            )
            $changes, $path = Invoke-Program (Get-ShellCommand ($script -join '; ')) $User
            $changes | Should -Be '2027-01-04: Ann to Bob; 2027-01-05: Bob to Ann'
            $path | Should -BeLike "$($User.HOME)/*"
        }
    }

    It 'works from the packages, through a folder repository' {
        $null = Invoke-Program ($Pwsh + '-NoProfile', '-File', "$Root/build.ps1", '-Task', 'Pack')
        $feed = [IO.Directory]::CreateDirectory("$TestDrive/feed").FullName
        Copy-Item "$Root/artifacts/PermPS*.$((Get-Module PermPS).Version).nupkg" $feed
        $user = New-Home packaged
        $null = Invoke-Program (Get-ShellCommand "Register-PSResourceRepository Local '$feed' -Trusted; Install-PSResource PermPS -Repository Local") $user

        Assert-MainJob $user
        (Get-ChildItem "$($user.HOME)/.local/share/powershell/Modules/PermPS/*/*" -File).Name | Should -Contain 'THIRD-PARTY-NOTICES.md'
        { Assert-Repair $user } | Should -Throw '*Install-PSResource*'

        $null = Invoke-Program (Get-ShellCommand 'Install-PSResource PermPS.Solver -Repository Local') $user
        Assert-Repair $user
        $solver = "$($user.HOME)/.local/share/powershell/Modules/PermPS.Solver/*"
        (Get-ChildItem "$solver/bin/*" -Directory).Name | Should -Be linux-arm64, linux-x64, osx-arm64, osx-x64, win-x64
        "$solver/THIRD-PARTY-NOTICES.md", "$solver/licences/Apache-2.0.txt" | Should -Exist
    }

    It 'runs the main job without loading the module into the caller' {
        $loaded = '[AppDomain]::CurrentDomain.GetAssemblies().Where({ $_.FullName -like "PermPS*" }).Count'
        $lines = Invoke-Program (Get-ShellCommand "& '$Root/build.ps1' -Task Run -Path m.csv -Pattern; $loaded")
        $lines -like 'm.csv: *AdaptiveSmc*' | Should -HaveCount 1
        $lines[-1] | Should -Be 0
    }

    It 'works from a clone' -Skip:(-not (Test-Path "$PSScriptRoot/../../.git")) {
        $user = New-Home cloned
        $null = Invoke-Program 'git', 'clone', '--quiet', "file://$Root", "$TestDrive/a clone"
        $null = Invoke-Program ($Pwsh + '-NoProfile', '-File', "$TestDrive/a clone/build.ps1", '-Task', 'Install') $user
        Remove-Item "$TestDrive/a clone" -Recurse -Force

        Assert-MainJob $user
        Assert-Repair $user
    }
}
