using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Kernels;

/// <summary>
/// Moves and weighs a tile of 128 matchings. Byte <c>128 i + p</c> of a tile is the column that particle p gives row i,
/// and the last row holds the hole. Above 256 rows a second plane of n rows holds the high bytes.
/// A table has n - 1 rows, <see cref="Stride"/> bytes apart.
/// </summary>
[Kernels("Sweep", 2, 64)]
internal sealed unsafe partial class SweepKernel
{
    public const int Tile = 128;
    public const int ByteColumns = 256;

    private readonly int n;
    private readonly delegate* <byte*, byte*, sbyte*, int*, int, int, void> sweep;
    private readonly delegate* <byte*, byte*, int*, int, void> weigh;

    /// <param name="specialise">False takes the general kernel at any size, to measure what specialising gains.</param>
    public SweepKernel(InstructionSet set, int n, bool specialise = true)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(n, 2);
        this.n = n;
        bool wide = n > ByteColumns;
        sweep = wide ? &SweepWide : FindSweep(set, specialise ? n : 0);
        weigh = wide ? &WeighWide : FindWeigh(set, specialise ? n : 0);
        Name = Processor.KernelName(wide ? InstructionSet.Portable : set, n, specialise && IsSpecialised(n));
    }

    public string Name { get; }

    public int Stride => (n + 15) & ~15;

    public int TileLength => Tile * (n > ByteColumns ? 2 * n : n);

    /// <summary>Includes room for the widest vector to read past the last row.</summary>
    public int TableLength => (n - 1) * Stride + 64;

    /// <summary>
    /// Sweeps the rows once for every n - 1 offsets. At step t, particle p swaps that row's column with its hole
    /// unless the hole's level in that row exceeds <c>noise[offsets[t] + p]</c>. Both compare as signed bytes.
    /// </summary>
    /// <param name="offsets">Each must leave a tile of noise after it.</param>
    public void Sweep(Span<byte> tile, ReadOnlySpan<byte> levels, ReadOnlySpan<sbyte> noise, ReadOnlySpan<int> offsets)
    {
        fixed (
            byte* columns = tile[..TileLength],
                table = levels[..TableLength]
        )
        fixed (sbyte* draws = noise[..Tile])
        fixed (int* starts = offsets)
        {
            sweep(columns, table, draws, starts, offsets.Length / (n - 1), n);
        }
    }

    /// <summary>Sums each particle's entries of the table. Levels are logarithms, so this is the product that weighs it.</summary>
    public void Weigh(ReadOnlySpan<byte> tile, ReadOnlySpan<byte> table, Span<int> sums)
    {
        fixed (
            byte* columns = tile[..TileLength],
                entries = table[..TableLength]
        )
        fixed (int* results = sums[..Tile])
        {
            weigh(columns, entries, results, n);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SweepWide(byte* tile, byte* levels, sbyte* noise, int* offsets, int sweeps, int n)
    {
        int stride = (n + 15) & ~15,
            high = n * Tile;
        byte* holes = tile + (n - 1) * Tile,
            entries = stackalloc byte[Tile];
        for (int step = 0, i = 0; step < sweeps * (n - 1); step++, i = i == n - 2 ? 0 : i + 1)
        {
            byte* row = levels + (nint)i * stride,
                columns = tile + i * Tile;
            for (int p = 0; p < Tile; p++)
            {
                entries[p] = row[holes[p] | holes[high + p] << 8];
            }

            for (int p = 0; p < Tile; p += Vector<byte>.Count)
            {
                Vector<byte> stay = Vector.AsVectorByte(
                    Vector.GreaterThan(Vector.Load((sbyte*)entries + p), Vector.Load(noise + offsets[step] + p))
                );
                for (int at = p; at < 2 * high; at += high)
                {
                    Vector<byte> held = Vector.Load(columns + at),
                        hole = Vector.Load(holes + at);
                    Vector.ConditionalSelect(stay, held, hole).Store(columns + at);
                    Vector.ConditionalSelect(stay, hole, held).Store(holes + at);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WeighWide(byte* tile, byte* table, int* sums, int n)
    {
        int stride = (n + 15) & ~15,
            high = n * Tile;
        new Span<int>(sums, Tile).Clear();
        for (int i = 0; i < n - 1; i++)
        {
            byte* row = table + (nint)i * stride,
                columns = tile + i * Tile;
            for (int p = 0; p < Tile; p++)
            {
                sums[p] += row[columns[p] | columns[high + p] << 8];
            }
        }
    }
}
