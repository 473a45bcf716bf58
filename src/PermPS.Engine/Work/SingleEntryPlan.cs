using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Work;

/// <summary>A block of one entry is its own permanent, and needs no work units.</summary>
internal sealed class SingleEntryPlan(Block block) : BlockPlan(block, NoWork)
{
    private static readonly Recipe NoWork = new(Algorithm.SingleEntry, Units: 0);

    public override double[] Run(int unit, IWorkContext context) => [];

    public override Answer Combine(IReadOnlyList<double[]> outcomes) =>
        Block.Matrix.IsInteger
            ? Answer.Of(Block.Matrix.At(0).Integer)
            : Answer.Of(Block.Matrix.At(0).Wide, Block.Matrix.At(0).Magnitude * Answer.Epsilon);
}
