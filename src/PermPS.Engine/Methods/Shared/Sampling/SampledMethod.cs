using PermPS.Bounds;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>
/// A method that averages the unbiased estimates of an <see cref="Estimator"/>, on a non-negative block.
/// </summary>
internal abstract class SampledMethod<TBlock> : EstimatingMethod<TBlock>, ISampledMethod
    where TBlock : Block
{
    public override PilotRound Round => PilotRound.First;

    protected override bool AcceptsEntries(Block block) => block.Matrix.IsNonNegative;

    public override void Check(Matrix matrix, PermanentOptions options) =>
        Refuse.UnlessSamplingWorks(matrix, $"{Choice}");

    public override BlockPlan Plan(BlockTask<TBlock> task, double horizon, IWorkContext context)
    {
        // The answer needs the bounds. Asking for them now makes their time count towards the limit.
        BlockBounds.Of(task.Block);
        int particles = task.Options.Particles ?? PermanentOptions.DefaultParticles;
        Recipe recipe = RecipeFor(task.Block, particles);
        Estimator estimator = CreateEstimator(task, recipe, context);
        return new SamplePlan(task, Choice, Divide(recipe, particles, estimator), estimator);
    }

    public override BlockPlan Build(BlockTask<TBlock> task, Recipe recipe, IWorkContext context) =>
        new SamplePlan(task, Choice, recipe, CreateEstimator(task, recipe, context));

    /// <summary>Every such method has a pilot. <see cref="GrowingContender"/> is the usual one.</summary>
    public abstract override IContender? Enter(BlockTask<TBlock> task, Standings standings, IWorkContext context);

    public abstract Estimator CreateEstimator(BlockTask<TBlock> task, Recipe recipe, IWorkContext context);

    public virtual Recipe Divide(Recipe recipe, int particles, Estimator estimator) =>
        UnitSize.Spread(recipe, particles, pieces: particles, estimator.ParticleSeconds);

    /// <summary>How to build the estimator for a run of so many particles.</summary>
    protected virtual Recipe RecipeFor(TBlock block, int particles) => new(Name) { Width = particles };
}
