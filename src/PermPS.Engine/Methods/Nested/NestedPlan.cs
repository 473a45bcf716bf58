using System.Numerics;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Nested;

/// <summary>
/// The product of the rows' choices. It takes less time than reading the block, so it is one work unit.
/// </summary>
internal sealed class NestedPlan : BlockPlan
{
    private readonly FerrersBoard board;

    public NestedPlan(PlainBlock block, Recipe recipe, FerrersBoard board)
        : base(block, recipe)
    {
        this.board = board;
        Kernel = "nested rows";
    }

    public override double[] Run(int unit, IWorkContext context) => Outcome.Of(Product(0, Block.Rows.Length));

    public override Answer Combine(IReadOnlyList<double[]> outcomes) => Answer.Of(Outcome.Integer(outcomes[0]));

    /// <summary>By halves, so that the large factors are of like size.</summary>
    private BigInteger Product(int firstTurn, int count)
    {
        int half = count / 2;
        return count == 1
            ? board.ChoicesAt(firstTurn)
            : Product(firstTurn, half) * Product(firstTurn + half, count - half);
    }
}
