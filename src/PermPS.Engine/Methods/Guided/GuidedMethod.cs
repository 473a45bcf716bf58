using PermPS.Bounds;
using PermPS.Methods.Shared.Sampling;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>
/// Importance sampling steered by beliefs. Its pilot is cheap, so it opens every contest. A recipe's search is the
/// freshness of the beliefs: 0 for legs, and else that of a <see cref="PairEstimator"/>.
/// </summary>
internal sealed class GuidedMethod : SampledMethod<PlainBlock>
{
    /// <summary>With -Particles, the pilot is sized as if the time limit were this many times the run.</summary>
    private const double HorizonPerRun = 10;

    public override string Name => "Guided";

    public override PermanentMethod Choice => PermanentMethod.Guided;

    public override Gives Gives => Gives.Everything;

    public override Estimator CreateEstimator(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context) =>
        recipe.Search == 0 ? new LegEstimator(task.Block) : new PairEstimator(task.Block, recipe.Search);

    public override IContender Enter(BlockTask<PlainBlock> task, Standings standings, IWorkContext context) =>
        new FreshnessPilot(this, task, standings, context).Run();

    /// <summary>Even for a given number of particles, it takes a pilot to tell how fresh beliefs must be.</summary>
    public override BlockPlan Plan(BlockTask<PlainBlock> task, double horizon, IWorkContext context)
    {
        if (!FreshnessPilot.HasChoice(task.Block))
        {
            return base.Plan(task, horizon, context);
        }

        // The answer needs the bounds. Asking for them now makes their time count towards the limit.
        BlockBounds.Of(task.Block);
        int particles = task.Options.Particles ?? PermanentOptions.DefaultParticles;
        double run = particles * LegEstimator.Forecast(task.Block.Matrix.NonZeroCount, task.Block.Rows.Length);
        var standings = new Standings(task.Key, variance: 1, Math.Min(horizon, HorizonPerRun * run), isOpen: false);
        return new FreshnessPilot(this, task, standings, context).Choose().PlanWith(particles, witnesses: []);
    }
}
