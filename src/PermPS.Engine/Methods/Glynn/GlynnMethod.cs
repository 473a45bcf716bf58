using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Glynn;

/// <summary>
/// Glynn's formula in floating point, for dense real and complex blocks. Its derivatives give the distributions.
/// </summary>
internal sealed class GlynnMethod : ExactMethod<PlainBlock>
{
    public override string Name => "Glynn";

    public override Gives Gives => Gives.Everything;

    public override bool RoundsIntegers => true;

    protected override bool AcceptsEntries(Block block) => true;

    public override Quote<BlockPlan> Quote(BlockTask<PlainBlock> task)
    {
        PlainBlock block = task.Block;
        SignLayout layout = GlynnPlan.LayoutOf(block);
        double rate = layout.Lifted is null ? Cost.Glynn.ComplexOperation : Cost.Glynn.RealOperation;
        Recipe recipe = UnitSize.Divide(Name, Cost.Glynn.Setup + layout.Operations * rate, layout.Batches);
        return new Quote<BlockPlan>(recipe.Units * recipe.UnitSeconds, () => new GlynnPlan(task, recipe, layout))
        {
            IsPossible = layout.CanNumberBatches && block.Size <= GlynnPlan.LargestSize,
        };
    }

    public override BlockPlan Build(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context) =>
        new GlynnPlan(task, recipe, GlynnPlan.LayoutOf(task.Block));

    public override Quote<IAssignmentDistribution>? QuoteDistribution(
        DistributionRequest<PlainBlock> request,
        IWorkContext context
    )
    {
        if (request.Block.Size > GlynnGradient.LargestSize)
        {
            return null;
        }

        var distribution = new MinorsDistribution(request, context);
        return new Quote<IAssignmentDistribution>(distribution.Seconds, () => distribution);
    }
}
