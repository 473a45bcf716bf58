using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Work;

/// <summary>
/// A method applied to a block, cut into numbered work units. A unit's outcome is a pure function of the matrix,
/// the options, the seed and its number, so it does not matter who runs it.
/// </summary>
internal abstract class BlockPlan(Block block, Recipe recipe)
{
    public Block Block { get; } = block;

    public Recipe Recipe { get; } = recipe;

    public virtual PermanentMethod Method => Recipe.MethodOf(Recipe.Algorithm);

    public string Kernel { get; protected init; } = "none";

    public long Particles => Recipe.Particles;

    /// <summary>A forecast for one core, from operation counts and never from the clock.</summary>
    public double UnitSeconds { get; protected init; } = recipe.UnitSeconds;

    public double Seconds => Recipe.Units * UnitSeconds;

    /// <summary>True when each unit is an estimate of its own, so that fewer units, or more, also give an answer.</summary>
    public virtual bool IsSample => false;

    public abstract double[] Run(int unit, IWorkContext context);

    /// <param name="outcomes">In the order of their units.</param>
    public abstract Answer Combine(IReadOnlyList<double[]> outcomes);

    /// <summary>What an annealed method saw on its way, once it has run.</summary>
    public virtual IReadOnlyList<SmcStage> Stages(IWorkContext context) => [];
}
