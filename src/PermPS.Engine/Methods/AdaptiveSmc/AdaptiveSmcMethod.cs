using PermPS.Bounds;
using PermPS.Methods.Shared.Sampling;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>Annealed sequential Monte Carlo with learnt hole weights. A recipe's width is its learning swarm.</summary>
internal sealed class AdaptiveSmcMethod : SampledMethod
{
    /// <summary>
    /// The kernels are specialised up to here, and past it other methods usually do more with a particle.
    /// </summary>
    private const int LargestByDefault = 64;

    /// <summary>The tables take 12 bytes for each of the n² entries.</summary>
    private const int LargestSize = 4096;

    /// <summary>Past this, learning the schedule alone costs more than a pilot may.</summary>
    private const int LargestInContest = 128;

    /// <summary>
    /// The pilot is costly, so it only runs when the leader is this slow and there is this much time.
    /// </summary>
    private const double SlowLeaderSeconds = 5;
    private const double ShortestHorizon = 10;

    /// <summary>Each piece of a trial is an island, which gives one estimate.</summary>
    private static readonly PilotSize Trials = new(FirstParticles: 512, FewestEstimates: 20);

    public override string Name => "AdaptiveSmc";

    public override PermanentMethod Choice => PermanentMethod.AdaptiveSmc;

    public override Gives Gives => Gives.Value;

    public override PilotRound Round => PilotRound.Last;

    public override void Check(Matrix matrix, PermanentOptions options)
    {
        base.Check(matrix, options);
        if (options.Smc is not { Schedule: null, Estimate: null, Delta: null })
        {
            throw NoUseFor("-Schedule, -Estimate or -Delta: it picks its own stages and has one estimate");
        }
    }

    public override bool IsDefaultWithParticles(Block block) => block.Size <= LargestByDefault;

    /// <summary>The answer needs the bounds, and one thread finds them while the others learn the schedule.</summary>
    public override BlockPlan Plan(BlockTask task, double horizon, IWorkContext context)
    {
        RefuseIfTooLarge(task.Block);
        int particles = task.Options.Particles ?? PermanentOptions.DefaultParticles;
        Recipe recipe = RecipeFor(task.Block, particles);
        Estimator? estimator = null;
        Action[] parts =
        [
            () => BlockBounds.Of(task.Block, context.Cancellation),
            () => estimator = CreateEstimator(task, recipe, context),
        ];

        // Both parts start from the scaled block.
        double seconds = Cost.PreparationPerEntry * task.Block.Scaled.Values.Length;
        context.ForEach(parts.Length, _ => seconds / parts.Length, part => parts[part]());
        return new SamplePlan(task, Choice, Divide(recipe, particles, estimator!), estimator!);
    }

    public override Estimator CreateEstimator(BlockTask task, Recipe recipe, IWorkContext context)
    {
        RefuseIfTooLarge(task.Block);
        Schedule schedule = Pilot.Learn(task, recipe.Width, isWorthGoingOn: _ => true, context)!;
        return new AdaptiveSmcEstimator(schedule, task.Options.Smc);
    }

    public override Recipe Divide(Recipe recipe, int particles, Estimator estimator) =>
        UnitSize.Spread(recipe, particles, AdaptiveSmcEstimator.Islands(particles), estimator.ParticleSeconds);

    public override IEntrant? Enter(BlockTask task, Standings standings, IWorkContext context)
    {
        bool mayWin =
            task.Options.LeavesAllToAuto
            && task.Block.Size <= LargestInContest
            && standings.BestSeconds > SlowLeaderSeconds
            && standings.Horizon > ShortestHorizon;
        if (standings.IsOpen && !mayWin)
        {
            return null;
        }

        Recipe recipe = RecipeFor(task.Block, int.MaxValue);
        return GrowingEntrant.Start(this, task, recipe, Trials, isFirstLook: false, standings, context);
    }

    protected override Recipe RecipeFor(Block block, int particles) =>
        new(Name) { Width = AdaptiveSmcEstimator.LearnerCount(block, particles) };

    private static void RefuseIfTooLarge(Block block)
    {
        if (block.Size > LargestSize)
        {
            throw new RefusalException(
                $"AdaptiveSmc takes blocks of up to {LargestSize} rows, and this matrix has one of {block.Size}. "
                    + "Leave out -Method."
            );
        }
    }
}
