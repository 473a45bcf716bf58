using PermPS.Numerics;

namespace PermPS.Plan;

/// <summary>The solver, or else what a user can do to get it.</summary>
internal sealed record Companion(ISolver? Solver, string? Advice = null)
{
    private static readonly AsyncLocal<Func<Companion>?> Fallback = new();

    /// <summary>Set by the host. It is called only on need, since it may load the solver.</summary>
    public static Func<Companion> Finder { get; set; } = () => new Companion(Solver: null);

    public static Companion Find() => (Fallback.Value ?? Finder)();

    /// <summary>Does some work with another finder, and leaves other callers theirs.</summary>
    public static T With<T>(Func<Companion> finder, Func<T> work)
    {
        Func<Companion>? before = Fallback.Value;
        Fallback.Value = finder;
        try
        {
            return work();
        }
        finally
        {
            Fallback.Value = before;
        }
    }

    /// <param name="question">What needs it, as the start of a sentence.</param>
    public static ISolver Demand(string question)
    {
        Companion companion = Find();
        return companion.Solver
            ?? throw new RefusalException($"{question} needs a solver. {companion.Advice}".TrimEnd());
    }
}
