using System.Runtime.CompilerServices;
using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// Runs the kernels over a swarm's tiles. All random numbers of a batch of sweeps are drawn beforehand, so that any
/// free threads may share the tiles without changing a bit.
/// </summary>
internal sealed class Sweeper
{
    /// <summary>How many steps a tile takes in one call of the kernel, between two chances to stop.</summary>
    private const int StepsAtOnce = 2048;

    private readonly SweepKernel kernel;
    private readonly Tiles tiles;
    private readonly RandomStream random;
    private readonly IWorkContext context;
    private readonly NoisePool noise;
    private readonly SweepStep[] steps;
    private readonly TossChances[] chances;
    private readonly int[] sums;

    // These are made once, since a batch takes only microseconds.
    private readonly Func<int, double> secondsOfCall;
    private readonly Action<int> sweepOneCall;

    // The batch that is under way.
    private byte[] levels = [];
    private int sweeps;

    public Sweeper(SweepKernel kernel, Tiles tiles, RandomStream random, IWorkContext context)
    {
        this.kernel = kernel;
        this.tiles = tiles;
        this.random = random;
        this.context = context;
        noise = new NoisePool(kernel.Size, tiles.Lanes);
        chances = new TossChances[Math.Max(1, StepsAtOnce / StepsPerSweep)];
        steps = new SweepStep[chances.Length * StepsPerSweep];
        sums = new int[tiles.Lanes];
        secondsOfCall = _ => Cost.Sweep.Seconds(kernel.Size) * kernel.Width * sweeps;
        sweepOneCall = SweepOneCall;
    }

    /// <summary>The most sweeps of one batch.</summary>
    public int LongestBatch => chances.Length;

    private int StepsPerSweep => kernel.Size - 1;

    /// <summary>Makes one batch of sweeps, and multiplies the activity of the marked entries before each.</summary>
    /// <param name="marked">That activity, over the one of the level where they started.</param>
    /// <returns>How many each particle held at those moments, in all. The next call overwrites the result.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Sweep(byte[] levels, int sweeps, ref double marked, double factor)
    {
        this.levels = levels;
        this.sweeps = sweeps;
        foreach (ref TossChances ofSweep in chances.AsSpan(0, sweeps))
        {
            marked *= factor;
            ofSweep = Levels.Chances(marked);
        }

        noise.DrawSteps(steps.AsSpan(0, sweeps * StepsPerSweep), random);
        context.ForEach(tiles.Lanes / kernel.Width, secondsOfCall, sweepOneCall);
        return sums.AsSpan(0, tiles.Count);
    }

    /// <summary>Each particle's sum of the table's entries. The next call overwrites the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Weigh(ReadOnlySpan<byte> table)
    {
        for (int first = 0; first < tiles.Count; first += kernel.Width)
        {
            kernel.Weigh(tiles.From(first), table, sums.AsSpan(first));
        }

        return sums.AsSpan(0, tiles.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepOneCall(int call)
    {
        int first = call * kernel.Width;
        ReadOnlySpan<byte> draws = noise.Draws[first..];
        kernel.Sweep(tiles.From(first), levels, draws, steps, chances.AsSpan(0, sweeps), sums.AsSpan(first));
    }
}
