# Turns docs/commands.md into the help of Get-Help. The syntax and the facts about parameters come from the cmdlets themselves.

# A section has a title, a synopsis, paragraphs, a table of parameters, and examples that each start with a comment.
function Read-Reference {
    foreach ($section in (Get-Content -LiteralPath "$Root/docs/commands.md" -Raw).Replace("`r", '') -split '(?m)^## ' | Select-Object -Skip 1) {
        [string] $title, [string] $body = $section -split '\n', 2
        [hashtable] $parameters = @{}
        foreach ($row in [regex]::Matches($body, '(?m)^\| (`-.+?) \| (.+) \|$')) {
            [regex]::Matches($row.Groups[1].Value, '`-(\w+)').ForEach({ $parameters[$_.Groups[1].Value] = ConvertTo-PlainText $row.Groups[2].Value })
        }
        [string[]] $paragraphs = ($body -replace '(?s)```.*?```' -replace '(?m)^\|.*$' -split '\n\s*\n').Trim() -ne '' | ForEach-Object { ConvertTo-PlainText $_ }
        [pscustomobject] @{
            Title = $title; Body = $body; Parameters = $parameters; Paragraphs = $paragraphs
            Examples = [regex]::Matches($body, '(?s)```powershell\n# (.+?)\n(.+?)\n```').ForEach({ @{ Title = $_.Groups[1].Value; Code = $_.Groups[2].Value } })
        }
    }
}

function ConvertTo-PlainText([string] $Markdown) {
    $Markdown -replace '\[([^\]]+)\]\(([\w-]+\.md)[^)]*\)', '$1 (docs/$2)' -replace '\[([^\]]+)\]\(#[^)]*\)', '$1' -replace '`' -replace '\\\|', '|' -replace '\s*\n\s*', ' '
}

function Format-Paragraph([string[]] $Paragraphs) { $Paragraphs.ForEach({ "<maml:para>$([Security.SecurityElement]::Escape($_))</maml:para>" }) }

