using PermPS.Methods.Shared.Modular;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Planar;

/// <summary>Kasteleyn's determinant with every digit, for planar blocks of integers of either sign.</summary>
internal sealed class ModularPlanarMethod : ExactMethod<PlainBlock>
{
    public override string Name => "ModularPlanar";

    public override Gives Gives => Gives.Value;

    public override Quote<BlockPlan>? Recognise(BlockTask<PlainBlock> task, IWorkContext context) =>
        CountOf(task.Block, context) is { } count ? ResiduePlan.Quote(task.Block, Name, count) : null;

    public override BlockPlan Build(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context) =>
        new ResiduePlan(task.Block, recipe, CountOf(task.Block, context) ?? throw LacksStructure(task));

    protected override bool AcceptsEntries(Block block) => block.Matrix.IsInteger && Kasteleyn.MayFit(block);

    private static ModularDeterminant? CountOf(PlainBlock block, IWorkContext context) =>
        Kasteleyn.Of(block, context) is { } kasteleyn ? new ModularDeterminant(kasteleyn) : null;
}
