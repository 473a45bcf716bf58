using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Work;

/// <summary>A block of one entry is its own permanent, and needs neither a method nor work units.</summary>
internal sealed class SingleEntryPlan(Block block) : BlockPlan(block, NoWork)
{
    private static readonly Recipe NoWork = new("SingleEntry", Units: 0);

    public override double[] Run(int unit, IWorkContext context) => [];

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        Entry entry = Block.Matrix.At(0);
        return Block.Matrix.IsInteger
            ? Answer.Of(entry.Integer)
            : Answer.Of(entry.Wide, entry.Magnitude * Answer.Epsilon);
    }
}
