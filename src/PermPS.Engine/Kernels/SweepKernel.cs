using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Kernels;

/// <summary>
/// Moves and weighs matchings in tiles of 128. Byte <c>128 i + p</c> of a tile is the column that particle p gives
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

    /// <summary>Where a sweep keeps the entries that the rows hold. It is laid out as the tiles are.</summary>
    [ThreadStatic]
    private static AlignedBuffer<byte> scratch;

    private readonly int n;
    private readonly delegate* <byte*, byte*, byte*, int*, int*, byte*, ushort*, int, int, void> sweep;
    private readonly delegate* <byte*, byte*, int*, int, void> weigh;

    /// <param name="specialise">False takes the general kernel at any size, to measure what specialising gains.</param>
    public SweepKernel(InstructionSet set, int n, bool specialise = true)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(n, 2);
        this.n = n;
        bool wide = n > ByteColumns;
        int kernelSize = specialise ? n : Processor.GeneralSize;
        sweep = wide ? &WideSweep.Sweep : FindSweep(set, kernelSize);
        weigh = wide ? &WideSweep.Weigh : FindWeigh(set, kernelSize);
        Name = Processor.KernelName(wide ? InstructionSet.Portable : set, n, IsSpecialised(kernelSize));
        Width = set == InstructionSet.Avx512 && !wide ? 2 * Tile : Tile;
    }

    public string Name { get; }

    public int Size => n;

    /// <summary>The particles of one call: as many whole tiles, one after the other, as fill four vectors.</summary>
    public int Width { get; }

    public int Stride => StrideOf(n);

    public int TileLength => Tile * (n > ByteColumns ? 2 * n : n);

    public int TableLength => (n - 1) * Stride + TablePadding;

    private int LengthOfTiles => Width / Tile * TileLength;

    /// <summary>
    /// Sweeps the rows once for each pair of chances, and weighs as it goes. At a step, particle p swaps that row's
    /// column with its hole unless the hole's entry in the row exceeds the sum of three things: the entry that the row
    /// holds, <c>noise[step.Offset + p]</c>, and 1 if the particle wins the toss. An odd entry is called marked.
    /// </summary>
    /// <param name="levels">None may be 255.</param>
    /// <param name="steps">n - 1 for each sweep. Each offset must leave noise for every particle after it.</param>
    /// <param name="counts">Gets the marked entries that each particle held before each sweep, all added up.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(
        Span<byte> tiles,
        ReadOnlySpan<byte> levels,
        ReadOnlySpan<byte> noise,
        ReadOnlySpan<SweepStep> steps,
        ReadOnlySpan<TossChances> chances,
        Span<int> counts
    )
    {
        // No count exceeds the steps, so it fits 16 bits.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(steps.Length, ushort.MaxValue);
        ushort* narrow = stackalloc ushort[2 * Tile];
        new Span<ushort>(narrow, Width).Clear();
        if (scratch.Span.Length < LengthOfTiles)
        {
            scratch = new AlignedBuffer<byte>(LengthOfTiles);
        }

        fixed (byte* columns = tiles[..LengthOfTiles])
        fixed (byte* table = levels[..TableLength])
        fixed (byte* draws = noise[..Width])
        fixed (SweepStep* allSteps = steps[..(chances.Length * (n - 1))])
        fixed (TossChances* allChances = chances)
        fixed (byte* heldEntries = scratch.Span)
        fixed (int* results = counts[..Width])
        {
            sweep(columns, table, draws, (int*)allSteps, (int*)allChances, heldEntries, narrow, chances.Length, n);
            for (int p = 0; p < Width; p += Vector<ushort>.Count)
            {
                Vector.Widen(Vector.Load(narrow + p), out Vector<uint> lower, out Vector<uint> upper);
                lower.Store((uint*)results + p);
                upper.Store((uint*)results + p + Vector<uint>.Count);
            }
        }
    }

    /// <summary>
    /// Sums each particle's entries of the table. Levels are logarithms, so this is the product that weighs it.
    /// </summary>
    public void Weigh(ReadOnlySpan<byte> tiles, ReadOnlySpan<byte> table, Span<int> sums)
    {
        fixed (byte* columns = tiles[..LengthOfTiles])
        fixed (byte* entries = table[..TableLength])
        fixed (int* results = sums[..Width])
        {
            weigh(columns, entries, results, n);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StrideOf(int n) => (n + RowAlignment - 1) & -RowAlignment;
}

/// <summary>The random numbers of one row's visit.</summary>
/// <param name="Offset">Where the noise is read.</param>
/// <param name="Toss">
/// Uniform over all integers. Particle p adds p / 4 quarters of their range, and wins if that is below its chance.
/// Spreading the tosses so keeps the swarm as a whole from having luck.
/// </param>
internal readonly record struct SweepStep(int Offset, int Toss);

/// <summary>What a toss must stay below in one sweep, by the entry that the row holds.</summary>
internal readonly record struct TossChances(int IfPlain, int IfMarked);
