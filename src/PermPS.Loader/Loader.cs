using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace PermPS;

/// <summary>Loads the module into a context of its own, once for a process, so that its runspaces can pass matrices to each other.</summary>
public sealed class Loader : AssemblyLoadContext
{
    private static readonly string Folder = Path.GetDirectoryName(typeof(Loader).Assembly.Location)!;

    /// <summary>Copies that were compiled ahead for one platform and runtime. They only save start-up time.</summary>
    private static readonly string Precompiled = Path.Combine(
        Folder,
        $"{RuntimeInformation.RuntimeIdentifier}-net{Environment.Version.Major}"
    );

    private static readonly Loader Context = new();

    private Loader()
        : base("PermPS") { }

    public static Assembly[] Modules { get; } =
    [Context.LoadFromAssemblyName(new("PermPS.Engine")), Context.LoadFromAssemblyName(new("PermPS.Cmdlets"))];

    /// <returns>Null leaves PowerShell's and the runtime's own assemblies to the host.</returns>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string ahead = Path.Combine(Precompiled, $"{assemblyName.Name}.dll"),
            portable = Path.Combine(Folder, $"{assemblyName.Name}.dll");
        return File.Exists(ahead) ? LoadFromAssemblyPath(ahead)
            : File.Exists(portable) ? LoadFromAssemblyPath(portable)
            : null;
    }
}
