using System.Reflection;
using System.Runtime.Loader;

namespace PermPS.Benchmarks;

/// <summary>What a comparison needs of one estimate.</summary>
/// <param name="Variance">Over the square of the value.</param>
internal readonly record struct TimedEstimate(double Seconds, double Variance);

/// <summary>
/// Another build of PermPS, loaded beside this one so that the two can take turns. PERMPS_OTHER_BUILD names the folder
/// of its PermPS.Benchmarks.dll. Its types are not ours, so they are reached by name.
/// </summary>
internal sealed class OtherBuild : AssemblyLoadContext
{
    private const BindingFlags AnyProperty = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly string folder;
    private readonly MethodInfo solve;

    private OtherBuild(string folder)
    {
        this.folder = folder;
        Assembly benchmarks = LoadFromAssemblyPath(Path.Combine(folder, "PermPS.Benchmarks.dll"));
        solve = benchmarks.GetType(typeof(Engine).FullName!)!.GetMethod(nameof(Engine.Solve))!;
    }

    private Type OptionsType => solve.GetParameters()[1].ParameterType;

    public static OtherBuild? FromEnvironment() =>
        Environment.GetEnvironmentVariable("PERMPS_OTHER_BUILD") is { Length: > 0 } folder
            ? new OtherBuild(Path.GetFullPath(folder))
            : null;

    /// <returns>A function from a seed to that build's estimate on one thread.</returns>
    public Func<int, TimedEstimate> Estimator(Matrix matrix, PermanentMethod method, int particles)
    {
        object itsMatrix = Carry(matrix);
        return seed =>
        {
            object result = Solve(itsMatrix, ("Method", (int)method), ("Particles", particles), ("Seed", (long)seed));
            return new TimedEstimate(SecondsOf(result), (double)Read(Read(result, "Answer"), "Variance"));
        };
    }

    /// <summary>That build's exact permanent on one thread.</summary>
    public (double Seconds, object Value) Exact(Matrix matrix)
    {
        object result = Solve(Carry(matrix), ("Method", (int)PermanentMethod.Exact));
        return (SecondsOf(result), Read(result, nameof(PermanentResult.Value)));
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Combine(folder, $"{assemblyName.Name}.dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    private static object Read(object owner, string property) =>
        owner.GetType().GetProperty(property, AnyProperty)!.GetValue(owner)!;

    private static double SecondsOf(object result) => ((TimeSpan)Read(result, "Elapsed")).TotalSeconds;

    private static bool TakesPath(MethodInfo method) => method.GetParameters()[0].ParameterType == typeof(string);

    /// <summary>Every build reads Matrix Market.</summary>
    private object Carry(Matrix matrix)
    {
        Type reader = OptionsType.Assembly.GetTypes().Single(type => type.Name == "MatrixFile");
        MethodInfo read = reader.GetMethods().Single(method => method.Name == "Read" && TakesPath(method));
        return Peer.WithFile(matrix, file => read.Invoke(null, [file, null])!);
    }

    private object Solve(object itsMatrix, params (string Name, object Value)[] settings)
    {
        object options = Activator.CreateInstance(OptionsType)!;
        foreach ((string name, object value) in settings)
        {
            OptionsType.GetProperty(name)!.SetValue(options, value);
        }

        return solve.Invoke(null, [itsMatrix, options, 1])!;
    }
}
