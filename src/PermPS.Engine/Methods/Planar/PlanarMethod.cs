using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Planar;

/// <summary>
/// Kasteleyn's determinant in floating point, for non-negative square blocks whose graph can be drawn without
/// crossings. The inverse gives the distributions.
/// </summary>
internal sealed class PlanarMethod : ExactMethod<PlainBlock>
{
    public override string Name => "Planar";

    public override Gives Gives => Gives.Everything;

    public override bool RoundsIntegers => true;

    public override Quote<BlockPlan>? Recognise(BlockTask<PlainBlock> task, IWorkContext context)
    {
        if (Kasteleyn.Of(task.Block, context) is not { } kasteleyn)
        {
            return null;
        }

        var recipe = new Recipe(Name) { UnitSeconds = FloatingDeterminant.Seconds(kasteleyn) };
        return new Quote<BlockPlan>(recipe.UnitSeconds, () => new PlanarPlan(kasteleyn, recipe));
    }

    public override BlockPlan Build(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context) =>
        new PlanarPlan(Kasteleyn.Of(task.Block, context) ?? throw LacksStructure(task), recipe);

    public override Quote<IAssignmentDistribution>? QuoteDistribution(
        DistributionRequest<PlainBlock> request,
        IWorkContext context
    )
    {
        if (request.Block.Size < SmallestStructured || Kasteleyn.Of(request.Block, context) is not { } kasteleyn)
        {
            return null;
        }

        var distribution = new PlanarDistribution(kasteleyn, context);
        return new Quote<IAssignmentDistribution>(distribution.Seconds(request.Draws), () => distribution);
    }

    protected override bool AcceptsEntries(Block block) => block.Matrix.IsNonNegative && Kasteleyn.MayFit(block);
}
