using PermPS.Combine;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;

namespace PermPS.Methods.Exact;

/// <summary>A block of one entry is its own permanent, and needs no work units.</summary>
internal sealed class SingleEntryPlan(Block block) : BlockPlan(block, PermanentMethod.Exact)
{
    public override double[] Run(int unit, RunContext context) => [];

    public override Answer Combine(IReadOnlyList<double[]> outcomes) =>
        Block.Matrix.IsInteger ? Answer.Of(Block.Matrix.At(0).Integer) : new Answer(Block.Matrix.At(0).WideReal) { Rounding = Answer.Epsilon };
}
