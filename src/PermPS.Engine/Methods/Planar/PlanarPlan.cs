using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Planar;

/// <summary>Kasteleyn's determinant in floating point. Each pivot waits for others, so it is one work unit.</summary>
internal sealed class PlanarPlan : BlockPlan
{
    /// <summary>
    /// What an entry can be off by that comes from a logarithm, or from an integer too long for a double.
    /// </summary>
    private const double EntryRoundings = 4;

    private readonly Kasteleyn kasteleyn;

    public PlanarPlan(Kasteleyn kasteleyn, Recipe recipe)
        : base(kasteleyn.Block, recipe)
    {
        this.kasteleyn = kasteleyn;
        Kernel = "planar determinant";
    }

    public override double[] Run(int unit, IWorkContext context) =>
        Outcome.Of(FloatingDeterminant.Of(kasteleyn, context).Value);

    /// <summary>Every matching has one entry of each row, and none cancels another.</summary>
    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        WideNumber value = Outcome.Number(outcomes[0]);
        double error = FloatingDeterminant.ToleratedError + Block.Size * EntryRoundings * Answer.Epsilon;
        return new Answer(value) { Radius = value * error };
    }
}
