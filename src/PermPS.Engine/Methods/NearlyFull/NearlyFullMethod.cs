using PermPS.Methods.Shared.Modular;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.NearlyFull;

/// <summary>
/// For blocks of ones with a few exclusions. It counts through the rook numbers of the zeros, which needs them to lie
/// in nested or narrow patches. Draws from such blocks are left to rejection, which accepts most of its
/// trials there.
/// </summary>
internal sealed class NearlyFullMethod : ExactMethod<PlainBlock>
{
    /// <summary>
    /// Two large households stay below this. Half-full matrices are common and have no use for the method, so they
    /// should not pay for a look.
    /// </summary>
    private const double MostShareOfZeros = 0.45;

    public override string Name => "NearlyFull";

    public override Gives Gives => Gives.Value | Gives.Probabilities;

    public override Quote<BlockPlan>? Recognise(BlockTask<PlainBlock> task, IWorkContext context) =>
        RookCount.Of(task.Block, context) is { } count ? ResiduePlan.Quote(task.Block, Name, count) : null;

    public override BlockPlan Build(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context) =>
        new ResiduePlan(task.Block, recipe, RookCount.Of(task.Block, context) ?? throw LacksStructure(task));

    public override IAssignmentDistribution? AttemptDistribution(
        DistributionRequest<PlainBlock> request,
        Allowance allowance,
        IWorkContext context
    )
    {
        PlainBlock block = request.Block;
        MinorCounts? distribution =
            block.Size < SmallestStructured ? null : MinorCounts.Within(allowance.Left, block, context);
        allowance.Spent += distribution?.Seconds ?? 0;
        return distribution;
    }

    protected override bool AcceptsEntries(Block block)
    {
        double cells = (double)block.Rows.Length * block.Columns.Length;
        return block.Matrix.IsZeroOne && block.Matrix.NonZeroCount >= (1 - MostShareOfZeros) * cells;
    }
}
