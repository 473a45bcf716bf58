using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>
/// Gives each block its plan: an exact one where that is asked for or affordable, and else an estimate.
/// Every decision rests on operation counts, so a seed repeats it on any machine.
/// </summary>
internal sealed class Planner(Problem problem, IWorkContext context, Listener listener)
{
    /// <summary>
    /// Auto computes a block exactly up to this forecast: about as long as people wait for every digit.
    /// </summary>
    public const double AffordableExactSeconds = 10;

    /// <summary>
    /// Exact blocks together may take this much of the time limit, so that a slow machine finishes them.
    /// </summary>
    public const double ExactShareOfHorizon = 0.5;

    /// <summary>A block this cheap is exact even when that share is used up, since a pilot would cost more.</summary>
    private const double AlwaysExactSeconds = 0.01;

    private readonly PermanentOptions options = problem.Options;

    /// <summary>The forecast of the exact plans and attempts so far.</summary>
    private double spent;

    /// <summary>By block. Null where time ran out first.</summary>
    public BlockPlan?[] Plans { get; } = new BlockPlan?[problem.Blocks.Count];

    public void Run()
    {
        List<int> open = PlanSingleEntries();
        if (open.Count > 0)
        {
            listener.Verbose?.Invoke(MemoryBudget.Statement);
        }

        if (options.Method == PermanentMethod.Exact)
        {
            open.ForEach(PlanExactOrRefuse);
            return;
        }

        if (options.LeavesAllToAuto)
        {
            open.RemoveAll(TryPlanExact);
        }

        if (open.Count > 0)
        {
            new EstimatePlanner(problem, open, spent, context).Run(Plans, Tell);
        }
    }

    /// <returns>The other blocks, smallest first, so that as many as possible fit the time for exact answers.</returns>
    private List<int> PlanSingleEntries()
    {
        List<int> open = [];
        for (int b = 0; b < Plans.Length; b++)
        {
            if (problem.Blocks[b].IsSingleEntry)
            {
                Plans[b] = new SingleEntryPlan(problem.Blocks[b]);
            }
            else
            {
                open.Add(b);
            }
        }

        open.Sort((x, y) => (problem.Blocks[x].Size, x).CompareTo((problem.Blocks[y].Size, y)));
        return open;
    }

    private void PlanExactOrRefuse(int b)
    {
        var choice = new ExactChoice(problem.TaskOf(b), context);
        double? timeLimit = options.IsResumable ? null : options.TimeLimit;
        double seconds = options.Force ? double.MaxValue : (timeLimit ?? Refuse.LongestSeconds) - spent;
        BlockPlan plan = choice.Within(seconds, mayRound: false)
            ?? throw TooLong(b, choice.Quote, timeLimit is not null);
        Plans[b] = plan;
        spent += choice.Spent;
        Tell(b, () => $"exact by {plan.Recipe.Algorithm}, forecast {Wording.Duration(choice.Spent)} on one core");
    }

    private RefusalException TooLong(int b, Quote<BlockPlan>? quote, bool hasTimeLimit)
    {
        const string Advice = "Leave out -Method to get an estimate";
        if (quote is null)
        {
            string block = $"the {problem.Blocks[b]} block with its limits";
            string need = $"too much time, or more than {MemoryBudget.Size(MemoryBudget.Bytes)} of memory";
            return new RefusalException($"An exact answer for {block} needs {need}. {Advice}.");
        }

        double seconds = spent + quote.Seconds;
        string duration = (seconds < Wording.EndlessSeconds ? "about " : "") + Wording.Duration(seconds);
        string forecast = $"An exact answer for the {problem.Blocks[b]} block would take {duration} on one core";
        if (!quote.IsPossible)
        {
            return new RefusalException($"{forecast}, which is past any machine. {Advice}.");
        }

        string excess = hasTimeLimit ? ", more than -TimeLimit" : "";
        return new RefusalException($"{forecast}{excess}. {Advice}, or add -Force to start it anyway.");
    }

    private bool TryPlanExact(int b)
    {
        var choice = new ExactChoice(problem.TaskOf(b), context);
        double forAllBlocks = ExactShareOfHorizon * options.Horizon;
        double least = Math.Min(AlwaysExactSeconds, forAllBlocks);
        double seconds = Math.Clamp(forAllBlocks - spent, least, AffordableExactSeconds);
        BlockPlan? plan = MemoryBudget.IfItFits(() => choice.Within(seconds, mayRound: true));
        Plans[b] = plan;
        spent += choice.Spent;
        Tell(b, () => plan is null ? Unaffordable(seconds, choice.Quote) : Affordable(plan, choice.Spent));
        return plan is not null;
    }

    private static string Affordable(BlockPlan plan, double seconds) =>
        $"exact by {plan.Recipe.Algorithm}, as its forecast of {Wording.Duration(seconds)} is affordable";

    private static string Unaffordable(double seconds, Quote<BlockPlan>? quote)
    {
        string known = quote is null ? "" : $"; the quickest of known cost takes {Wording.Duration(quote.Seconds)}";
        return $"no exact method fits {Wording.Duration(seconds)}{known}";
    }

    /// <summary>The text is only made if someone listens.</summary>
    private void Tell(int b, Func<string> what) =>
        listener.Verbose?.Invoke($"Block {b + 1} of {Plans.Length}, {problem.Blocks[b]}: {what()}.");
}
