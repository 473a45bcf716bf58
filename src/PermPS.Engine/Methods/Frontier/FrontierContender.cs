using PermPS.Methods.Shared.Sampling;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Frontier;

/// <summary>The method with what its pilot found. Every plan first picks the width of the islands.</summary>
internal sealed record FrontierContender : Contender
{
    private const int Narrowest = 16;

    /// <summary>Islands are widened until their relative variance is about this, where they are near normal.</summary>
    private const double IslandVariance = 0.15;

    /// <summary>A pilot's variance past this says only that the islands were far too narrow.</summary>
    private const double MostTellingVariance = 100;

    /// <summary>The fewest islands must finish in this much of the horizon, also on a slow machine.</summary>
    private const double ShareOfHorizon = 0.6;

    /// <summary>Every thread has an island, so this many must fit the memory budget together.</summary>
    private const int IslandsInBudget = 20;

    /// <summary>An island that gives probabilities or draws keeps all its layers, which takes twice the time.</summary>
    private const double DistributionCost = 2;
    private const double DistributionIslandVariance = 0.1;
    private const int UsualDistributionWidth = 256;

    /// <summary>The horizon must hold several rounds of islands, in each of the groups that give the errors.</summary>
    private const int FewestDistributionIslands = 256;

    public FrontierContender(
        FrontierMethod method,
        BlockTask<PlainBlock> task,
        Recipe recipe,
        FrontierEstimator frontier,
        Sample pilot,
        double variance
    )
        : base(method, task, recipe, frontier, pilot, Pieces * frontier.Width, variance) { }

    private static double IslandBytes => MemoryBudget.Bytes / IslandsInBudget;

    private FrontierEstimator Frontier => (FrontierEstimator)Estimator;

    /// <summary>
    /// Wider islands merge more states and are nearer to normal, so they are as wide as the fewest allow.
    /// </summary>
    public override BlockPlan PlanFor(double variance, double horizon, IReadOnlyList<Witness> witnesses)
    {
        double seconds = SecondsFor(variance, horizon);
        double fillingTheTime = seconds / UnitSize.FewestSampleUnits / ParticleSeconds;
        double nearNormal = Frontier.Width * Math.Min(Variance, MostTellingVariance) / IslandVariance;
        double inTime = ShareOfHorizon * horizon / UnitSize.FewestSampleUnits / ParticleSeconds;
        double affordable = Math.Min(inTime, IslandBytes / Frontier.StateBytes);
        double wanted = Math.Min(Math.Max(fillingTheTime, nearNormal), affordable);
        int width = (int)Math.Clamp(wanted, Narrowest, FrontierEstimator.UsualWidest);
        return WithWidth(width).Cut(seconds, horizon, least: width, grain: width, witnesses);
    }

    public override BlockPlan PlanWith(int particles, IReadOnlyList<Witness> witnesses) =>
        particles == Frontier.Width
            ? base.PlanWith(particles, witnesses)
            : WithWidth(particles).PlanWith(particles, witnesses);

    public override DistributionSampler Sampler(double horizon)
    {
        double variance = Math.Min(Variance, HopelessVariance);
        double inMemory = IslandBytes / Frontier.Route.Steps.Count / Frontier.KeptStateBytes;
        double inTime = horizon / FewestDistributionIslands / ParticleSeconds;
        double wanted = Math.Max(UsualDistributionWidth, Frontier.Width * variance / DistributionIslandVariance);
        int width = (int)Math.Max(Narrowest, Math.Min(Math.Min(inMemory, inTime), wanted));
        double islandVariance = variance * Frontier.Width / width;
        return new DistributionSampler(
            Method.Choice,
            Frontier.WithWidth(width),
            width,
            islandVariance,
            DistributionCost * width * ParticleSeconds
        );
    }

    private FrontierContender WithWidth(int width) =>
        this with
        {
            Recipe = Recipe with { Width = width },
            Estimator = Frontier.WithWidth(width),
        };
}
