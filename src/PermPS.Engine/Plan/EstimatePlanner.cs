using PermPS.Bounds;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>
/// Plans the blocks that are not computed exactly. A block whose method and particles are already known is planned
/// at once. On each other block pilots compete, and the winners share the wanted error between them.
/// </summary>
/// <param name="open">The numbers of those blocks.</param>
/// <param name="spent">The forecast of the exact blocks and attempts.</param>
internal sealed class EstimatePlanner(Problem problem, List<int> open, double spent, IWorkContext context)
{
    /// <summary>Estimates are planned for this much of the time limit, however much the exact attempts took.</summary>
    private const double LeastShareOfHorizon = 0.25;

    /// <summary>About the degrees of freedom of the fewest work units that an estimate has.</summary>
    private const double PlannedFreedom = 30;

    /// <summary>A pilot that saw no variance, or no matching, must still get a finite share of the error.</summary>
    private const double LeastInefficiency = 1e-12;
    private const double MostInefficiency = 1e6;

    private readonly PermanentOptions options = problem.Options;

    /// <summary>The seconds that each block may take.</summary>
    private double BlockHorizon =>
        Math.Max(options.Horizon - spent, LeastShareOfHorizon * options.Horizon) / open.Count;

    /// <param name="plans">By block. Each is filled in as soon as it is known, since time may run out.</param>
    /// <param name="tell">Takes a block's number and a line for -Verbose.</param>
    public void Run(BlockPlan?[] plans, Action<int, Func<string>> tell)
    {
        double wantedVariance = WantedVariance();
        List<IContender>?[] rankings = PlanOrRunPilots(plans, wantedVariance / open.Count);
        double allShares = rankings.Sum(ShareOfVariance);
        double seconds = 0;
        foreach ((int b, List<IContender>? ranking) in open.Zip(rankings))
        {
            if (ranking is not null)
            {
                tell(b, () => $"pilots say that {string.Join("; ", ranking)}");
                double variance = wantedVariance * ShareOfVariance(ranking) / allShares;
                plans[b] = PlanWinner(problem.TaskOf(b), ranking, variance);
                seconds += SecondsOfLaterUnits(plans[b]!, ranking[0], variance);
            }

            BlockPlan plan = plans[b]!;
            seconds += plan.Seconds;
            tell(b, () => Describe(plan));
        }

        bool stopsInTime = options.Deadline is not null && !problem.IsSingleRun;
        if (!stopsInTime)
        {
            string advice = problem.Target is null
                ? "Use fewer particles or moves"
                : "Raise -RelativeError, set -TimeLimit";
            Refuse.IfTooLong(seconds, "This run", advice, options.Force);
        }
    }

    /// <summary>The total time is least when each block's variance is in proportion to this.</summary>
    private static double ShareOfVariance(List<IContender>? ranking) =>
        ranking is null ? 0 : Math.Sqrt(Math.Clamp(ranking[0].Inefficiency, LeastInefficiency, MostInefficiency));

    private static string Describe(BlockPlan plan) =>
        $"{plan.Method} runs {plan.Recipe.Units} work units, forecast {Wording.Duration(plan.Seconds)} on one core";

    /// <summary>The relative variance at which the interval has the wanted half-width.</summary>
    private double WantedVariance()
    {
        // The interval is even in the logarithm, so its half-width is the sinh of its reach there.
        double halfWidth = problem.Target ?? PermanentOptions.DefaultRelativeError;
        double reach = halfWidth / Math.Sqrt(1 + halfWidth * halfWidth / 3);
        double standardError = reach / Student.Quantile(options.Confidence, PlannedFreedom);
        return standardError * standardError;
    }

