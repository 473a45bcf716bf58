using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Kernels;

/// <summary>The kernels of <see cref="SweepKernel"/> for columns of two bytes, which no shuffle can look up.</summary>
internal static unsafe class WideSweep
{
    private const int Tile = SweepKernel.Tile;

    /// <summary>What each four particles add to a toss.</summary>
    private static readonly Vector<int> Quarters = new(Enumerable.Range(0, Tile / 4).Select(g => g << 30).ToArray());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sweep(
        byte* tile,
        byte* levels,
        byte* noise,
        int* steps,
        int* chances,
        byte* heldEntries,
        ushort* counts,
        int sweeps,
        int n
    )
    {
        for (int row = 0; row < n - 1; row++)
        {
            LookUp(tile, levels, row, holder: row, heldEntries + row * Tile, n);
        }

        byte* entries = stackalloc byte[Tile];
        Vector<int> quarters = Quarters;
        int* step = steps;
        for (int* chance = chances; chance < chances + 2 * sweeps; chance += 2)
        {
            for (int row = 0; row < n - 1; row++, step += 2)
            {
                LookUp(tile, levels, row, holder: n - 1, entries, n);
                Vector<int> toss = new Vector<int>(step[1]) + quarters;
                Vector<byte> ifPlain = Wins(toss, chance[0]);
                Vector<byte> ifMarked = Wins(toss, chance[1]);
                for (int p = 0; p < Tile; p += Vector<byte>.Count)
                {
                    byte* held = heldEntries + row * Tile + p;
                    Vector<byte> own = Vector.Load(held);
                    Vector<byte> offered = Vector.Load(entries + p);
                    Vector<byte> free = (own | ifPlain) + (own & ifMarked);
                    Vector<byte> excess = Vector.Max(offered, free) - free;
                    Vector<byte> swap = Vector.LessThanOrEqual(excess, Vector.Load(noise + step[0] + p));
                    Vector.ConditionalSelect(swap, offered, own).Store(held);
                    Swap(tile + p, row, swap, n);
                    Add(own & Vector<byte>.One, counts + p);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Weigh(byte* tile, byte* table, int* sums, int n)
    {
        byte* entries = stackalloc byte[Tile];
        new Span<int>(sums, Tile).Clear();
        for (int row = 0; row < n - 1; row++)
        {
            LookUp(tile, table, row, holder: row, entries, n);
            for (int p = 0; p < Tile; p++)
            {
                sums[p] += entries[p];
            }
        }
    }

    /// <summary>A row's entries at the columns that the particles give the row <paramref name="holder"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LookUp(byte* tile, byte* table, int row, int holder, byte* entries, int n)
    {
        byte* ofRow = table + (nint)row * SweepKernel.StrideOf(n);
        byte* low = tile + holder * Tile;
        byte* high = low + n * Tile;
        for (nint p = 0; p < Tile; p++)
        {
            entries[p] = ofRow[low[p] | high[p] << 8];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> Wins(Vector<int> toss, int chance) =>
        Vector.AsVectorByte(Vector.GreaterThan(new Vector<int>(chance), toss)) & Vector<byte>.One;

    /// <summary>Swaps a row's columns with the holes in both planes, for the particles in the mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Swap(byte* particles, int row, Vector<byte> mask, int n)
    {
        for (int plane = 0; plane < 2; plane++)
        {
            byte* columns = particles + (plane * n + row) * Tile;
            byte* holes = particles + (plane * n + n - 1) * Tile;
            Vector<byte> held = Vector.Load(columns);
            Vector<byte> hole = Vector.Load(holes);
            Vector.ConditionalSelect(mask, hole, held).Store(columns);
            Vector.ConditionalSelect(mask, held, hole).Store(holes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Vector<byte> marks, ushort* counts)
    {
        Vector.Widen(marks, out Vector<ushort> lower, out Vector<ushort> upper);
        ushort* upperCounts = counts + Vector<ushort>.Count;
        (Vector.Load(counts) + lower).Store(counts);
        (Vector.Load(upperCounts) + upper).Store(upperCounts);
    }
}
