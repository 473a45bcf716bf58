using PermPS.Model;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>
/// Meets a goal by a flow where one can, and else with the solver. All that it gives has passed the checker.
/// </summary>
/// <param name="question">What is asked, as the start of a sentence.</param>
internal sealed class Optima(Goal goal, string question, SearchTime time)
{
    /// <summary>
    /// Goes before the reason why there is no assignment, where the goal is only a part of what was asked.
    /// </summary>
    public string? Premise { get; init; }

    /// <summary>A sentence to follow the reason why there is no assignment.</summary>
    public string? Remedy { get; init; }

    private Matrix Matrix => goal.Matrix;

    /// <summary>From the best down, each as soon as it is known.</summary>
    /// <exception cref="RefusalException">There is none, or none was found in time.</exception>
    public IEnumerable<Optimum> Best(int count)
    {
        Refuse.UnlessNonNegative(
            Matrix,
            "Assignments are weighed by their entries, which needs",
            "Import it with -Pattern to weigh all alike."
        );
        var checker = new Checker(goal.Rules);
        using IEnumerator<Optimum> optima = time.Context.Watching(() => Search(count)).GetEnumerator();
        int listed = 0;
        bool hasNext = true;
        string? warned = null;
        while (Deadline.Meets(() => hasNext = optima.MoveNext()))
        {
            if (!hasNext)
            {
                yield break;
            }

            checker.Vouch(optima.Current.Entries);
            time.Context.Advance((double)++listed / count);
            if (optima.Current.Doubt is { } doubt && doubt != warned)
            {
                warned = doubt;
                time.Warn(
                    count == 1 ? $"IsOptimal is false. {doubt}" : $"IsOptimal is false from rank {listed}. {doubt}"
                );
            }

            yield return optima.Current;
        }

        if (listed == 0)
        {
            throw time.RanOut();
        }

        time.Warn($"Time ran out after {listed} of {count} assignments. Give a longer -TimeLimit.");
    }

    private IEnumerable<Optimum> Search(int count)
    {
        Matrix relaxed = Matrix.Limits.HasRules ? Matrix.WithOnly([]) : Matrix;
        var reduced = new Decomposition(relaxed);
        if (!reduced.HasMatching)
        {
            throw Impossible(Causes.Of(relaxed, reduced));
        }

        return Matrix.Limits.HasRules ? BySolver(count) : FlowOptima.Of(goal, reduced, count);
    }

    private IEnumerable<Optimum> BySolver(int count)
    {
        ISolver solver = Companion.Demand($"{question} under rules or -Mutual");
        var optima = new SolverOptima(solver, goal);
        time.Listener.Verbose?.Invoke(optima.Scaling);
        bool hasAny = false;
        foreach (Optimum optimum in optima.Best(count))
        {
            hasAny = true;
            yield return optimum;
        }

        if (!hasAny)
        {
            throw Impossible(Premise is null ? Causes.Of(Matrix) : ConflictText.Of(Matrix, goal.Rules, solver));
        }
    }

    private RefusalException Impossible(Cause cause) => new($"{Premise} {cause.Reason} {Remedy}".Trim());
}
