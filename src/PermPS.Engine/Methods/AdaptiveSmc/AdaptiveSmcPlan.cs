using PermPS.Combine;
using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>A pilot learns the schedule, and then each work unit is an island of particles.</summary>
internal sealed class AdaptiveSmcPlan : BlockPlan
{
    /// <summary>The tables take 12 bytes for each of the n² entries.</summary>
    public const int LargestSize = 4096;

    private const int FewestIslands = 8, UsualIslands = 20, MostTiles = 16;

    private readonly SweepKernel kernel;
    private readonly Schedule schedule;
    private readonly StreamKey key;

    public AdaptiveSmcPlan(Block block, int particles, StreamKey key, RunContext context)
        : base(block, PermanentMethod.AdaptiveSmc)
    {
        if (block.Size > LargestSize)
        {
            throw new RefusalException($"AdaptiveSmc takes blocks of up to {LargestSize} rows, and this matrix has one of {block.Size}.");
        }

        this.key = key;
        kernel = new SweepKernel(context.InstructionSet, block.Size);
        int pilotTiles = Math.Clamp(particles / 16 / SweepKernel.Tile, 1 + block.Size / 128, 8 + block.Size / 128);
        schedule = Pilot.Learn(new AnnealingPath(block.Scaled, kernel.Stride), kernel, pilotTiles * SweepKernel.Tile, key.Branch(-1), context);

        int tiles = Math.Clamp(Divide(particles, UsualIslands * SweepKernel.Tile), 1, MostTiles);
        Particles = particles;
        Kernel = kernel.Name;
        UnitCount = Math.Max(Math.Min(particles, FewestIslands), Divide(particles, tiles * SweepKernel.Tile));
        UnitSeconds = schedule.Sweeps * block.Size * tiles * SweepKernel.Tile * (block.Size > SweepKernel.ByteColumns ? 1e-9 : 2e-11 * (2 + block.Size / 16));
    }

    public override double[] Run(int unit, RunContext context)
    {
        int count = (int)((Particles + unit) / UnitCount);
        return Outcome.Of(Island.Estimate(schedule, kernel, count, key.Branch(unit), context));
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        Answer answer = IslandMean.Of([.. outcomes.Select(outcome => Outcome.Number(outcome))], Block.Size);
        string? doubt = schedule.Doubt
            ?? (schedule.Variance * UnitCount > Particles / 2.0 ? "the islands have too few particles for this matrix. Raise -Particles" : null);
        return answer with { Doubt = answer.Doubt ?? doubt };
    }

    private static int Divide(int count, int size) => (count - 1) / size + 1;
}
