using PermPS.Matrices;
using PermPS.Methods.Shared.Lattice;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// The exact method for sparse, banded and narrow blocks, and for those with few different rows or columns.
/// How many states occur is only known by trying, so it makes attempts and gives no quotes.
/// </summary>
internal sealed class RowByRowMethod : ExactMethod<PlainBlock>
{
    /// <summary>No order is narrow when every line meets more different others than this, or than this share.</summary>
    private const int MostNeighbours = 40;
    private const double MostShareOfNeighbours = 0.55;

    public override string Name => RowByRowPlan.RoundedName;

    public override Gives Gives => Gives.Everything;

    public override bool AnswersTo(string storedName) =>
        storedName is RowByRowPlan.RoundedName or RowByRowPlan.IntegerName;

    protected override bool AcceptsEntries(Block block) => true;

    public override BlockPlan? Attempt(BlockTask<PlainBlock> task, Allowance allowance, IWorkContext context) =>
        MayBeNarrow(task.Block) ? RowByRowPlan.Attempt(task.Block, allowance, context) : null;

    public override BlockPlan Build(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context) =>
        new RowByRowPlan(RouteSearch.Find(task.Block, Gives.Value, recipe.Search, context), recipe);

    public override IAssignmentDistribution? AttemptDistribution(
        DistributionRequest<PlainBlock> request,
        Allowance allowance,
        IWorkContext context
    )
    {
        if (!MayBeNarrow(request.Block))
        {
            return null;
        }

        Route route = RouteSearch.Within(request.Block, request.Wanted, allowance.Seconds, context).Route;
        WideNumber[] multipliers = route.Multipliers(k => route.Matrix.At(k).WideReal, count => (WideNumber)count);
        var cost = new WeightCost(Cost.Lattice.DistributionMove);
        var sum = new ExactSum<WideNumber>(route, multipliers, 1, cost, allowance, context) { Layers = [] };
        return sum.Run() is null ? null : new Lattice(route, multipliers, sum.Layers, context);
    }

    private static bool MayBeNarrow(PlainBlock block)
    {
        double neighbours = Math.Min(MostNeighbours, MostShareOfNeighbours * block.Size);
        return HasShortLine(block.Matrix.Pattern, block.EqualColumns)
            || HasShortLine(block.EqualColumns.Matrix.Pattern, block.EqualRows);

        bool HasShortLine(Pattern lines, Repeats across) =>
            ShortestRow(lines) <= neighbours * across.Classes.Max(members => members.Count);
    }

    private static int ShortestRow(Pattern pattern) =>
        Enumerable.Range(0, pattern.RowCount).Min(row => pattern[row].Length);
}
