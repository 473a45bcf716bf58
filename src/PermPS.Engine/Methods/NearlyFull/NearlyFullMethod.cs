using PermPS.Methods.Shared.Modular;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.NearlyFull;

/// <summary>
/// For blocks of ones with a few exclusions. It counts through the rook numbers of the zeros, which needs them to lie
/// in nested or narrow patches. Its draws work wherever they lie.
/// </summary>
internal sealed class NearlyFullMethod : ExactMethod
{
    /// <summary>
    /// Two large households stay below this. Half-full matrices are common and have no use for the method, so they
    /// should not pay for a look.
    /// </summary>
    private const double MostShareOfZeros = 0.45;

    public override string Name => "NearlyFull";

    public override Gives Gives => Gives.Everything;

    public override Offer<BlockPlan>? Recognise(BlockTask task, IWorkContext context) =>
        RookCount.Of(task.Block, context) is { } count ? ResiduePlan.Offer(task.Block, Name, count) : null;

    public override BlockPlan Build(BlockTask task, Recipe recipe, IWorkContext context) =>
        new ResiduePlan(task.Block, recipe, RookCount.Of(task.Block, context) ?? throw LacksStructure(task));

    public override IMatchingLaw? AttemptLaw(LawRequest request, Allowance allowance, IWorkContext context)
    {
        if (request is { Draws: 0, Block.Size: < SmallestStructured })
        {
            return null;
        }

        var law = new NearlyFullLaw(request.Block, context);
        double seconds = law.Seconds(request.Draws, allowance);
        if (seconds > allowance.Left)
        {
            return null;
        }

        allowance.Spent += seconds;
        return law;
    }

    protected override bool AcceptsEntries(Block block)
    {
        double cells = (double)block.Rows.Length * block.Columns.Length;
        return block.Matrix.IsZeroOne && block.Matrix.NonZeroCount >= (1 - MostShareOfZeros) * cells;
    }
}
