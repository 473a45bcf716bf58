using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Work;

/// <summary>
/// A method applied to a block, cut into numbered work units. A unit's outcome is a pure function of the matrix,
/// the options, the seed, the recipe and its number, so it does not matter who runs it.
/// </summary>
internal abstract class BlockPlan(Block block, Recipe recipe)
{
    public Block Block { get; } = block;

    public Recipe Recipe { get; } = recipe;

    /// <summary>What the result shows.</summary>
    public PermanentMethod Method { get; protected init; } = PermanentMethod.Exact;

    public string Kernel { get; protected init; } = "none";

    /// <summary>A forecast for one core, from operation counts and never from the clock.</summary>
    public double UnitSeconds { get; protected init; } = recipe.UnitSeconds;

    public double Seconds => Recipe.Units * UnitSeconds;

    /// <summary>True when each unit is an estimate of its own, so that some of the units also give an answer.</summary>
    public virtual bool IsSample => false;

    /// <summary>True when units past the recipe's may be added to lower the relative error.</summary>
    public virtual bool CanGrow => false;

    public abstract double[] Run(int unit, IWorkContext context);

    /// <param name="outcomes">In the order of their units.</param>
    public abstract Answer Combine(IReadOnlyList<double[]> outcomes);

    /// <summary>The particles that the result shows, when so many units went into it.</summary>
    public virtual long ParticlesIn(int units) =>
        Recipe.Particles == 0 ? 0 : (long)((Int128)Recipe.Particles * units / Recipe.Units);

    /// <summary>What an annealed method saw on its way, once it has run.</summary>
    public virtual IReadOnlyList<SmcStage> Stages(IWorkContext context) => [];
}

/// <summary>A plan whose block is known to be of one type.</summary>
internal abstract class BlockPlan<TBlock>(TBlock block, Recipe recipe) : BlockPlan(block, recipe)
    where TBlock : Block
{
    public new TBlock Block => (TBlock)base.Block;
}
