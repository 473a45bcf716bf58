using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Nested;

/// <summary>
/// The product formula, for blocks of 0 and 1 in which each row has all the columns of any shorter one.
/// </summary>
internal sealed class NestedMethod : ExactMethod<PlainBlock>
{
    public override string Name => "Nested";

    public override Gives Gives => Gives.Everything;

    public override Quote<BlockPlan>? Recognise(BlockTask<PlainBlock> task, IWorkContext context)
    {
        if (FerrersBoard.Of(task.Block) is not { } board)
        {
            return null;
        }

        double rows = task.Block.Rows.Length;
        double seconds = rows * (Cost.Structure.NestedRow + rows * Cost.Structure.NestedRowPair);
        var recipe = new Recipe(Name) { UnitSeconds = seconds };
        return new Quote<BlockPlan>(seconds, () => new NestedPlan(task.Block, recipe, board));
    }

    public override BlockPlan Build(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context) =>
        new NestedPlan(task.Block, recipe, FerrersBoard.Of(task.Block) ?? throw LacksStructure(task));

    /// <summary>No method is quicker, and none could take less time than the answer takes to write.</summary>
    public override IAssignmentDistribution? AttemptDistribution(
        DistributionRequest<PlainBlock> request,
        Allowance allowance,
        IWorkContext context
    ) => FerrersBoard.Of(request.Block) is { } board ? new NestedDistribution(board, context) : null;

    protected override bool AcceptsEntries(Block block) => block.Matrix.IsZeroOne;
}
