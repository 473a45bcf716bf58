# The assemblies load in a context of their own, so another module may hold other versions of our dependencies.
# Every statement here costs start-up time, so the loader does the rest in C#.
if (-not [IO.File]::Exists("$PSScriptRoot/bin/PermPS.Loader.dll")) {
    throw "PermPS is not built yet. Run: $PSScriptRoot/build.ps1 -Task Build"
}

# PowerShell keeps an assembly's module once it is made, and importing the assembly again would bring no cmdlets.
Import-Module -ModuleInfo (Import-Module -PassThru -Assembly ([Reflection.Assembly]::LoadFile("$PSScriptRoot/bin/PermPS.Loader.dll").GetType('PermPS.Loader')::Modules))
