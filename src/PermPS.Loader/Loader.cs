using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace PermPS;

/// <summary>
/// Loads the module into a context of its own, once for a process, so that its runspaces can pass matrices to each
/// other.
/// </summary>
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

    /// <summary>The cmdlets come first, since importing them starts the warm-up.</summary>
    public static Assembly[] Modules { get; } =
    [Context.LoadFromAssemblyName(new("PermPS.Cmdlets")), Context.LoadFromAssemblyName(new("PermPS.Engine"))];

    /// <returns>Null leaves PowerShell's and the runtime's own assemblies to the host.</returns>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string file = $"{assemblyName.Name}.dll";
        string[] bestFirst = [Path.Combine(Precompiled, file), Path.Combine(Folder, file)];
        string? found = Array.Find(bestFirst, File.Exists);
        return found is null ? null : LoadFromAssemblyPath(found);
    }
}
