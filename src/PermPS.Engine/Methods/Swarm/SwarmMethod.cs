using PermPS.Bounds;
using PermPS.Methods.Shared.Sampling;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Swarm;

/// <summary>
/// The estimator of ruled blocks. Users know it as Guided, since beliefs steer it too. A recipe's width is the paths
/// of a swarm, and its search is the number of its <see cref="Layout"/>.
/// </summary>
internal sealed class SwarmMethod : SampledMethod<RuledBlock>
{
    /// <summary>Stored recipes of this name hold neither a width nor a layout.</summary>
    private const string UntunedName = "Guided";

    /// <summary>
    /// A swarm reads most of a layer's table however narrow it is. So many paths for each node of the mean layer
    /// share that cost well.
    /// </summary>
    private const int PathsPerNode = 3;

    /// <summary>
    /// Swarms are only widened while a run needs so many, so that its pilot stays a small part of it.
    /// </summary>
    private const int FewestSwarms = 250;

    /// <summary>Each particle is an estimate of its own, and near normal.</summary>
    private static readonly PilotSize Size = new(FirstParticles: 3, FewestEstimates: 24);

    public override string Name => "Swarm";

    public override PermanentMethod Choice => PermanentMethod.Guided;

    public override Gives Gives => Gives.Everything;

    public override bool AnswersTo(string storedName) => storedName == Name || storedName == UntunedName;

    public override Estimator CreateEstimator(BlockTask<RuledBlock> task, Recipe recipe, IWorkContext context)
    {
        if (recipe.Algorithm == UntunedName)
        {
            return Tune(task, context).Estimator;
        }

        Layout layout = Layout.FromNumber(recipe.Search);
        return new SwarmEstimator(layout.Lay(task.Block), recipe.Width, layout.HasEndgame);
    }

    public override BlockPlan Plan(BlockTask<RuledBlock> task, double horizon, IWorkContext context)
    {
        // The answer needs the bounds. Asking for them now makes their time count towards the limit.
        BlockBounds.Of(task.Block);
        Trial best = Tune(task, context);
        int particles = task.Options.Particles ?? PermanentOptions.DefaultParticles;
        return new SamplePlan(task, Choice, Divide(RecipeOf(best), particles, best.Estimator), best.Estimator);
    }

    /// <summary>With no number of particles to keep to, swarms may be wider than they must.</summary>
    public override IContender Enter(BlockTask<RuledBlock> task, Standings standings, IWorkContext context)
    {
        Trial best = Tune(task, context);
        best = best.Resized(Math.Max(best.Width, EfficientWidth(best, standings)));
        return GrowingContender.Start(
            this,
            task,
            RecipeOf(best),
            best.Estimator,
            Size,
            isFirstLook: false,
            standings,
            context
        );
    }

    public override int[]? FindOne(BlockTask<RuledBlock> task, IWorkContext context) =>
        FirstFind.Run(task.Block, task.Key, context)?.Pairs;

    public override Recipe Divide(Recipe recipe, int particles, Estimator estimator) =>
        base.Divide(recipe with { Width = (int)estimator.Paths }, particles, estimator);

    private static int EfficientWidth(Trial trial, Standings standings)
    {
        double forTables = PathsPerNode * trial.Schedule.MeanPartnerWidth;
        double allPaths = trial.Width * trial.Variance / standings.WantedVariance ?? 0;
        double affordable =
            trial.Width * standings.PilotSeconds / (Size.FewestEstimates * trial.Estimator.ParticleSeconds);
        double paths = Math.Min(Math.Min(forTables, affordable), allPaths / FewestSwarms);
        return (int)(paths / Batch.Size) * Batch.Size;
    }

    private static Trial Tune(BlockTask<RuledBlock> task, IWorkContext context) =>
        new Tuning(task.Block, task.Key.Branch(-1), context).Run();

    private Recipe RecipeOf(Trial trial) => new(Name) { Width = trial.Width, Search = trial.Layout.Number };
}
