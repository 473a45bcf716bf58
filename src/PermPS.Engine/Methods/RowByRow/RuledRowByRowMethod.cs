using PermPS.Methods.Shared.Lattice;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// The exact method under rules, for blocks with few lines open at a time or with many equal ones. How many states
/// occur is only known by trying, so it makes attempts and gives no quotes.
/// </summary>
internal sealed class RuledRowByRowMethod : ExactMethod<RuledBlock>
{
    /// <summary>
    /// With further rules most blocks are out of reach, and the swarm gives 1% in a fraction of a second. So an attempt
    /// that may fail gets no longer than this, unless only an exact answer will do.
    /// </summary>
    private const double LongestGambleSeconds = 0.05;

    public override string Name => RowByRowPlan.RoundedName;

    public override Gives Gives => Gives.Everything;

    public override bool AnswersTo(string storedName) =>
        storedName is RowByRowPlan.RoundedName or RowByRowPlan.IntegerName;

    protected override bool AcceptsEntries(Block block) => true;

    public override BlockPlan? Attempt(BlockTask<RuledBlock> task, Allowance allowance, IWorkContext context)
    {
        RuledBlock block = task.Block;
        bool mustBeExact = task.Options.Method == PermanentMethod.Exact || !block.Matrix.IsNonNegative;
        if (!mustBeExact && Hopeless.Is(block))
        {
            return null;
        }

        (RuledRoute route, long search) = TurnSearch.Within(block, Gives.Value, allowance.Seconds, context);
        Allowance trial = mustBeExact ? allowance : WorthRisking(block, route, allowance);
        return Charging(allowance, trial, RowByRowPlan.Attempt(route, search, trial, context));
    }

    public override BlockPlan Build(BlockTask<RuledBlock> task, Recipe recipe, IWorkContext context) =>
        new RowByRowPlan(TurnSearch.Find(task.Block, Gives.Value, recipe.Search, context), recipe);

    public override IAssignmentDistribution? AttemptDistribution(
        DistributionRequest<RuledBlock> request,
        Allowance allowance,
        IWorkContext context
    )
    {
        if (Hopeless.Is(request.Block))
        {
            return null;
        }

        RuledRoute route = TurnSearch.Within(request.Block, request.Wanted, allowance.Seconds, context).Route;
        Allowance trial = WorthRisking(request.Block, route, allowance);
        return Charging(allowance, trial, RuledDistribution.Attempt(route, trial, context));
    }

    private static Allowance WorthRisking(RuledBlock block, RuledRoute route, Allowance allowance)
    {
        bool surelyFits =
            route.Work() * (Cost.Lattice.RuledDistributionMove + route.LookUpSeconds) <= allowance.Seconds;
        return block.Rules.HasOnlyTotals || surelyFits
            ? allowance
            : new Allowance(Math.Min(allowance.Seconds, LongestGambleSeconds)) { MayRound = allowance.MayRound };
    }

    private static T Charging<T>(Allowance allowance, Allowance trial, T result)
    {
        allowance.Spent += trial == allowance ? 0 : trial.Spent;
        return result;
    }
}
