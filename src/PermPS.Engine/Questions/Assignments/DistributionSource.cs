using System.Diagnostics;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>
/// Finds the distribution over each block's assignments, for probabilities and draws. Blocks are independent, so each
/// is answered on its own: exactly where that is affordable, and else by sampling. All share one time limit.
/// </summary>
internal sealed class DistributionSource
{
    /// <summary>Exact distributions may take this much of the time limit, and this long at most.</summary>
    private const double ExactShareOfHorizon = 0.5;
    private const double LongestExactSeconds = 20;

    /// <summary>
    /// Forecasts can be off and machines slow. By the clock, exact work ends at this share of the time limit, which
    /// leaves the rest for sampling.
    /// </summary>
    private const double ExactShareOfClock = 0.7;

    /// <summary>Without totals such blocks take about a millisecond, and are exact however many there are.</summary>
    private const int AlwaysExactSize = 16;

    /// <summary>
    /// Smaller blocks without totals are hardly ever sampled, so they get no share of the time for it.
    /// </summary>
    private const int SurelyExactSize = 20;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly WorkContext context;
    private readonly Listener listener;
    private readonly Allowance allowance;

    /// <summary>The seconds for the whole question. Null lets exact work take as long as it does.</summary>
    private double? timeLimit;

    public DistributionSource(Matrix matrix, long seed, double? timeLimit, RunSetup setup)
    {
        context = new WorkContext(setup);
        context.Deadline.Set(timeLimit);
        var options = new PermanentOptions { Seed = seed, TimeLimit = timeLimit };
        Problem = Grace.SplitOrRefuse(matrix, options, setup, context);
        RefuseUnlessAssignable(matrix, Problem.Reduced);
        listener = setup.Listener;
        allowance = new Allowance(Math.Min(ExactShareOfHorizon * Problem.Options.Horizon, LongestExactSeconds));
        this.timeLimit = timeLimit;
        context.Deadline.Set(SecondsLeft);
        listener.Verbose?.Invoke(MemoryBudget.Statement);
    }

    public Problem Problem { get; }

    public IWorkContext Context => context;

    public bool IsOutOfTime => SecondsLeft <= 0;

    private double Elapsed => Stopwatch.GetElapsedTime(started).TotalSeconds;

    private double? SecondsLeft => timeLimit - Elapsed;

    public static void RefuseUnlessAssignable(Matrix matrix, Decomposition reduced)
    {
        Refuse.UnlessNonNegative(
            matrix,
            "Assignments are weighed by their entries, which needs",
            "Import it with -Pattern to weigh all alike."
        );
        if (!reduced.HasMatching)
        {
            throw new RefusalException(Feasibility.Impossible(matrix, reduced).Reason);
        }
    }

    public static bool MayNeedSampling(Block block) => block is RuledBlock || block.Size > SurelyExactSize;

    /// <returns>Null when the time limit ends the work.</returns>
    public static T? InTime<T>(Func<T?> work)
        where T : class
    {
        T? result = null;
        Deadline.Meets(() => result = work());
        return result;
    }

    /// <summary>Makes the default time limit hold too, for work that might never end.</summary>
    public void LimitTime()
    {
        timeLimit = Problem.Options.Horizon;
        context.Deadline.Set(SecondsLeft);
    }

    /// <summary>Finds the exact distribution of a block, and puts it to use.</summary>
    /// <param name="draws">How many draws are wanted, or 0 for the probabilities.</param>
    /// <returns>Null when no exact method is affordable, or when it runs out of time or memory after all.</returns>
    public T? Exactly<T>(Block block, int draws, Func<IAssignmentDistribution, T> use)
        where T : class
    {
        context.Begin("Summing exactly");
        bool isAlwaysExact = block is PlainBlock { Size: <= AlwaysExactSize };
        double share = MayNeedSampling(block) ? ExactShareOfClock : 1;
        double seconds = share * timeLimit - Elapsed ?? double.PositiveInfinity;
        return seconds > 0 ? InTime(() => Within(seconds, () => MemoryBudget.IfItFits(FindAndUse))) : null;

        T? FindAndUse()
        {
            Allowance own = isAlwaysExact ? new Allowance(double.MaxValue) : allowance;
            return ExactDistributions.Find(block, draws, own, context) is { } distribution ? use(distribution) : null;
        }
    }

    /// <summary>Lifts the time limit, so that what was found can be handed over.</summary>
    public void Finish()
    {
        timeLimit = null;
        context.Deadline.Lift();
    }

    /// <summary>The best estimator of a block, sized for its share of the time that is left.</summary>
    /// <param name="sharing">How many blocks share that time.</param>
    public SampledDistribution Sampled(int block, Gives wanted, int sharing)
    {
        double horizon = Problem.Options.Horizon;
        double seconds = Math.Max(horizon - allowance.Spent, (1 - ExactShareOfHorizon) * horizon) / sharing;
        SampledDistribution distribution = Within(seconds, () =>
            new SampledDistribution(Problem.TaskOf(block), wanted, seconds, context)
        );
        string reason = $"The {Problem.Blocks[block]} block is too large for an exact answer";
        listener.Verbose?.Invoke($"{reason}, so {distribution.Sampler.Method} samples it.");
        context.Begin("Sampling");
        return distribution;
    }

    /// <summary>Stops some work after its own seconds, or with the whole question.</summary>
    public T Within<T>(double seconds, Func<T> work)
    {
        context.Deadline.Set(Math.Min(seconds, SecondsLeft ?? seconds));
        try
        {
            return context.Watched(work);
        }
        catch (NoneFoundException)
        {
            context.Deadline.Set(SecondsLeft);
            throw new RefusalException(Feasibility.AfterNoneFound(Problem.Matrix, context));
        }
        finally
        {
            context.Deadline.Set(SecondsLeft);
        }
    }

    public void Warn(string warning) => listener.Warning?.Invoke(Wording.About(Problem.Matrix.Name, warning));
}
