using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>A pilot learns the schedule, and then islands of particles follow it.</summary>
internal sealed class AdaptiveSmcEstimator : Estimator
{
    /// <summary>The tables take 12 bytes for each of the n² entries.</summary>
    public const int LargestSize = 4096;

    private const int Tile = SweepKernel.Tile,
        FewestIslands = 8,
        UsualIslands = 20,
        MostTiles = 16;

    private readonly SweepKernel kernel;
    private readonly Schedule schedule;
    private readonly SmcSettings settings;

    /// <param name="pilot">How many particles the pilot has.</param>
    public AdaptiveSmcEstimator(
        Block block,
        int pilot,
        SmcSettings settings,
        StreamKey key,
        InstructionSet set,
        IWorkContext context
    )
    {
        if (block.Size > LargestSize)
        {
            throw new RefusalException(
                $"AdaptiveSmc takes blocks of up to {LargestSize} rows, and this matrix has one of {block.Size}. Leave out -Method."
            );
        }

        this.settings = settings;
        kernel = new SweepKernel(set, block.Size);
        schedule = Pilot.Learn(new AnnealingPath(block.Scaled, kernel.Stride), kernel, pilot, key.Branch(-1), context);
        foreach (Stage stage in schedule.Stages)
        {
            stage.Sweeps = settings.Moves ?? stage.Sweeps;
        }
    }

    public override string Kernel => kernel.Name;

    public override double Rounding => 64.0 * schedule.Path.Size * Answer.Epsilon;

    public override double ParticleSeconds =>
        schedule.Sweeps
        * schedule.Path.Size
        * (schedule.Path.Size > SweepKernel.ByteColumns ? 1e-9 : 2e-11 * (2 + schedule.Path.Size / 16));

    public static int PilotSize(Block block, long particles) =>
        (int)Math.Clamp(particles / 16 / Tile, 1 + block.Size / 128, 8 + block.Size / 128) * Tile;

    /// <summary>About 20 islands of whole tiles, and more only when they would outgrow the cache.</summary>
    public static long Islands(long particles) =>
        Math.Max(
            Math.Min(particles, FewestIslands),
            Divide(particles, Math.Clamp(Divide(particles, UsualIslands * Tile), 1, MostTiles) * Tile)
        );

    public override Sample Draw(
        long particles,
        StreamKey key,
        IWorkContext context,
        Action<WideNumber, IMatchingLaw>? found = null
    )
    {
        Sample sample = default;
        for (long islands = Divide(particles, MostTiles * Tile), island = 0; island < islands; island++)
        {
            int count = (int)((particles + island) / islands);
            sample += Sample.Of(
                Island.Estimate(schedule, settings, kernel, count, key.Branch(island), null, context),
                ParticleSeconds * count
            );
        }

        return sample;
    }

    public override IReadOnlyList<SmcStage> Trace(long particles, StreamKey key, IWorkContext context)
    {
        List<SmcStage> stages = [];
        Island.Estimate(
            schedule,
            settings,
            kernel,
            (int)(particles / Divide(particles, MostTiles * Tile)),
            key.Branch(0),
            stages,
            context
        );
        return stages;
    }

    public override string? Doubt(Recipe recipe) =>
        schedule.Doubt
        ?? (
            schedule.Variance > Math.Min(recipe.ParticlesOf(0), MostTiles * Tile) / 2.0
                ? "the islands have too few particles for this matrix. Raise -Particles"
                : null
        );

    private static long Divide(long count, long size) => (count - 1) / size + 1;
}
