# The assemblies load in a context of their own, so another module may hold other versions of our dependencies.
# Runspaces of one process share that context, and so can pass matrices and results to each other.
[string] $bin = [IO.Path]::Combine($PSScriptRoot, 'bin')
if (-not [IO.Directory]::Exists($bin)) {
    throw "PermPS is not built yet. Run: $([IO.Path]::Combine($PSScriptRoot, 'build.ps1')) -Task Build"
}

[Threading.Monitor]::Enter([Runtime.Loader.AssemblyLoadContext])
try {
    [Runtime.Loader.AssemblyLoadContext] $context = [AppDomain]::CurrentDomain.GetData($bin)
    if (-not $context) {
        $context = [Runtime.Loader.AssemblyLoadContext]::new('PermPS')
        foreach ($file in [IO.Directory]::GetFiles($bin, '*.dll')) {
            $null = $context.LoadFromAssemblyPath($file)
        }
        [AppDomain]::CurrentDomain.SetData($bin, $context)
    }
}
finally {
    [Threading.Monitor]::Exit([Runtime.Loader.AssemblyLoadContext])
}

Import-Module -Assembly $context.LoadFromAssemblyName('PermPS.Engine'), $context.LoadFromAssemblyName('PermPS.Cmdlets')

# A matrix that went through Export-Clixml, a job or a session comes back as a real one.
Update-TypeData -TypeName PermPS.Matrix -TypeConverter ([PermPS.Cmdlets.MatrixConverter]) -Force
Update-TypeData -TypeName Deserialized.PermPS.Matrix -TargetTypeForDeserialization ([PermPS.Matrix]) -Force
