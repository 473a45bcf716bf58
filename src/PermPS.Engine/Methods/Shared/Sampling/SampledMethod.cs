using PermPS.Bounds;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>
/// A method that averages the unbiased estimates of an <see cref="Estimator"/>, on a non-negative block.
/// </summary>
internal abstract class SampledMethod : EstimatingMethod
{
    public override PilotRound Round => PilotRound.First;

    protected override bool AcceptsEntries(Block block) => block.Matrix.IsNonNegative;

    public override void Check(Matrix matrix, PermanentOptions options) => Refuse.UnlessSamplingWorks(matrix, Name);

    public override BlockPlan Plan(BlockTask task, double horizon, IWorkContext context)
    {
        // The answer needs the bounds. Asking for them now makes their time count towards the limit.
        BlockBounds.Of(task.Block);
        int particles = task.Options.Particles ?? PermanentOptions.DefaultParticles;
        Recipe recipe = RecipeFor(task.Block, particles);
        Estimator estimator = CreateEstimator(task, recipe, context);
        return new SamplePlan(task, Choice, Divide(recipe, particles, estimator), estimator);
    }

    public override BlockPlan Build(BlockTask task, Recipe recipe, IWorkContext context) =>
        new SamplePlan(task, Choice, recipe, CreateEstimator(task, recipe, context));

    /// <summary>Every such method has a pilot. <see cref="GrowingEntrant"/> is the usual one.</summary>
    public abstract override IEntrant? Enter(BlockTask task, Standings standings, IWorkContext context);

    public abstract Estimator CreateEstimator(BlockTask task, Recipe recipe, IWorkContext context);

    /// <summary>Shares out what -Particles asks for among work units.</summary>
    public virtual Recipe Divide(Recipe recipe, int particles, Estimator estimator) =>
        UnitSize.Spread(recipe, particles, pieces: particles, estimator.ParticleSeconds);

    /// <summary>How to build the estimator for a run of so many particles.</summary>
    protected virtual Recipe RecipeFor(Block block, int particles) => new(Name) { Width = particles };
}
