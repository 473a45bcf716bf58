using System.Numerics;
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
    private const int PathsPerNode = 2;
    private const int WidestForTables = 1024;

    /// <summary>Each particle is an estimate of its own, and near normal.</summary>
    private static readonly PilotSize Size = new(FirstParticles: 3, FewestEstimates: 24);

    public override string Name => "Swarm";

    public override PermanentMethod Choice => PermanentMethod.Guided;

    public override Gives Gives => Gives.Everything;

    public override bool AnswersTo(string storedName) => storedName == Name || storedName == UntunedName;

    public override Estimator CreateEstimator(BlockTask<RuledBlock> task, Recipe recipe, IWorkContext context)
    {
        if (recipe.Algorithm == Name)
        {
            return new SwarmEstimator(Layout.FromNumber(recipe.Search).Lay(task.Block), recipe.Width);
        }

        (_, Schedule schedule, int width) = Tune(task, context);
        return new SwarmEstimator(schedule, width);
    }

    public override BlockPlan Plan(BlockTask<RuledBlock> task, double horizon, IWorkContext context)
    {
        // The answer needs the bounds. Asking for them now makes their time count towards the limit.
        BlockBounds.Of(task.Block);
        (Layout layout, Schedule schedule, int width) = Tune(task, context);
        var estimator = new SwarmEstimator(schedule, width);
        int particles = task.Options.Particles ?? PermanentOptions.DefaultParticles;
        return new SamplePlan(task, Choice, Divide(RecipeOf(layout, width), particles, estimator), estimator);
    }

    /// <summary>With no number of particles to keep to, swarms may be wider than they must.</summary>
    public override IEntrant Enter(BlockTask<RuledBlock> task, Standings standings, IWorkContext context)
    {
        (Layout layout, Schedule schedule, int width) = Tune(task, context);
        double forTables = Math.Min(PathsPerNode * schedule.MeanPartnerWidth, WidestForTables);
        int wider = (int)BitOperations.RoundUpToPowerOf2((uint)forTables);
        bool mayWiden = Entrant.Pieces * Size.FirstParticles * wider * schedule.PathSeconds < standings.PilotSeconds;
        width = mayWiden ? Math.Max(width, wider) : width;
        var estimator = new SwarmEstimator(schedule, width);
        return GrowingEntrant.Start(
            this,
            task,
            RecipeOf(layout, width),
            estimator,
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

    private static (Layout Layout, Schedule Schedule, int Width) Tune(
        BlockTask<RuledBlock> task,
        IWorkContext context
    ) => new Tuning(task.Block, task.Key.Branch(-1), context).Run();

    private Recipe RecipeOf(Layout layout, int width) => new(Name) { Width = width, Search = layout.Number };
}