    /// <returns>For each open block its contenders, best first, or null if it has its plan.</returns>
    private List<IContender>?[] PlanOrRunPilots(BlockPlan?[] plans, double variance)
    {
        var rankings = new List<IContender>?[open.Count];
        context.Begin("Running pilots");
        context.ForEach(
            open.Count,
            k => Cost.PreparationPerEntry * problem.Blocks[open[k]].Matrix.NonZeroCount,
            Prepare
        );
        return rankings;

        void Prepare(int k)
        {
            BlockTask task = problem.TaskOf(open[k]);
            EstimatingMethod[] candidates = Candidates(task.Block);
            plans[open[k]] = candidates is [var only] ? PlanWithoutPilot(only, task) : null;
            if (plans[open[k]] is null)
            {
                // The answer needs the bounds. Asking for them now makes their time count towards the limit.
                BlockBounds.Of(task.Block);
                rankings[k] = Contest.Run(task, candidates, variance, BlockHorizon, context);
            }
        }
    }

    /// <summary>The named method, or the default one for -Particles, or all contenders, or any that is valid.</summary>
    private EstimatingMethod[] Candidates(Block block)
    {
        if (problem.NamedMethod is { } named)
        {
            return [MethodList.ChosenBy(named.Choice, block) ?? throw Refuse.Limits(named.Name)];
        }

        EstimatingMethod[] contenders = Contest.Contenders(block, Gives.Value);
        if (
            options.Particles is not null
            && Array.Find(contenders, method => method.IsDefaultWithParticles(block)) is { } usual
        )
        {
            return [usual];
        }

        if (contenders.Length > 0)
        {
            return contenders;
        }

        EstimatingMethod? lastResort = Array.Find(MethodList.Estimating, method => method.Accepts(block));
        return lastResort is not null
            ? [lastResort]
            : throw new RefusalException(
                $"The {block} block is too large for an exact answer, and no estimator takes limits together with "
                    + "negative or complex entries."
            );
    }

    /// <returns>Null when a pilot must tell how many particles the wanted error takes.</returns>
    private BlockPlan? PlanWithoutPilot(EstimatingMethod method, BlockTask task)
    {
        if (MemoryBudget.IfItFits(() => method.Shortcut(task, BlockHorizon, context)) is { } exact)
        {
            return exact;
        }

        bool needsPilot = method.Round != PilotRound.None && options.Particles is null && problem.Target is not null;
        return needsPilot ? null : method.Plan(task, BlockHorizon, context);
    }

    private BlockPlan PlanWinner(BlockTask task, List<IContender> ranking, double variance)
    {
        IContender winner = ranking[0];
        Witness[] witnesses = [.. ranking.Skip(1).Select(contender => contender.Witness).OfType<Witness>()];
        if (options.Particles is { } particles)
        {
            return winner.PlanWith(particles, witnesses);
        }

        return ExactIfCheaper(task, winner.Inefficiency / variance)
            ?? winner.PlanFor(variance, BlockHorizon, witnesses);
    }

    /// <summary>A tight error can cost more than the exact answer that was passed over as too long.</summary>
    private BlockPlan? ExactIfCheaper(BlockTask task, double estimateSeconds)
    {
        double longest = options.IsResumable ? Refuse.LongestSeconds : Planner.ExactShareOfHorizon * BlockHorizon;
        double allowed = Math.Min(estimateSeconds, longest);
        if (!options.LeavesAllToAuto || !(allowed > Planner.AffordableExactSeconds))
        {
            return null;
        }

        Quote<BlockPlan>? quote = new ExactChoice(task, context).Quote;
        return quote?.Price < allowed ? MemoryBudget.IfItFits(quote.Take) : null;
    }

    /// <summary>What a plan with the most units that it may start with will add later, to reach its variance.</summary>
    private double SecondsOfLaterUnits(BlockPlan plan, IContender winner, double variance)
    {
        bool willGrow = problem.Target is not null && plan.CanGrow && !double.IsInfinity(winner.Inefficiency);
        return willGrow ? Math.Max(0, winner.Inefficiency / variance - plan.Seconds) : 0;
    }
}
