BeforeAll {
    . "$PSScriptRoot/../Integration/Setup.ps1"
    $version = (Get-Module PermPS).Version
    $ruled = 'New-Rota -Person A, B, C -From 2027-01-04 -To 2027-01-09 -Rest 1'
    $isLoaded = '[bool] [AppDomain]::CurrentDomain.GetAssemblies().Where({ $_.FullName -match "^(PermPS.Solver|Google)" })'

    # A copy of the module that has no companion beside it.
    $alone = [IO.Directory]::CreateDirectory("$TestDrive/alone/PermPS").FullName
    Copy-Item "$Root/PermPS.ps?1", "$Root/PermPS.Format.ps1xml", "$Root/bin" $alone -Recurse
}

Describe 'The companion module' {
    It 'loads only for what a flow cannot answer' {
        $flows = '$m = New-Rota -Person A, B -From 2027-01-04 -To 2027-01-09; $m | Repair-Matching ($m | Get-BestMatching -Seed 1); $m | Test-Matching -Detailed'
        $script = "Import-Module '$Manifest'; `$null = & { $flows; $ruled | Get-Permanent; $ruled | Get-RandomMatching }; $isLoaded; `$null = $ruled | Get-BestMatching; $isLoaded"
        Invoke-Program (Get-ShellCommand $script) | Should -Be 'False', 'True'
    }

    It 'is asked for by name and version, and is found once it is on PSModulePath' {
        $shelf = [IO.Directory]::CreateDirectory("$TestDrive/shelf").FullName
        $other = [IO.Directory]::CreateDirectory("$shelf/PermPS.Solver/0.1.0/bin").FullName
        $ask = "try { @($ruled | Get-BestMatching).Count } catch { `"`$_`" }"
        $script = @(
            "Import-Module '$alone/PermPS.psd1'; $ruled | Test-Matching; `$env:PSModulePath = Join-Path `$PSHOME Modules; $ask"
            "Copy-Item '$Root/bin/Sep.dll' '$other/PermPS.Solver.dll'; `$env:PSModulePath += [IO.Path]::PathSeparator + '$shelf'; $ask"
            "Copy-Item '$Root/PermPS.Solver' '$shelf/PermPS.Solver/$version' -Recurse; $ask"
        )
        $works, $missing, $mismatched, $found = Invoke-Program (Get-ShellCommand ($script -join '; '))
        $works | Should -Be 'True'
        $missing | Should -BeLike "*needs a solver*not installed*Install-PSResource PermPS.Solver -Version $version*"
        $mismatched | Should -BeLike "*has the version*but PermPS needs $version*"
        $found | Should -Be 6
    }
}

Describe 'Under rules' {
    BeforeAll { $rota = New-Rota -Person Ann, Bob, Cat -From 2027-01-04 -To 2027-01-09 -Rest 2 }

    It 'Get-BestMatching lists all six orders, each proven' {
        $pairs = $rota | Get-BestMatching -Count 10 -Seed 1 -TimeLimit 60
        $pairs | Group-Object Rank | Should -HaveCount 6
        $pairs.IsOptimal | Should -Not -Contain $false
    }

    It 'Test-Matching names the rules that conflict' {
        $detail = $rota | Limit-Matching -Forbid @{ Bob = '2027-01-04', '2027-01-06'; Cat = '2027-01-04', '2027-01-06' } | Test-Matching -Detailed
        $detail.HasMatching | Should -BeFalse
        $detail.Reason | Should -BeLike '*Ann*Rest*2027-01-04*'
        $detail.ConflictingRules | Should -Not -BeNullOrEmpty
    }

    It 'Test-Matching gives an error and no answer when time runs out' {
        $answer = New-Rota -Person (1..20) -From 2027-01-04 -To 2027-12-31 -Rest 2 | Test-Matching -TimeLimit 0.001 -ErrorVariable failure -ErrorAction SilentlyContinue
        $answer | Should -BeNullOrEmpty
        "$failure" | Should -BeLike '*longer -TimeLimit*'
    }
}
