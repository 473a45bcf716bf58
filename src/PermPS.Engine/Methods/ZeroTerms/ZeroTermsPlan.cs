using System.Numerics;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.ZeroTerms;

/// <summary>A work unit is a range of batches, and its outcome their sum with every digit.</summary>
internal sealed class ZeroTermsPlan : BlockPlan<PlainBlock>
{
    private readonly TermSum sum;

    public ZeroTermsPlan(PlainBlock block, Recipe recipe, TermSum sum)
        : base(block, recipe)
    {
        this.sum = sum;
        Kernel = sum.Kernel.Name;
    }

    public override double[] Run(int unit, IWorkContext context)
    {
        long first = FirstBatch(unit);
        long end = FirstBatch(unit + 1);
        return Outcome.Of(first < end ? sum.Over(first, end - 1, context) : BigInteger.Zero);
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        BigInteger total = outcomes.Aggregate(BigInteger.Zero, (before, outcome) => before + Outcome.Integer(outcome));
        BigInteger ordersOfPadding = Residues.FallingFactorial(Block.Slack, Block.Slack);
        return Answer.Of((Block.Size % 2 == 0 ? total : -total) / ordersOfPadding);
    }

    private long FirstBatch(int unit) => (long)((Int128)sum.Layout.Batches * unit / Recipe.Units);
}
