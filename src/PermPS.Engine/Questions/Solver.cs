using System.Diagnostics;
using PermPS.Combine;
using PermPS.Plan;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>The way from a matrix to its result: reduce, plan, run, combine.</summary>
internal static class Solver
{
    public static PermanentResult Solve(Matrix matrix, PermanentOptions options, RunContext context) =>
        Solve(matrix, options, context, out _);

    public static SmcRun Trace(Matrix matrix, PermanentOptions options, RunContext context)
    {
        context.KeepsStages = true;
        PermanentResult result = Solve(matrix, options, context, out Job job);
        return new SmcRun(
            result,
            [.. job.Plans.SelectMany((plan, b) => (plan?.Stages(context) ?? []).Select(stage => stage.InBlock(b + 1)))]
        );
    }

    /// <summary>Runs every <paramref name="count"/>th unit into the checkpoint.</summary>
    /// <param name="share">From 1.</param>
    public static void RunShare(Matrix matrix, PermanentOptions options, int share, int count, RunContext context)
    {
        Job job = Start(matrix, options, context);
        List<WorkUnit> units = [.. job.Units().Where((_, place) => place % count == share - 1)];
        bool inTime = Run(job, units, context);
        (inTime ? context.Verbose : context.Warning)?.Invoke(
            $"Share {share} of {count} has finished {units.Count(job.Has)} of its {units.Count} work units{(inTime ? "" : " in the time limit")}."
        );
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
        } while (inTime && tally.Extend());

        context.StopAfter(null);
        return new PermanentResult(job.Problem, tally, timedOut: !inTime, Stopwatch.GetElapsedTime(started));
    }

    private static Job Start(Matrix matrix, PermanentOptions options, RunContext context)
    {
        if (context.Checkpoint is not { } checkpoint)
        {
            context.StopAfter(options.Limit);
            return Plan(new Problem(matrix, options), context);
        }

        // Half a plan cannot be stored, so the time limit starts once there is a whole one.
        options = options with { IsResumable = true };
        Job job = checkpoint.Open(matrix, options, context, problem => Plan(problem, context));
        context.StopAfter(options.Limit);
        return job;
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
