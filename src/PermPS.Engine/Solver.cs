using System.Diagnostics;
using PermPS.Combine;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;

namespace PermPS;

/// <summary>The way from a matrix to its result: reduce, plan, run, combine.</summary>
internal static class Solver
{
    public static PermanentResult Solve(Matrix matrix, PermanentOptions options, RunContext context)
    {
        long started = Stopwatch.GetTimestamp();
        if (!matrix.IsNonNegative)
        {
            throw new RefusalException("AdaptiveSmc draws matchings in proportion to their weight, so it needs entries that are real and not negative.");
        }

        var reduced = new Decomposition(matrix);
        BlockPlan[] plans = Planner.Plan(reduced.Blocks, options, context);
        double[][][] outcomes = UnitRunner.Run(plans, context);
        Answer[] answers = [.. plans.Select((plan, b) => plan.Combine(outcomes[b]))];

        return new PermanentResult(
            reduced.HasMatching ? Answer.Product(answers) : Answer.Of(0), [.. plans.Select((plan, b) => new BlockResult(plan, answers[b]))], options.Confidence)
        {
            Name = matrix.Name,
            Seed = options.Seed,
            Elapsed = Stopwatch.GetElapsedTime(started),
        };
    }
}
