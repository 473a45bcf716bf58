using System.Management.Automation;
using System.Reflection;
using PermPS.Plan;

namespace PermPS.Cmdlets;

/// <summary>Finds the companion module PermPS.Solver, and loads it when the engine first needs it.</summary>
public sealed class SolverModule : IModuleAssemblyInitializer
{
    private const string Name = "PermPS.Solver";

    private static readonly object Gate = new();

    /// <summary>A failure is not kept, so that a user can install the module and try again.</summary>
    private static Companion? loaded;

    /// <summary>The two share internal types, so only the same version will do.</summary>
    private static string Version => typeof(Matrix).Assembly.GetName().Version!.ToString(3);

    public void OnImport() => Companion.Finder = Find;

    private static Companion Find()
    {
        lock (Gate)
        {
            Companion found = loaded ?? Load();
            loaded = found.Solver is null ? null : found;
            return found;
        }
    }

    private static Companion Load()
    {
        string advice = $"Get it with: Install-PSResource {Name} -Version {Version}. In a checkout, run ./build.ps1.";
        string? complaint = null;
        foreach (
            string file in Folders().Select(folder => Path.Combine(folder, "bin", $"{Name}.dll")).Where(File.Exists)
        )
        {
            try
            {
                string? version = AssemblyName.GetAssemblyName(file).Version?.ToString(3);
                if (version == Version)
                {
                    return new Companion(SolverContext.Open(file));
                }

                complaint ??= $"The module {Name} has the version {version}, but PermPS needs {Version}. {advice}";
            }
            catch (Exception error) when (error is IOException or BadImageFormatException or TargetInvocationException)
            {
                complaint ??= $"'{file}' cannot be loaded. {error.GetBaseException().Message}";
            }
        }

        return new Companion(Solver: null, complaint ?? $"The module {Name} is not installed. {advice}");
    }

    /// <summary>Within a checkout, beside a module that was saved or installed, and then on PSModulePath.</summary>
    private static IEnumerable<string> Folders()
    {
        DirectoryInfo? root = new FileInfo(typeof(SolverModule).Assembly.Location).Directory;
        while (root is not null && !File.Exists(Path.Combine(root.FullName, "PermPS.psd1")))
        {
            root = root.Parent;
        }

        DirectoryInfo? shelf = root?.Name == Version ? root.Parent?.Parent : null;
        string[] paths = Environment.GetEnvironmentVariable("PSModulePath")?.Split(Path.PathSeparator) ?? [];
        return new[] { root?.FullName, shelf?.FullName }
            .Concat(paths)
            .Where(path => !string.IsNullOrEmpty(path))
            .Select(path => Path.GetFullPath(Path.Combine(path!, Name)))
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.GetDirectories(folder, "*.*", new EnumerationOptions()).Prepend(folder));
    }
}
