using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PermPS.Kernels;
using PermPS.Methods.Shared.Lattice;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>Matchings in tiles, on their way along an annealing path. A subclass says which stage comes next.</summary>
internal abstract class Swarm : IAnnealedParticles
{
    private const int Tile = SweepKernel.Tile;
    private const int StepsAtOnce = 2048;

    private readonly SweepKernel kernel;
    private readonly RandomStream random;
    private readonly IWorkContext context;
    private readonly NoisePool noise;
    private readonly AlignedBuffer<byte> tiles;
    private readonly int[] sums,
        offsets;
    private byte[] levels,
        spare;

    protected Swarm(AnnealingPath path, SweepKernel kernel, int count, RandomStream random, IWorkContext context)
    {
        (Path, this.kernel, Count, this.random, this.context) = (path, kernel, count, random, context);
        int tileCount = (count + Tile - 1) / Tile;
        tiles = new AlignedBuffer<byte>(tileCount * kernel.TileLength);
        noise = new NoisePool(Size, tileCount * Tile);
        sums = new int[tileCount * Tile];
        offsets = new int[Math.Max(1, StepsAtOnce / (Size - 1)) * (Size - 1)];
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

        // No level changes by more than 127 in a stage, so the change plus 128 fits a byte.
        ReadOnlySpan<Vector<byte>> after = MemoryMarshal.Cast<byte, Vector<byte>>(levels.AsSpan());
        Span<Vector<byte>> change = MemoryMarshal.Cast<byte, Vector<byte>>(spare.AsSpan());
        for (int k = 0; k < change.Length; k++)
        {
            change[k] = after[k] - change[k] + new Vector<byte>(128);
        }

        ReadOnlySpan<int> changes = Weigh(spare);
        int least = Least(changes);
        double[] activity = Levels.Activity;
        for (int p = 0; p < changes.Length; p++)
        {
            int level = changes[p] - least;
            weights[p] *= (uint)level < (uint)activity.Length ? activity[level] : 0;
        }

        return Levels.Power(least - 128 * (Size - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Copy(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
    {
        Span<byte> all = tiles.Span;
        int length = kernel.TileLength - Tile + 1;
        for (int k = 0; k < sources.Length; k++)
        {
            ref byte source = ref all.Slice(Start(sources[k]), length)[0],
                target = ref all.Slice(Start(targets[k]), length)[0];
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

    /// <summary>The column that the particle at <paramref name="start"/> gives a row. The last row's is the hole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Column(ReadOnlySpan<byte> tiles, int n, int start, int row) =>
        tiles[start + row * Tile] | (n > SweepKernel.ByteColumns ? tiles[start + (n + row) * Tile] << 8 : 0);

    protected int Level(int row, int column) => levels[row * kernel.Stride + column] ^ 0x80;

    protected abstract Stage NextStage(ReadOnlySpan<double> weights);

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
            least = Math.Min(least, Math.Min(lanes[lane], lane < values.Length ? values[lane] : least));
        }

        return least;
    }

    /// <summary>Deals the n rotations of each shuffle to n particles. Each is uniform, and together they use every entry once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawUniformly()
    {
        int n = Size;
        Span<byte> all = tiles.Span;
        int[] order = new int[n];
        byte[] twice = new byte[2 * n];
        for (int first = 0; first < sums.Length; )
        {
            for (int i = 0; i < n; i++)
            {
                order[i] = i;
            }

            random.Shuffle<int>(order);
            int dealt = Math.Min(n, Tile - first % Tile);
            for (int plane = 0; plane * n * Tile < kernel.TileLength; plane++)
            {
                for (int i = 0; i < n; i++)
                {
                    twice[i] = twice[n + i] = (byte)(order[i] >> (8 * plane));
                }

                for (int i = 0; i < n; i++)
                {
                    twice.AsSpan(i, dealt).CopyTo(all[(Start(first) + (plane * n + i) * Tile)..]);
                }
            }

            first += dealt;
        }
    }
}
