using PermPS.Bounds;
using PermPS.Methods.Shared.Sampling;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>Annealed sequential Monte Carlo with learnt hole weights. A recipe's width is its learning swarm.</summary>
internal sealed class AdaptiveSmcMethod : SampledMethod<PlainBlock>
{
    /// <summary>
    /// The kernels are specialised up to here, and past it other methods usually do more with a particle.
    /// </summary>
    private const int LargestByDefault = 64;

    /// <summary>The tables take 12 bytes for each of the n² entries.</summary>
    private const int LargestSize = 4096;

    /// <summary>Against a quicker leader, a win would not repay compiling the kernels.</summary>
    private const double QuickLeaderSeconds = 0.3;

    /// <summary>The share of the leader's time, or of the horizon if that is less, which the pilot may take.</summary>
    private const double PilotShare = 0.15;

    /// <summary>The particles of the first trial.</summary>
    private const int FirstTrial = Contender.Pieces * SmcContender.Grain;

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
    public override BlockPlan Plan(BlockTask<PlainBlock> task, double horizon, IWorkContext context)
    {
        RefuseIfTooLarge(task.Block);
        int particles = task.Options.Particles ?? PermanentOptions.DefaultParticles;
        Recipe recipe = RecipeFor(task.Block, particles);
        Estimator? estimator = null;
        Action[] parts = [() => BlockBounds.Of(task.Block), () => estimator = CreateEstimator(task, recipe, context)];

        // Both parts start from the scaled block.
        double seconds = Cost.PreparationPerEntry * task.Block.Scaled.Values.Length;
        context.ForEach(parts.Length, _ => seconds / parts.Length, part => parts[part]());
        return new SamplePlan(task, Choice, Divide(recipe, particles, estimator!), estimator!);
    }

    public override Estimator CreateEstimator(BlockTask<PlainBlock> task, Recipe recipe, IWorkContext context)
    {
        RefuseIfTooLarge(task.Block);
        Schedule schedule = Pilot.Learn(task, recipe.Width, isWorthGoingOn: _ => true, context)!;
        return new AdaptiveSmcEstimator(schedule, task.Options.Smc);
    }

    public override Recipe Divide(Recipe recipe, int particles, Estimator estimator) =>
        UnitSize.Spread(recipe, particles, AdaptiveSmcEstimator.Islands(particles), estimator.ParticleSeconds);

    /// <summary>In an open contest it withdraws as soon as even a hopeful forecast cannot win.</summary>
    public override IContender? Enter(BlockTask<PlainBlock> task, Standings standings, IWorkContext context)
    {
        double seconds = PilotShare * Math.Min(standings.BestSeconds, standings.Horizon);
        double toBeat = standings.Leader?.Inefficiency ?? double.PositiveInfinity;
        Prospect hope = Prospect.OfSize(task.Block.Size);
        bool isEligible =
            task.Options.LeavesAllToAuto
            && task.Block.Size <= LargestSize
            && standings.BestSeconds > QuickLeaderSeconds;
        if (standings.IsOpen && !(isEligible && IsWorthGoingOn(hope)))
        {
            return null;
        }

        RefuseIfTooLarge(task.Block);
        Recipe recipe = RecipeFor(task.Block, (int)Math.Min(seconds / hope.Seconds, int.MaxValue));
        if (Pilot.Learn(task, recipe.Width, IsWorthGoingOn, context) is not { } schedule)
        {
            return null;
        }

        var estimator = new AdaptiveSmcEstimator(schedule, task.Options.Smc);
        double trialSeconds = Math.Min(seconds, standings.PilotSeconds);
        return standings.IsOpen && schedule.Doubt is not null
            ? null
            : SmcContender.Start(this, task, recipe, estimator, trialSeconds, standings, context);

        bool IsWorthGoingOn(Prospect prospect) =>
            !standings.IsOpen || (prospect.Inefficiency < toBeat && FirstTrial * prospect.Seconds < seconds);
    }

    protected override Recipe RecipeFor(PlainBlock block, int particles) =>
        new(Name) { Width = AdaptiveSmcEstimator.LearnerCount(block, particles) };

    private static void RefuseIfTooLarge(PlainBlock block)
    {
        if (block.Size > LargestSize)
        {
            throw new RefusalException(
                $"AdaptiveSmc takes blocks of up to {LargestSize} rows, and this matrix has one of {block.Size}. "
                    + "Get-Permanent -Method Auto takes any size."
            );
        }
    }
}
