using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Kernels;
using PermPS.Numerics;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>The matchings of a swarm, laid out as <see cref="SweepKernel"/> wants them.</summary>
internal sealed class Tiles
{
    private const int Tile = SweepKernel.Tile;

    private readonly int n;
    private readonly int tileLength;
    private readonly AlignedBuffer<byte> bytes;
    private readonly ushort[] holes;

    /// <summary>Draws each matching uniformly.</summary>
    public Tiles(SweepKernel kernel, int count, RandomStream random)
    {
        n = kernel.Size;
        tileLength = kernel.TileLength;
        Count = count;
        Lanes = (count + kernel.Width - 1) / kernel.Width * kernel.Width;
        bytes = new AlignedBuffer<byte>(Lanes / Tile * tileLength);
        holes = new ushort[Lanes];
        DrawUniformly(random);
    }

    public int Count { get; }

    /// <summary>
    /// The particles, and the idle lanes that fill the kernel's last call. How many those are depends on the
    /// instruction set, so they must not use up random numbers.
    /// </summary>
    public int Lanes { get; }

    private bool HasHighBytes => n > SweepKernel.ByteColumns;

    /// <summary>The bytes from a particle's first row on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> From(int particle) =>
        bytes.Span[((int)((uint)particle / Tile) * tileLength + (int)((uint)particle % Tile))..];

    /// <summary>The column that a particle gives a row. The last row's is the hole.</summary>
    /// <param name="particle">As <see cref="From"/> gives it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Column(ReadOnlySpan<byte> particle, int row)
    {
        int lowByte = particle[row * Tile];
        int highByte = HasHighBytes ? particle[(n + row) * Tile] << 8 : 0;
        return lowByte | highByte;
    }

    /// <summary>Each particle's hole. The next call overwrites the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<ushort> Holes()
    {
        for (int first = 0; first < Count; first += Vector<byte>.Count)
        {
            ReadOnlySpan<byte> lastRow = From(first)[((n - 1) * Tile)..];
            Vector<byte> highBytes = HasHighBytes ? new(lastRow[(n * Tile)..]) : Vector<byte>.Zero;
            Vector.Widen(new Vector<byte>(lastRow), out Vector<ushort> lower, out Vector<ushort> upper);
            Vector.Widen(highBytes, out Vector<ushort> lowerHigh, out Vector<ushort> upperHigh);
            (lower | (lowerHigh << 8)).CopyTo(holes, first);
            (upper | (upperHigh << 8)).CopyTo(holes, first + Vector<ushort>.Count);
        }

        return holes.AsSpan(0, Count);
    }

    /// <summary>Overwrites each target particle with the source at the same place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Copy(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
    {
        // A particle has every 128th byte of this stretch. Slicing checks the bounds once.
        int length = tileLength - Tile + 1;
        for (int k = 0; k < sources.Length; k++)
        {
            ref byte source = ref From(sources[k])[..length][0];
            ref byte target = ref From(targets[k])[..length][0];
            for (nint at = 0; at < length; at += Tile)
            {
                Unsafe.Add(ref target, at) = Unsafe.Add(ref source, at);
            }
        }
    }

    /// <summary>
    /// Deals the n rotations of each shuffle to n particles. Each is uniform, and together they use every entry once.
    /// The rows are shuffled too: an early sweep does little but rotate, so the n would follow in each other's steps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawUniformly(RandomStream random)
    {
        int[] order = [.. Enumerable.Range(0, n)];
        int[] rows = [.. order];
        byte[] twice = new byte[2 * n];
        int first = 0;
        while (first < Count)
        {
            random.Shuffle<int>(order);
            random.Shuffle<int>(rows);
            int roomInTile = Tile - first % Tile;
            int dealt = Math.Min(n, roomInTile);
            DealRotations(order, rows, From(first), dealt, twice);
            first += dealt;
        }
    }

    /// <param name="twice">Scratch space for one byte of the order, repeated, so that a rotation is a slice.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DealRotations(int[] order, int[] rows, Span<byte> particles, int count, byte[] twice)
    {
        int planes = HasHighBytes ? 2 : 1;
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
                twice.AsSpan(i, count).CopyTo(particles[((plane * n + rows[i]) * Tile)..]);
            }
        }
    }
}
