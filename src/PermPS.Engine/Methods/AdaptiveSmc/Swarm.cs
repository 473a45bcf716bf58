using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PermPS.Kernels;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>Matchings in tiles, on their way along an annealing path. A subclass says which stage comes next.</summary>
internal abstract class Swarm : IAnnealedParticles
{
    private const int Tile = SweepKernel.Tile;

    /// <summary>How many steps a tile takes in one call of the kernel, between two chances to stop.</summary>
    private const int StepsAtOnce = 2048;

    private readonly SweepKernel kernel;
    private readonly RandomStream random;
    private readonly IWorkContext context;
    private readonly NoisePool noise;
    private readonly AlignedBuffer<byte> tiles;
    private readonly int[] sums;
    private readonly int[] offsets;
    private byte[] levels;
    private byte[] spare;

    protected Swarm(AnnealingPath path, SweepKernel kernel, int count, RandomStream random, IWorkContext context)
    {
        Path = path;
        Count = count;
        this.kernel = kernel;
        this.random = random;
        this.context = context;

        int tileCount = (count + Tile - 1) / Tile;
        tiles = new AlignedBuffer<byte>(tileCount * kernel.TileLength);
        noise = new NoisePool(Size, tileCount * Tile);
        sums = new int[tileCount * Tile];
        int sweepsAtOnce = Math.Max(1, StepsAtOnce / (Size - 1));
        offsets = new int[sweepsAtOnce * (Size - 1)];
        levels = new byte[kernel.TableLength];
        spare = new byte[kernel.TableLength];
        Stage = path.First;
        path.WriteLevels(Stage, levels);
        DrawUniformly();
    }

    public int Count { get; }

    public int Size => Path.Size;

    public abstract bool AtLastTarget { get; }

    public ReadOnlySpan<byte> Tiles => tiles.Span;

    protected AnnealingPath Path { get; }

    protected Stage Stage { get; private set; }

    /// <summary>A table that is free between calls of <see cref="Reweight"/>.</summary>
    protected Span<byte> SpareTable => spare;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WideNumber Reweight(Span<double> weights)
    {
        Stage = NextStage(weights);
        (levels, spare) = (spare, levels);
        Path.WriteLevels(Stage, levels);

        ReadOnlySpan<int> changes = WeighChangeOfLevels();

        // The least change is taken out as the shared factor, so that no weight grows.
        int least = Least(changes);
        double[] activity = Levels.Activity;
        for (int p = 0; p < changes.Length; p++)
        {
            int level = changes[p] - least;
            weights[p] *= (uint)level < (uint)activity.Length ? activity[level] : 0;
        }

        return Levels.Power(least - Levels.ByteBias * (Size - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Copy(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
    {
        Span<byte> all = tiles.Span;

        // A particle has every 128th byte of this stretch. Slicing checks the bounds once.
        int length = kernel.TileLength - Tile + 1;
        for (int k = 0; k < sources.Length; k++)
        {
            ref byte source = ref all.Slice(Start(sources[k]), length)[0];
            ref byte target = ref all.Slice(Start(targets[k]), length)[0];
            for (nint at = 0; at < length; at += Tile)
            {
                Unsafe.Add(ref target, at) = Unsafe.Add(ref source, at);
            }
        }
    }

    public virtual void Move(ReadOnlySpan<double> weights) => Sweep(Stage.Sweeps);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int sweeps)
    {
        Span<byte> all = tiles.Span;
        for (long left = (long)sweeps * (Size - 1); left > 0; left -= offsets.Length)
        {
            Span<int> steps = offsets.AsSpan(0, (int)Math.Min(left, offsets.Length));
            noise.DrawOffsets(steps, random);
            for (int first = 0; first < Count; first += Tile)
            {
                kernel.Sweep(all[Start(first)..], levels, noise.Draws[first..], steps);
            }

            if (left > offsets.Length)
            {
                context.Pulse();
            }
        }
    }

    /// <summary>Where a particle's first row is in <see cref="Tiles"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Start(int particle) => (int)((uint)particle / Tile) * kernel.TileLength + (int)((uint)particle % Tile);

    /// <summary>
    /// The column that the particle at <paramref name="start"/> gives a row. The last row's is the hole.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Column(ReadOnlySpan<byte> tiles, int n, int start, int row)
    {
        int lowByte = tiles[start + row * Tile];
        int highByte = n > SweepKernel.ByteColumns ? tiles[start + (n + row) * Tile] << 8 : 0;
        return lowByte | highByte;
    }

    protected int Level(int row, int column) => Levels.FromTable(levels[row * kernel.Stride + column]);

    protected abstract Stage NextStage(ReadOnlySpan<double> weights);

    /// <summary>Each particle's sum of the table's entries. The next call overwrites the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected ReadOnlySpan<int> Weigh(ReadOnlySpan<byte> table)
    {
        for (int first = 0; first < Count; first += Tile)
        {
            kernel.Weigh(tiles.Span[Start(first)..], table, sums.AsSpan(first));
        }

        return sums.AsSpan(0, Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Least(ReadOnlySpan<int> values)
    {
        var lanes = new Vector<int>(int.MaxValue);
        for (; values.Length >= Vector<int>.Count; values = values[Vector<int>.Count..])
        {
            lanes = Vector.Min(lanes, new Vector<int>(values));
        }

        int least = int.MaxValue;
        for (int lane = 0; lane < Vector<int>.Count; lane++)
        {
            least = Math.Min(least, lanes[lane]);
        }

        foreach (int leftOver in values)
        {
            least = Math.Min(least, leftOver);
        }

        return least;
    }

    /// <summary>
    /// How far each particle's levels moved from the spare table to the current one, plus the bias for each row.
    /// No level changes by more than 127 in a stage, so a biased change fits a byte.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> WeighChangeOfLevels()
    {
        ReadOnlySpan<Vector<byte>> after = MemoryMarshal.Cast<byte, Vector<byte>>(levels.AsSpan());
        Span<Vector<byte>> change = MemoryMarshal.Cast<byte, Vector<byte>>(spare.AsSpan());
        var bias = new Vector<byte>(Levels.ByteBias);
        for (int k = 0; k < change.Length; k++)
        {
            Vector<byte> before = change[k];
            change[k] = after[k] - before + bias;
        }

        return Weigh(spare);
    }

    /// <summary>
    /// Deals the n rotations of each shuffle to n particles. Each is uniform, and together they use every entry once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawUniformly()
    {
        int n = Size;
        int[] order = new int[n];
        byte[] twice = new byte[2 * n];
        int first = 0;
        while (first < sums.Length)
        {
            for (int i = 0; i < n; i++)
            {
                order[i] = i;
            }

            random.Shuffle<int>(order);
            int roomInTile = Tile - first % Tile;
            int dealt = Math.Min(n, roomInTile);
            DealRotations(order, tiles.Span[Start(first)..], dealt, twice);
            first += dealt;
        }
    }

    /// <param name="twice">Scratch space for one byte of the order, repeated, so that a rotation is a slice.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DealRotations(int[] order, Span<byte> particles, int count, byte[] twice)
    {
        int n = order.Length;
        int planes = n > SweepKernel.ByteColumns ? 2 : 1;
        for (int plane = 0; plane < planes; plane++)
        {
            for (int i = 0; i < n; i++)
            {
                byte part = (byte)(order[i] >> (8 * plane));
                twice[i] = part;
                twice[n + i] = part;
            }

            for (int i = 0; i < n; i++)
            {
                twice.AsSpan(i, count).CopyTo(particles[((plane * n + i) * Tile)..]);
            }
        }
    }
}
