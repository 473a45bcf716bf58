using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Kernels;

/// <summary>
/// Moves and weighs a tile of 128 matchings. Byte <c>128 i + p</c> of a tile is the column that particle p gives
/// row i, and the last row holds the hole. Above 256 rows a second plane of n rows holds the high bytes.
/// A table has n - 1 rows, <see cref="Stride"/> bytes apart.
/// </summary>
[Kernels("Sweep", 2, 64)]
internal sealed unsafe partial class SweepKernel
{
    /// <summary>How many particles move together.</summary>
    public const int Tile = 128;

    /// <summary>How many columns one byte can number.</summary>
    public const int ByteColumns = 256;

    /// <summary>Room after a table, so that the widest vector may read past its last row.</summary>
    public const int TablePadding = 64;

    /// <summary>A row of a table is a whole number of the narrowest vectors.</summary>
    private const int RowAlignment = 16;

    private readonly int n;
    private readonly delegate* <byte*, byte*, sbyte*, int*, int, int, void> sweep;
    private readonly delegate* <byte*, byte*, int*, int, void> weigh;

    /// <param name="specialise">False takes the general kernel at any size, to measure what specialising gains.</param>
    public SweepKernel(InstructionSet set, int n, bool specialise = true)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(n, 2);
        this.n = n;
        bool wide = n > ByteColumns;
        int kernelSize = specialise ? n : Processor.GeneralSize;
        sweep = wide ? &SweepWide : FindSweep(set, kernelSize);
        weigh = wide ? &WeighWide : FindWeigh(set, kernelSize);
        Name = Processor.KernelName(wide ? InstructionSet.Portable : set, n, IsSpecialised(kernelSize));
    }

    public string Name { get; }

    public int Stride => StrideOf(n);

    public int TileLength => Tile * (n > ByteColumns ? 2 * n : n);

    public int TableLength => (n - 1) * Stride + TablePadding;

    /// <summary>
    /// Sweeps the rows once for every n - 1 offsets. At step t, particle p swaps that row's column with its hole
    /// unless the hole's level in that row exceeds <c>noise[offsets[t] + p]</c>. Both compare as signed bytes.
    /// </summary>
    /// <param name="offsets">Each must leave a tile of noise after it.</param>
    public void Sweep(Span<byte> tile, ReadOnlySpan<byte> levels, ReadOnlySpan<sbyte> noise, ReadOnlySpan<int> offsets)
    {
        fixed (byte* columns = tile[..TileLength])
        fixed (byte* table = levels[..TableLength])
        fixed (sbyte* draws = noise[..Tile])
        fixed (int* starts = offsets)
        {
            sweep(columns, table, draws, starts, offsets.Length / (n - 1), n);
        }
    }

    /// <summary>
    /// Sums each particle's entries of the table. Levels are logarithms, so this is the product that weighs it.
    /// </summary>
    public void Weigh(ReadOnlySpan<byte> tile, ReadOnlySpan<byte> table, Span<int> sums)
    {
        fixed (byte* columns = tile[..TileLength])
        fixed (byte* entries = table[..TableLength])
        fixed (int* results = sums[..Tile])
        {
            weigh(columns, entries, results, n);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StrideOf(int n) => (n + RowAlignment - 1) & -RowAlignment;

    /// <summary>The sweep for columns of two bytes, which no shuffle can look up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SweepWide(byte* tile, byte* levels, sbyte* noise, int* offsets, int sweeps, int n)
    {
        int stride = StrideOf(n);
        int planeLength = n * Tile;
        byte* holes = tile + (n - 1) * Tile;
        byte* holeLevels = stackalloc byte[Tile];
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            for (int i = 0; i < n - 1; i++)
            {
                byte* row = levels + (nint)i * stride;
                for (int p = 0; p < Tile; p++)
                {
                    holeLevels[p] = row[holes[p] | holes[planeLength + p] << 8];
                }

                sbyte* draws = noise + offsets[sweep * (n - 1) + i];
                SwapWide(tile + i * Tile, holes, (sbyte*)holeLevels, draws, planeLength);
            }
        }
    }

    /// <summary>Swaps a row's columns with the holes in both planes, unless the level exceeds the noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SwapWide(byte* columns, byte* holes, sbyte* holeLevels, sbyte* draws, int planeLength)
    {
        for (int p = 0; p < Tile; p += Vector<byte>.Count)
        {
            Vector<sbyte> exceeds = Vector.GreaterThan(Vector.Load(holeLevels + p), Vector.Load(draws + p));
            Vector<byte> stay = Vector.AsVectorByte(exceeds);
            for (int at = p; at < 2 * planeLength; at += planeLength)
            {
                Vector<byte> held = Vector.Load(columns + at);
                Vector<byte> hole = Vector.Load(holes + at);
                Vector.ConditionalSelect(stay, held, hole).Store(columns + at);
                Vector.ConditionalSelect(stay, hole, held).Store(holes + at);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WeighWide(byte* tile, byte* table, int* sums, int n)
    {
        int stride = StrideOf(n);
        int planeLength = n * Tile;
        new Span<int>(sums, Tile).Clear();
        for (int i = 0; i < n - 1; i++)
        {
            byte* row = table + (nint)i * stride;
            byte* columns = tile + i * Tile;
            for (int p = 0; p < Tile; p++)
            {
                sums[p] += row[columns[p] | columns[planeLength + p] << 8];
            }
        }
    }
}
