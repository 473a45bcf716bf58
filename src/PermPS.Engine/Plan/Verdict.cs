using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>
/// Whether rules can be met, by every means there is: a flow, the solver, and the engine's own search.
/// </summary>
internal static class Verdict
{
    /// <summary>The solver settles most rules at once, and sooner than their diagrams are compiled.</summary>
    private const double FirstEffort = 3;

    /// <summary>Yes comes from a checked assignment, and no from a proof.</summary>
    /// <param name="effort">Of the solver's last try.</param>
    /// <exception cref="RefusalException">It stays unknown.</exception>
    public static bool Exists(Matrix matrix, double effort)
    {
        if (!new Decomposition(matrix.WithOnly([])).HasMatching)
        {
            return false;
        }

        Companion companion = Companion.Find();
        if (companion.Solver is not { } solver)
        {
            return WithoutSolver(matrix, companion.Advice);
        }

        RuleSet rules = RuleSet.Of(matrix);
        return BySolver(solver, rules, FirstEffort)
            ?? Of(MemoryBudget.IfItFits(() => new Existence(matrix)))
            ?? BySolver(solver, rules, effort)
            ?? throw new NoneFoundException();
    }

    /// <summary>What to add to a message that rules stayed undecided. Empty where the solver is there.</summary>
    public static string SolverHint(Matrix matrix) =>
        matrix.Limits.HasRules && Companion.Find() is { Solver: null, Advice: { } advice }
            ? $" A solver may settle it. {advice}"
            : "";

    /// <summary>
    /// The totals are spelled out, since a side that loses its last rule would fall back to one each.
    /// </summary>
    public static Matrix WithOnly(this Matrix matrix, StatedRule[] rules) =>
        matrix.With(
            matrix.Limits with
            {
                PerRow = matrix.Totals.Rows,
                PerColumn = matrix.Totals.Columns,
                Rules = rules,
            }
        );

    private static bool WithoutSolver(Matrix matrix, string? advice)
    {
        try
        {
            return Of(new Existence(matrix)) ?? throw new NoneFoundException();
        }
        catch (RefusalException refusal) when (advice is not null)
        {
            throw new RefusalException($"{refusal.Message}{SolverHint(matrix)}");
        }
    }

    private static bool? Of(Existence? existence) =>
        existence switch
        {
            { Assignment: not null } => true,
            { IsRuledOut: true } => false,
            _ => null,
        };

    private static bool? BySolver(ISolver solver, RuleSet rules, double effort)
    {
        Solution solution = solver.Run(Programs.Of(rules) with { Effort = effort });
        if (solution.Ones is null)
        {
            return solution.IsProven ? false : null;
        }

        new Checker(rules).Vouch(solution.Ones);
        return true;
    }
}
