BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # One line for each fact that a script or a program may rely on.
    function Get-Surface {
        foreach ($command in Get-Command -Module PermPS) {
            foreach ($parameter in $command.Parameters.Values.Where({ $_.Name -notin [Management.Automation.Cmdlet]::CommonParameters })) {
                $name = "$command -$($parameter.Name)"
                "$name : $($parameter.ParameterType)"
                $parameter.Aliases.ForEach({ "$name alias $_" })
                foreach ($set in $parameter.ParameterSets.GetEnumerator()) {
                    "$name in $($set.Key) is $($set.Value.IsMandatory ? 'mandatory' : 'optional')"
                    if ($set.Value.Position -ge 0) { "$name in $($set.Key) at $($set.Value.Position)" }
                    if ($set.Value.ValueFromPipeline) { "$name in $($set.Key) from the pipeline" }
                    if ($set.Value.ValueFromPipelineByPropertyName) { "$name in $($set.Key) from a property" }
                }
                $parameter.Attributes.Where({ $_ -is [ValidateSet] }).ValidValues.ForEach({ "$name takes '$_'" })
                $parameter.Attributes.Where({ $_ -is [ValidateRange] }).ForEach({ "$name takes $($_.MinRange) to $($_.MaxRange)" })
            }
            $command.OutputType.ForEach({ "$command gives $($_.Name)" })
        }
        foreach ($type in [PermPS.Matrix].Assembly.ExportedTypes + [PermPS.Cmdlets.MatrixKind]) {
            "$type is a $($type.BaseType)"
            if ($type.IsEnum) {
                $type.GetEnumValues().ForEach({ "$type.$_ = $([int] $_)" })
                continue
            }
            $type.GetInterfaces().Where({ -not $_.IsAssignableFrom($type.BaseType) }).ForEach({ "$type is a $_" })
            $type.GetMembers('Public, Instance, Static, DeclaredOnly').Where({ $_.MemberType -ne 'Property' }).ForEach({ "$type has $_" })
        }
    }

    # Calls bind as before where an alias has become a parameter of its own, and the one parameter set the default.
    function Test-Kept([string] $Line) {
        if ($Line -cin $surface) { return $true }
        if ($Line -cmatch '^(?<command>\S+) -(?<name>\w+) alias (?<alias>\w+)$') {
            $command = Get-Command $Matches.command
            $heir = $command.Parameters.Values.Where({ $Matches.alias -in @($_.Name) + $_.Aliases })
            return $heir.Count -eq 1 -and $heir[0].ParameterType -eq $command.Parameters[$Matches.name].ParameterType
        }
        $Line -cmatch '^(?<command>\S+) -\w+ in __AllParameterSets ' -and
            $Line.Replace('__AllParameterSets', (Get-Command $Matches.command).DefaultParameterSet) -cin $surface
    }

    $surface = Get-Surface | Sort-Object -Unique -CaseSensitive -Culture ''
    $null = [IO.Directory]::CreateDirectory("$Root/artifacts")
    Set-Content "$Root/artifacts/surface.txt" $surface
    $recorded = Get-Content "$Root/tests/stored/surface.txt"
}

Describe 'The public surface' {
    It 'keeps all that was released' {
        $recorded.Where({ -not (Test-Kept $_) }) | Should -BeNullOrEmpty -Because 'scripts rely on these'
    }

    It 'has nothing that is not recorded' {
        $surface.Where({ $_ -cnotin $recorded }) | Should -BeNullOrEmpty -Because 'what is public is promised for good. If that is meant, add these lines to tests/stored/surface.txt'
    }

    It 'has a version of its own, or Update-PSResource would not see it' {
        $version, $count = (Get-Content "$Root/tests/stored/versions.txt" -Tail 1) -split ' '
        $advice = 'a surface that has grown needs a higher ModuleVersion, and a line in tests/stored/versions.txt'
        "$((Get-Module PermPS).Version) $($recorded.Count)" | Should -Be "$version $count" -Because $advice
        [version[]] $versions = (Get-Content "$Root/tests/stored/versions.txt") -replace ' .*'
        $versions | Should -Be ($versions | Sort-Object -Unique) -Because $advice
    }

    It 'tells Windows PowerShell which version it needs' {
        $data = Import-PowerShellDataFile $Manifest
        "$($data.PowerShellVersion) $($data.CompatiblePSEditions)" | Should -Be '7.4 Core'
    }
}
