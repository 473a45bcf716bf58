using System.Diagnostics;
using PermPS.Combine;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Results;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>
/// The way from a matrix to its permanent: reduce, plan, run, combine. Making one does the first two.
/// </summary>
internal sealed class Solver
{
    /// <summary>The reason for a zero may be sought for so long past the time limit.</summary>
    private const double ReasonSeconds = 0.5;

    private readonly RunSetup setup;
    private readonly WorkContext context;
    private readonly Job job;
    private readonly TimeSpan planningTime;

    public Solver(Matrix matrix, PermanentOptions options, RunSetup setup)
    {
        long started = Stopwatch.GetTimestamp();
        this.setup = setup;
        context = new WorkContext(setup);
        using Pulse.Scope watched = context.Watch();
        if (setup.Checkpoint is { } checkpoint)
        {
            // Half a plan cannot be stored, so the time limit starts once there is a whole one.
            job = checkpoint.Open(matrix, options with { IsResumable = true }, setup, context);
            context.Deadline.Set(job.Problem.Options.Deadline);
        }
        else
        {
            context.Deadline.Set(options.Deadline);
            Problem problem = Grace.SplitOrRefuse(matrix, options, setup, context);
            job = Job.Plan(problem, context, setup.Listener);
        }

        planningTime = Stopwatch.GetElapsedTime(started);
    }

    /// <summary>The forecast of the plans, for one core.</summary>
    public double Seconds => job.Plans.Select(plan => plan?.Seconds ?? 0).Where(double.IsFinite).Sum();

    public static PermanentResult Solve(Matrix matrix, PermanentOptions options, RunSetup setup)
    {
        long started = Stopwatch.GetTimestamp();
        try
        {
            return new Solver(matrix, options, setup).Solve();
        }
        catch (NoneFoundException)
        {
            var context = new WorkContext(setup);
            context.Deadline.Set(options.Deadline - Stopwatch.GetElapsedTime(started).TotalSeconds);
            string reason = Feasibility.AfterNoneFound(matrix, context);
            return Conclusion.OfNone(matrix, options, reason, Stopwatch.GetElapsedTime(started));
        }
    }

    /// <summary>Solves with an annealed method, which describes each of its stages.</summary>
    public static SmcRun Trace(Matrix matrix, PermanentOptions options, RunSetup setup)
    {
        var solver = new Solver(matrix, options with { Smc = options.Smc with { KeepsStages = true } }, setup);
        PermanentResult result = solver.Solve();
        return new SmcRun(result, [.. solver.job.Plans.SelectMany(StagesOfBlock)]);

        IEnumerable<SmcStage> StagesOfBlock(BlockPlan? plan, int b) =>
            plan?.Stages(solver.context).Select(stage => stage.InBlock(b + 1)) ?? [];
    }

    /// <summary>Runs every <paramref name="count"/>th unit into the checkpoint.</summary>
    /// <param name="share">From 1.</param>
    public static void RunShare(Matrix matrix, PermanentOptions options, int share, int count, RunSetup setup)
    {
        var solver = new Solver(matrix, options, setup);
        List<WorkUnit> units = [.. solver.job.Units().Where((_, place) => place % count == share - 1)];
        bool inTime = solver.Run(units);
        string progress =
            $"Share {share} of {count} has finished {units.Count(solver.job.Has)} of its {units.Count} work units";
        if (inTime)
        {
            setup.Listener.Verbose?.Invoke($"{progress}.");
        }
        else
        {
            setup.Listener.Warning?.Invoke($"{progress} in the time limit.");
        }
    }

    public PermanentResult Solve()
    {
        long started = Stopwatch.GetTimestamp();
        using Pulse.Scope watched = context.Watch();
        bool inTime;
        Tally? tally;
        do
        {
            inTime = Run(job.Units());
            tally = Grace.Allow(job.Problem.Matrix, context, () => new Tally(job));
        } while (inTime && tally is not null && Extension.TryExtend(tally));

        string? whyNone = tally is null ? null : WhyNone(tally);
        context.Deadline.Lift();
        bool mayWantMore = tally is null;
        tally ??= new Tally(job, isHurried: true);
        PermanentResult result = Conclusion.Of(
            tally,
            timedOut: !inTime || (mayWantMore && !tally.Answer.IsExact),
            planningTime + Stopwatch.GetElapsedTime(started)
        );

        if (whyNone is not null)
        {
            result.Warnings = new ShownList<string>([whyNone]);
        }

        return result;
    }

    /// <summary>
    /// Limits that leave nothing are more often a slip than a finding, so their zero comes with its reason.
    /// </summary>
    private string? WhyNone(Tally tally)
    {
        const string Unexplained = "There is no assignment. Time ran out before the rules at fault were found.";
        Problem problem = job.Problem;
        bool isCountedOut = problem.Matrix.IsNonNegative && tally.Answer.Integer == 0;
        bool hasNone = problem.Matrix.WasLimited && (isCountedOut || !problem.Reduced.HasMatching);
        return hasNone ? context.Deadline.WithGrace(ReasonSeconds, Reason) ?? Unexplained : null;

        string Reason() => context.Watched(() => Feasibility.Impossible(problem.Matrix, problem.Reduced).Reason);
    }

    /// <returns>False when time ran out, here or while planning.</returns>
    private bool Run(List<WorkUnit> units)
    {
        List<WorkUnit> missing = units.FindAll(unit => !job.Has(unit));
        context.Begin("Running", done: 1 - (double)missing.Count / Math.Max(1, units.Count));
        return Deadline.Meets(() => setup.Runner.Run(job, missing, context)) && job.Plans.All(plan => plan is not null);
    }
}
