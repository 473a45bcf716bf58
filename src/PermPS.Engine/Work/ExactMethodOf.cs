using PermPS.Reduce;

namespace PermPS.Work;

/// <summary>
/// An exact method for one type of block. It is asked about no other, and gets its block by that type.
/// </summary>
internal abstract class ExactMethod<TBlock> : ExactMethod
    where TBlock : Block
{
    public sealed override bool Takes(Block block) => block is TBlock;

    public sealed override Quote<BlockPlan>? Quote(BlockTask task) => Quote(task.As<TBlock>());

    public sealed override Quote<BlockPlan>? Recognise(BlockTask task, IWorkContext context) =>
        Recognise(task.As<TBlock>(), context);

    public sealed override BlockPlan? Attempt(BlockTask task, Allowance allowance, IWorkContext context) =>
        Attempt(task.As<TBlock>(), allowance, context);

    public sealed override Quote<IAssignmentDistribution>? QuoteDistribution(
        DistributionRequest request,
        IWorkContext context
    ) => QuoteDistribution(request.As<TBlock>(), context);

    public sealed override IAssignmentDistribution? AttemptDistribution(
        DistributionRequest request,
        Allowance allowance,
        IWorkContext context
    ) => AttemptDistribution(request.As<TBlock>(), allowance, context);

    public sealed override BlockPlan Build(BlockTask task, Recipe recipe, IWorkContext context) =>
        Build(task.As<TBlock>(), recipe, context);

    public virtual Quote<BlockPlan>? Quote(BlockTask<TBlock> task) => null;

    public virtual Quote<BlockPlan>? Recognise(BlockTask<TBlock> task, IWorkContext context) => null;

    public virtual BlockPlan? Attempt(BlockTask<TBlock> task, Allowance allowance, IWorkContext context) => null;

    public virtual Quote<IAssignmentDistribution>? QuoteDistribution(
        DistributionRequest<TBlock> request,
        IWorkContext context
    ) => null;

    public virtual IAssignmentDistribution? AttemptDistribution(
        DistributionRequest<TBlock> request,
        Allowance allowance,
        IWorkContext context
    ) => null;

    public abstract BlockPlan Build(BlockTask<TBlock> task, Recipe recipe, IWorkContext context);
}