function Format-Parameter([Management.Automation.CommandParameterInfo] $Parameter, [string] $Description) {
    [type] $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    [type] $element = $type.IsArray ? $type.GetElementType() : $type
    [string[]] $choices = $Parameter.Attributes.Where({ $_ -is [ValidateSet] }).ValidValues ?? ($element.IsEnum ? $element.GetEnumNames() : @())
    [string] $piped = $Parameter.ValueFromPipeline ? 'True (ByValue)' : $Parameter.ValueFromPipelineByPropertyName ? 'True (ByPropertyName)' : 'False'
    @"
<command:parameter required="$("$($Parameter.IsMandatory)".ToLower())" globbing="$("$([bool] $Parameter.Attributes.Where({ $_ -is [SupportsWildcards] }))".ToLower())" pipelineInput="$piped" position="$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')" aliases="$($Parameter.Aliases -join ', ')">
<maml:name>$($Parameter.Name)</maml:name><maml:description>$(Format-Paragraph $Description)</maml:description>
$(if ($choices) { "<command:parameterValueGroup>$($choices.ForEach({ "<command:parameterValue>$($_.Replace("`t", '`t'))</command:parameterValue>" }))</command:parameterValueGroup>" })
$(if ($type -ne [switch]) { "<command:parameterValue required=`"true`">$($type.Name)</command:parameterValue>" })
<dev:type><maml:name>$($type.Name)</maml:name></dev:type></command:parameter>
"@
}

function Format-Command([Management.Automation.CmdletInfo] $Command, [object] $Section, [hashtable] $Shared) {
    [hashtable] $described = @{}
    [string[]] $syntax = foreach ($set in $Command.ParameterSets) {
        [string[]] $own = foreach ($parameter in $set.Parameters.Where({ $_.Name -notin [Management.Automation.Cmdlet]::CommonParameters }) | Sort-Object { $_.Position -lt 0 ? 99 : $_.Position } -Stable) {
            [string] $text = $Section.Parameters[$parameter.Name] ?? $Shared[$parameter.Name] ?? $(throw "docs/commands.md does not describe -$($parameter.Name) of $Command.")
            ($described[$parameter.Name] = Format-Parameter $parameter $text)
        }
        "<command:syntaxItem><maml:name>$Command</maml:name>$own</command:syntaxItem>"
    }
    if ($Section.Parameters.Keys.Where({ -not $described[$_] })) { throw "docs/commands.md describes a parameter that $Command does not have." }
    [string[]] $examples = $Section.Examples.ForEach({
            "<command:example><maml:title>--- $([Security.SecurityElement]::Escape($_.Title)) ---</maml:title><dev:code>$([Security.SecurityElement]::Escape($_.Code))</dev:code><dev:remarks><maml:para /></dev:remarks></command:example>"
        })
    @"
<command:command xmlns:maml="http://schemas.microsoft.com/maml/2004/10" xmlns:command="http://schemas.microsoft.com/maml/dev/command/2004/10" xmlns:dev="http://schemas.microsoft.com/maml/dev/2004/10">
<command:details><command:name>$Command</command:name><command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>
<maml:description>$(Format-Paragraph $Section.Paragraphs[0])</maml:description></command:details>
<maml:description>$(Format-Paragraph ($Section.Paragraphs | Select-Object -Skip 1))</maml:description>
<command:syntax>$syntax</command:syntax>
<command:parameters>$($described.Keys | Sort-Object | ForEach-Object { $described[$_] })</command:parameters>
<command:returnValues>$($Command.OutputType.ForEach({ "<command:returnValue><dev:type><maml:name>$($_.Name)</maml:name></dev:type></command:returnValue>" }))</command:returnValues>
<command:examples>$examples</command:examples>
<command:relatedLinks><maml:navigationLink><maml:linkText>about_PermPS</maml:linkText><maml:uri /></maml:navigationLink></command:relatedLinks>
</command:command>
"@
}

function Build-Help {
    [hashtable] $sections = @{}
    Read-Reference | ForEach-Object { $sections[$_.Title] = $_ }

    # Loading from memory leaves the files free for the next build.
    $context = [Runtime.Loader.AssemblyLoadContext]::new('PermPS help')
    [Reflection.Assembly[]] $assemblies = 'Engine', 'Cmdlets' | ForEach-Object { $context.LoadFromStream([IO.MemoryStream]::new([IO.File]::ReadAllBytes("$Root/bin/PermPS.$_.dll"))) }
    [string[]] $commands = foreach ($type in $assemblies[1].ExportedTypes) {
        foreach ($attribute in $type.GetCustomAttributes([Management.Automation.CmdletAttribute], $false)) {
            [string] $name = "$($attribute.VerbName)-$($attribute.NounName)"
            Format-Command ([Management.Automation.CmdletInfo]::new($name, $type)) ($sections[$name] ?? $(throw "docs/commands.md lacks $name.")) $sections['Shared parameters'].Parameters
        }
    }

    [string[]] $about = $sections['about_PermPS'].Body.Trim() -replace '(?m)^```.*\n' -replace '(?m)^\| ---.*\n' -replace '(?m)^\| (.+?) \| (.+) \|$', '$1: $2' -split '\n' | ForEach-Object { "    $(ConvertTo-PlainText $_)" }
    [IO.File]::WriteAllLines("$([IO.Directory]::CreateDirectory("$Root/en-US"))/about_PermPS.help.txt",
        [string[]] @('TOPIC', '    about_PermPS', '', 'SHORT DESCRIPTION', $about[0], '', 'LONG DESCRIPTION'; $about | Select-Object -Skip 2))

    # PowerShell looks beside whichever copy of the assembly was loaded.
    foreach ($copy in [IO.Directory]::GetFiles("$Root/bin", 'PermPS.Cmdlets.dll', 'AllDirectories')) {
        [IO.File]::WriteAllText("$([IO.Directory]::CreateDirectory("$(Split-Path $copy)/en-US"))/PermPS.Cmdlets.dll-Help.xml",
            "<?xml version=`"1.0`" encoding=`"utf-8`"?>`n<helpItems schema=`"maml`" xmlns=`"http://msh`">`n$($commands -join "`n")`n</helpItems>")
    }
}
