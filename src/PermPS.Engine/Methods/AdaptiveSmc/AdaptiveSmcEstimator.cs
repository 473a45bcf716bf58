using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>A small swarm learns the schedule, and then islands of particles follow it.</summary>
internal sealed class AdaptiveSmcEstimator : Estimator
{
    /// <summary>The tables take 12 bytes for each of the n² entries.</summary>
    public const int LargestSize = 4096;

    private const int Tile = SweepKernel.Tile;

    /// <summary>The error comes from the spread of the islands, so even a small run has several.</summary>
    private const int FewestIslands = 8;
    private const int UsualIslands = 20;

    /// <summary>A larger island would outgrow the cache.</summary>
    private const int MostTiles = 16;
    private const int LargestIsland = MostTiles * Tile;

    /// <summary>Learning stays out of the estimate, so it gets one particle for this many of the run.</summary>
    private const int ParticlesPerLearner = 16;
    private const int MostLearnerTiles = 8;

    /// <summary>A generous count of the roundings that each row's factor of the estimate meets.</summary>
    private const double RoundingsPerRow = 64;

    /// <summary>One shuffle of the sweep looks up so many columns.</summary>
    private const int ColumnsPerStep = 16;

    private readonly SweepKernel kernel;
    private readonly Schedule schedule;
    private readonly SmcSettings settings;

    /// <param name="learners">How many particles learn the schedule.</param>
    public AdaptiveSmcEstimator(BlockTask task, int learners, IWorkContext context)
    {
        Block block = task.Block;
        if (block.Size > LargestSize)
        {
            throw new RefusalException(
                $"AdaptiveSmc takes blocks of up to {LargestSize} rows, and this matrix has one of {block.Size}. "
                    + "Leave out -Method."
            );
        }

        settings = task.Options.Smc;
        kernel = new SweepKernel(task.InstructionSet, block.Size);
        var path = new AnnealingPath(block.Scaled, kernel.Stride);
        schedule = Pilot.Learn(path, kernel, learners, task.Key.Branch(-1), context);
        foreach (Stage stage in schedule.Stages)
        {
            stage.Sweeps = settings.Moves ?? stage.Sweeps;
        }
    }

    public override string Kernel => kernel.Name;

    public override double Rounding => RoundingsPerRow * Size * Answer.Epsilon;

    public override double ParticleSeconds => schedule.Sweeps * Size * MoveSeconds;

    private int Size => schedule.Path.Size;

    private double MoveSeconds =>
        Size > SweepKernel.ByteColumns ? Cost.Sweep.WideMove : Cost.Sweep.VectorStep * (2 + Size / ColumnsPerStep);

    /// <summary>Whole tiles, and one more for each tile's worth of columns, so that every hole is seen.</summary>
    public static int LearnerCount(Block block, long particles)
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
        Action<WideNumber, IMatchingLaw>? found = null
    )
    {
        Sample sample = default;
        long islands = DivideUp(particles, LargestIsland);
        for (long island = 0; island < islands; island++)
        {
            int count = (int)((particles + island) / islands);
            WideNumber estimate = Island.Estimate(schedule, settings, kernel, count, key.Branch(island), null, context);
            sample += Sample.Of(estimate, ParticleSeconds * count);
        }

        return sample;
    }

    public override IReadOnlyList<SmcStage> Trace(long particles, StreamKey key, IWorkContext context)
    {
        List<SmcStage> stages = [];
        int count = (int)(particles / DivideUp(particles, LargestIsland));
        Island.Estimate(schedule, settings, kernel, count, key.Branch(0), stages, context);
        return stages;
    }

    public override string? Doubt(Recipe recipe)
    {
        long islandSize = Math.Min(recipe.ParticlesOf(0), LargestIsland);
        bool islandsAreTooSmall = schedule.Variance > islandSize / 2.0;
        return schedule.Doubt
            ?? (islandsAreTooSmall ? "the islands have too few particles for this matrix. Raise -Particles" : null);
    }

    private static long DivideUp(long count, long size) => (count - 1) / size + 1;
}
