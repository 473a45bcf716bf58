using PermPS.Reduce;

namespace PermPS.Work;

/// <summary>
/// An estimating method for one type of block. It is asked about no other, and gets its block by that type.
/// </summary>
internal abstract class EstimatingMethod<TBlock> : EstimatingMethod
    where TBlock : Block
{
    public sealed override bool Takes(Block block) => block is TBlock;

    public sealed override BlockPlan? Shortcut(BlockTask task, double horizon, IWorkContext context) =>
        Shortcut(task.As<TBlock>(), horizon, context);

    public sealed override BlockPlan Plan(BlockTask task, double horizon, IWorkContext context) =>
        Plan(task.As<TBlock>(), horizon, context);

    public sealed override IContender? Enter(BlockTask task, Standings standings, IWorkContext context) =>
        Enter(task.As<TBlock>(), standings, context);

    public sealed override IAssignmentDistribution? AttemptExactDistribution(
        DistributionRequest request,
        Allowance allowance,
        IWorkContext context
    ) => AttemptExactDistribution(request.As<TBlock>(), allowance, context);

    public sealed override int[]? FindOne(BlockTask task, IWorkContext context) => FindOne(task.As<TBlock>(), context);

    public sealed override BlockPlan Build(BlockTask task, Recipe recipe, IWorkContext context) =>
        Build(task.As<TBlock>(), recipe, context);

    public virtual BlockPlan? Shortcut(BlockTask<TBlock> task, double horizon, IWorkContext context) => null;

    public abstract BlockPlan Plan(BlockTask<TBlock> task, double horizon, IWorkContext context);

    public virtual IContender? Enter(BlockTask<TBlock> task, Standings standings, IWorkContext context) => null;

    public virtual IAssignmentDistribution? AttemptExactDistribution(
        DistributionRequest<TBlock> request,
        Allowance allowance,
        IWorkContext context
    ) => null;

    public virtual int[]? FindOne(BlockTask<TBlock> task, IWorkContext context) => null;

    public abstract BlockPlan Build(BlockTask<TBlock> task, Recipe recipe, IWorkContext context);
}
