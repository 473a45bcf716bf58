using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>Islands of particles follow the schedule that a small swarm has learnt.</summary>
internal sealed class AdaptiveSmcEstimator : Estimator
{
    /// <summary>A larger island would outgrow the cache.</summary>
    public const int LargestIsland = MostTiles * Tile;

    private const int MostTiles = 16;
    private const int Tile = SweepKernel.Tile;

    /// <summary>The error comes from the spread of the islands, so even a small run has several.</summary>
    private const int FewestIslands = 8;
    private const int UsualIslands = 20;

    /// <summary>Learning stays out of the estimate, so it gets one particle for this many of the run.</summary>
    private const int ParticlesPerLearner = 16;
    private const int MostLearnerTiles = 8;

    /// <summary>A generous count of the roundings that each row's factor of the estimate meets.</summary>
    private const double RoundingsPerRow = 64;

    /// <summary>
    /// Past this forecast, a few islands are too skewed for their spread to tell the error. It is low because the
    /// forecast can fall short by a factor of three.
    /// </summary>
    private const double MostIslandVariance = 1.0 / 16;

    private readonly Schedule schedule;
    private readonly SmcSettings settings;

    public AdaptiveSmcEstimator(Schedule schedule, SmcSettings settings)
    {
        this.schedule = schedule;
        this.settings = settings;
        foreach (Stage stage in schedule.Stages)
        {
            stage.Sweeps = settings.Moves ?? stage.Sweeps;
        }

        ParticleSeconds = schedule.ParticleSeconds;
    }

    public override string Kernel => schedule.Kernel.Name;

    public override double Rounding => RoundingsPerRow * schedule.Path.Size * Answer.Epsilon;

    public override int Revision => 1;

    public override double ParticleSeconds { get; }

    /// <summary>Whole tiles, and one more for each tile's worth of columns, so that every hole is seen.</summary>
    public static int LearnerCount(PlainBlock block, long particles)
    {
        int forColumns = block.Size / Tile;
        long tiles = Math.Clamp(particles / ParticlesPerLearner / Tile, 1 + forColumns, MostLearnerTiles + forColumns);
        return (int)tiles * Tile;
    }

    /// <summary>
    /// About the usual number of islands, in whole tiles, and more only when they would be too large.
    /// </summary>
    public static long Islands(long particles)
    {
        long tilesEach = Math.Clamp(DivideUp(particles, UsualIslands * Tile), 1, MostTiles);
        return Math.Max(Math.Min(particles, FewestIslands), DivideUp(particles, tilesEach * Tile));
    }

    public override Sample Draw(
        long particles,
        StreamKey key,
        IWorkContext context,
        Action<WideNumber, IAssignmentDistribution>? found = null
    )
    {
        Sample sample = default;
        long islands = DivideUp(particles, LargestIsland);
        for (long island = 0; island < islands; island++)
        {
            int count = (int)((particles + island) / islands);
            WideNumber estimate = Island.Estimate(schedule, settings, count, key.Branch(island), null, context);
            sample += Sample.Of(estimate, ParticleSeconds * count);
        }

        return sample;
    }

    public override IReadOnlyList<SmcStage> Trace(long particles, StreamKey key, IWorkContext context)
    {
        List<SmcStage> stages = [];
        int count = (int)(particles / DivideUp(particles, LargestIsland));
        Island.Estimate(schedule, settings, count, key.Branch(0), stages, context);
        return stages;
    }

    public override string? Doubt(Recipe recipe)
    {
        long islandSize = Math.Min(recipe.ParticlesOf(0), LargestIsland);
        bool islandsAreTooSmall = schedule.Variance / islandSize > MostIslandVariance;
        return schedule.Doubt
            ?? (islandsAreTooSmall ? "the islands have too few particles for this matrix. Raise -Particles" : null);
    }

    private static long DivideUp(long count, long size) => (count - 1) / size + 1;
}
