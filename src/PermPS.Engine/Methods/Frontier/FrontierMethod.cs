using PermPS.Methods.Shared.Lattice;
using PermPS.Methods.Shared.Sampling;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Frontier;

/// <summary>The row-by-row sum with a sample of its states. A recipe's width is the states of one island.</summary>
internal sealed class FrontierMethod : SampledMethod<PlainBlock>
{
    /// <summary>With -Particles there are this many islands, whose spread gives the error.</summary>
    private const int Islands = 20;

    /// <summary>With -Particles, the search for a row order takes as long as one island, up to this.</summary>
    private const double LongestFixedSearch = 2;

    /// <summary>An exact attempt that fails should leave the islands half of the time.</summary>
    private const double ShortcutShareOfHorizon = 0.5;

    public override string Name => "FrontierSmc";

    public override PermanentMethod Choice => PermanentMethod.FrontierSmc;

    public override Gives Gives => Gives.Everything;

    /// <summary>If no layer has more states than an island may keep, nothing is dropped and the sum is exact.</summary>
    public override BlockPlan? Shortcut(BlockTask<PlainBlock> task, double horizon, IWorkContext context)
    {
        int states = task.Options.Particles ?? PermanentOptions.DefaultParticles;
        double allIslands =
            Cost.Frontier.Setup + Cost.Frontier.StatePerEntry * Islands * states * task.Block.Matrix.NonZeroCount;
        var allowance = new Allowance(Math.Min(ShortcutShareOfHorizon * horizon, allIslands), states)
        {
            MayRound = true,
        };
        return RowByRowPlan.Attempt(task.Block, allowance, context);
    }

    public override Estimator CreateEstimator(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context) =>
        new FrontierEstimator(task.Block, recipe.Search, context).WithWidth(recipe.Width);

    public override Recipe Divide(Recipe recipe, int particles, Estimator estimator) =>
        recipe with
        {
            Units = Islands,
            Particles = (long)Islands * particles,
            UnitSeconds = particles * estimator.ParticleSeconds,
        };

    public override IContender? Enter(BlockTask<PlainBlock> task, Standings standings, IWorkContext context) =>
        new FrontierPilot(this, task, standings, context).Run();

    protected override Recipe RecipeFor(PlainBlock block, int particles)
    {
        double oneIsland = Cost.Frontier.StatePerEntry * particles * block.Matrix.NonZeroCount;
        return new Recipe(Name)
        {
            Width = particles,
            Search = FrontierEstimator.SearchFor(Math.Min(LongestFixedSearch, oneIsland)),
        };
    }
}
