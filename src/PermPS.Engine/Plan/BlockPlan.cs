using PermPS.Combine;
using PermPS.Reduce;
using PermPS.Run;

namespace PermPS.Plan;

/// <summary>
/// A method applied to a block, cut into numbered work units. A unit's outcome is a pure function of the matrix,
/// the options, the seed and its number, so it does not matter who runs it.
/// </summary>
internal abstract class BlockPlan(Block block, PermanentMethod method)
{
    public Block Block { get; } = block;

    public PermanentMethod Method { get; } = method;

    public string Kernel { get; protected init; } = "none";

    public long Particles { get; protected init; }

    public int UnitCount { get; protected init; }

    /// <summary>A forecast for one core, from operation counts and never from the clock.</summary>
    public double UnitSeconds { get; protected init; }

    public double Seconds => UnitCount * UnitSeconds;

    public abstract double[] Run(int unit, RunContext context);

    /// <param name="outcomes">In the order of their units.</param>
    public abstract Answer Combine(IReadOnlyList<double[]> outcomes);
}
