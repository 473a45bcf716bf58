using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PermPS.Kernels;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>Weighted matchings on their way along an annealing path. A subclass says which stage comes next.</summary>
internal abstract class Swarm : IAnnealedParticles
{
    /// <summary>Added to a change of level, so that it fits an unsigned byte.</summary>
    private const byte ChangeBias = Levels.DeepestInTable;

    private readonly Sweeper sweeper;
    private double[] powers = [];
    private byte[] levels;
    private byte[] spare;

    protected Swarm(AnnealingPath path, SweepKernel kernel, int count, RandomStream random, IWorkContext context)
    {
        Path = path;
        Tiles = new Tiles(kernel, count, random);
        sweeper = new Sweeper(kernel, Tiles, random, context);
        levels = new byte[kernel.TableLength];
        spare = new byte[kernel.TableLength];
        Stage = path.First;
        path.WriteLevels(Stage, levels);
    }

    public Tiles Tiles { get; }

    public int Count => Tiles.Count;

    public int Size => Path.Size;

    public abstract bool AtLastTarget { get; }

    protected AnnealingPath Path { get; }

    protected Stage Stage { get; private set; }

    /// <summary>In how many sweeps this swarm goes through the current stage.</summary>
    protected virtual int CoolingSweeps => Stage.Sweeps;

    /// <summary>A table that is free between calls of <see cref="Reweight"/>.</summary>
    protected Span<byte> SpareTable => spare;

    /// <summary>Changes the hole weights in one step, and then cools in many, with a sweep after each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WideNumber Reweight(Span<double> weights)
    {
        Stage = NextStage();
        (levels, spare) = (spare, levels);
        Path.WriteLevels(Stage, levels);

        int leastChange = Multiply(weights, Levels.Ratio, WeighChangeOfLevels());
        return Levels.Power(leastChange - ChangeBias * (Size - 1)) * Cool(weights);
    }

    public void Copy(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets) => Tiles.Copy(sources, targets);

    /// <summary>The particles have moved already, between the weighings of <see cref="Reweight"/>.</summary>
    public virtual void Move(ReadOnlySpan<double> weights) { }

    /// <summary>Moves at the target that the stage has reached.</summary>
    public void Sweep(int sweeps)
    {
        double marked = Levels.Ratio;
        for (int left = sweeps; left > 0; left -= sweeper.LongestBatch)
        {
            sweeper.Sweep(levels, Math.Min(left, sweeper.LongestBatch), ref marked, factor: 1);
        }
    }

    /// <inheritdoc cref="Sweeper.Weigh"/>
    public ReadOnlySpan<int> Weigh(ReadOnlySpan<byte> table) => sweeper.Weigh(table);

    protected int Level(int row, int column) => Levels.FromTable(levels[row * Path.Stride + column]);

    protected abstract Stage NextStage();

    /// <summary>
    /// Sinks the marked entries by one level, through one target a sweep. Each of those steps multiplies a weight by
    /// the same factor for each marked entry held, so the kernel only has to count them.
    /// </summary>
    /// <returns>The factor that was left out of the weights.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WideNumber Cool(Span<double> weights)
    {
        int sweeps = CoolingSweeps;
        double factor = (double)Elementary.Exp(-Levels.Width / sweeps);
        double marked = 1;
        long sharedCount = 0;
        for (int left = sweeps; left > 0; left -= sweeper.LongestBatch)
        {
            ReadOnlySpan<int> counts = sweeper.Sweep(levels, Math.Min(left, sweeper.LongestBatch), ref marked, factor);
            sharedCount += Multiply(weights, factor, counts);
        }

        return Elementary.Exp(-Levels.Width * sharedCount / sweeps);
    }

    /// <summary>Multiplies each weight by a power of a ratio below 1.</summary>
    /// <returns>The least exponent. It is left out of all, so that the weights stay in range.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Multiply(Span<double> weights, double ratio, ReadOnlySpan<int> exponents)
    {
        (int least, int most) = Extremes.Of(exponents);
        if (least == most)
        {
            return least;
        }

        int count = most - least + 1;
        if (powers.Length < count)
        {
            powers = new double[2 * count];
        }

        Span<double> needed = powers.AsSpan(0, count);
        Levels.FillWithPowers(needed, ratio);
        for (int p = 0; p < exponents.Length; p++)
        {
            weights[p] *= needed[exponents[p] - least];
        }

        return least;
    }

    /// <summary>
    /// How far each particle's levels moved from the end of the spare table's stage to the start of the current one,
    /// plus the bias for each row. The hole weights and the lifts of the rows make that change.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> WeighChangeOfLevels()
    {
        ReadOnlySpan<Vector<byte>> after = MemoryMarshal.Cast<byte, Vector<byte>>(levels.AsSpan());
        Span<Vector<byte>> change = MemoryMarshal.Cast<byte, Vector<byte>>(spare.AsSpan());
        var bias = new Vector<byte>(ChangeBias);
        for (int k = 0; k < change.Length; k++)
        {
            Vector<byte> lastEnd = (change[k] + Vector<byte>.One) >>> 1;
            Vector<byte> nextStart = after[k] >>> 1;
            change[k] = nextStart - lastEnd + bias;
        }

        return Weigh(spare);
    }
}
