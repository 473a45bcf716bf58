using System.Reflection;
using System.Runtime.Loader;
using PermPS.Plan;

namespace PermPS.Cmdlets;

/// <summary>
/// Keeps the solver's dependencies from those of other modules, and gives it the engine that is running.
/// </summary>
internal sealed class SolverContext(string folder) : AssemblyLoadContext("PermPS.Solver")
{
    private const string SolverType = "PermPS.CpSat.CpSatSolver";

    private static readonly Assembly Engine = typeof(ISolver).Assembly;

    public static ISolver Open(string file)
    {
        Assembly assembly = new SolverContext(Path.GetDirectoryName(file)!).LoadFromAssemblyPath(file);
        return (ISolver)Activator.CreateInstance(assembly.GetType(SolverType, throwOnError: true)!)!;
    }

    /// <returns>Null leaves the runtime's own assemblies to the host.</returns>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (assemblyName.Name == Engine.GetName().Name)
        {
            return Engine;
        }

        string file = Path.Combine(folder, $"{assemblyName.Name}.dll");
        return File.Exists(file) ? LoadFromAssemblyPath(file) : null;
    }
}
