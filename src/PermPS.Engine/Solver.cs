using System.Diagnostics;
using PermPS.Combine;
using PermPS.Plan;
using PermPS.Run;

namespace PermPS;

/// <summary>The way from a matrix to its result: reduce, plan, run, combine.</summary>
internal static class Solver
{
    public static PermanentResult Solve(Matrix matrix, PermanentOptions options, RunContext context) => Solve(matrix, options, context, out _);

    public static SmcRun Trace(Matrix matrix, PermanentOptions options, RunContext context)
    {
        context.KeepsStages = true;
        PermanentResult result = Solve(matrix, options, context, out Job job);
        return new SmcRun(result, [.. job.Plans.SelectMany((plan, b) => (plan?.Stages(context) ?? []).Select(stage => stage.InBlock(b + 1)))]);
    }

    private static PermanentResult Solve(Matrix matrix, PermanentOptions options, RunContext context, out Job job)
    {
        long started = Stopwatch.GetTimestamp();
        job = Start(matrix, options, context);
        bool inTime;
        Tally tally;
        do
        {
            inTime = Run(job, job.Units(), context);
            tally = new Tally(job);
        }
        while (inTime && tally.Extend());

        context.StopAfter(null);
        return new PermanentResult(job.Problem, tally, timedOut: !inTime, Stopwatch.GetElapsedTime(started));
    }

    private static Job Start(Matrix matrix, PermanentOptions options, RunContext context)
    {
        context.StopAfter(options.Limit);
        return Plan(new Problem(matrix, options), context);
    }

    private static Job Plan(Problem problem, RunContext context)
    {
        var planner = new Planner(problem, context);
        InTime(planner.Run);
        return new Job(problem, planner.Plans);
    }

    private static bool Run(Job job, List<WorkUnit> units, RunContext context)
    {
        List<WorkUnit> missing = units.FindAll(unit => !job.Has(unit));
        context.Begin("Running", 1 - (double)missing.Count / Math.Max(1, units.Count));
        return InTime(() => context.Runner.Run(job, missing, context)) && job.Plans.All(plan => plan is not null);
    }

    private static bool InTime(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (TimeoutException)
        {
            return false;
        }
    }
}
