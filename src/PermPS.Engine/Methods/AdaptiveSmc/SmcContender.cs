using PermPS.Kernels;
using PermPS.Methods.Shared.Sampling;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>The method with what its trial islands found. They all have one size, so their spread is plain.</summary>
internal sealed record SmcContender : Contender
{
    /// <summary>Islands of whole pairs of tiles leave no lane idle on any instruction set.</summary>
    public const int Grain = 2 * SweepKernel.Tile;

    /// <summary>With fewer islands, the variance is too rough to plan by.</summary>
    private const int EnoughIslands = 32;

    /// <summary>Islands that disagree are tried again with this many times the particles.</summary>
    private const int Widening = 4;

    /// <summary>A trial's variance is rough, but not by this factor.</summary>
    private const double HopelessLag = 5;

    /// <summary>A unit's islands have about this relative variance at most, and so are near normal.</summary>
    private const double IslandVariance = 0.05;

    /// <summary>Islands that disagree have not seen their heaviest weights, and count as this much worse.</summary>
    private const double UnsettledPenalty = 10;

    private SmcContender(AdaptiveSmcMethod method, BlockTask<PlainBlock> task, Recipe recipe, Estimator estimator)
        : base(method, task, recipe, estimator, Pilot: default, Particles: 0, Variance: 0) { }

    protected override double Distrust => IsSettled ? 1 : UnsettledPenalty * Pilot.Inflation;

    private long IslandSize => Particles / (long)Pilot.Count;

    /// <param name="seconds">What the trials may take, though the first runs in any case.</param>
    public static SmcContender Start(
        AdaptiveSmcMethod method,
        BlockTask<PlainBlock> task,
        Recipe recipe,
        Estimator estimator,
        double seconds,
        Standings standings,
        IWorkContext context
    )
    {
        var untried = new SmcContender(method, task, recipe, estimator);
        SmcContender contender = untried.WithTrial(Grain, standings, context);
        seconds -= contender.Pilot.Seconds;
        while (contender.DeservesMore(standings))
        {
            bool widens = !contender.IsSettled && Widening * contender.IslandSize <= AdaptiveSmcEstimator.LargestIsland;
            long size = widens ? Widening * contender.IslandSize : contender.IslandSize;
            seconds -= Pieces * size * contender.ParticleSeconds;
            if (seconds < 0)
            {
                break;
            }

            contender = (widens ? untried : contender).WithTrial(size, standings, context);
        }

        return contender;
    }

    public override BlockPlan PlanFor(double variance, double horizon, IReadOnlyList<Witness> witnesses)
    {
        double nearNormal = Math.Min(IslandSize * Variance / IslandVariance, AdaptiveSmcEstimator.LargestIsland);
        double affordable = horizon / UnitSize.FewestSampleUnits / ParticleSeconds;
        double least = Pilot.Sum.IsZero ? Grain : Math.Min(nearNormal, affordable);
        return Cut(SecondsFor(variance, horizon), horizon, least, Grain, witnesses);
    }

    private bool DeservesMore(Standings standings)
    {
        double runSeconds = standings.SecondsOf(this);
        bool knowsVariance = Pilot.Count >= EnoughIslands;
        bool hasLost = runSeconds > HopelessLag * standings.BestSeconds;
        bool isShorterThanPilot = runSeconds < Pilot.Seconds;
        return !IsSettled || !(knowsVariance || hasLost || isShorterThanPilot);
    }

    private SmcContender WithTrial(long islandSize, Standings standings, IWorkContext context) =>
        (SmcContender)AfterTrial(islandSize, Estimator.ParticleSeconds, standings, context);
}
