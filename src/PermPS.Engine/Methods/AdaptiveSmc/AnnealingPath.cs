using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Reduce;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>The targets between the complete graph and a block, as tables of levels for the kernels.</summary>
internal sealed class AnnealingPath
{
    /// <summary>
    /// The level of a row's best entry. A move that was always accepted would only rotate the matching.
    /// </summary>
    public const int TopLevel = 2;

    /// <summary>The level of the columns that pad a row to whole vectors: too deep to be any row's best.</summary>
    private const short PaddingLevel = 4 * Levels.Deepest;

    /// <summary>How many levels each entry lies below the largest of its row. The pinned row has none.</summary>
    private readonly short[] depths;

    public AnnealingPath(ScaledBlock block, int stride)
    {
        Block = block;
        Stride = stride;
        double[] blockTops = LargestOfEachRow(block);

        // The flattest row is pinned: the closing step then finds the hole on one of its entries most often.
        PinnedRow = Array.IndexOf(blockTops, blockTops.Min());
        Tops = [.. Enumerable.Range(0, Size).Select(i => blockTops[BlockRow(i)])];
        depths = MeasureDepths();
        First = CreateStage(cap: 0, columnLevels: new short[Size]);
    }

    public ScaledBlock Block { get; }

    public int Size => Block.Size;

    public int Stride { get; }

    public int PinnedRow { get; }

    /// <summary>The largest entry of each row. Depths count from it.</summary>
    public double[] Tops { get; }

    public Stage First { get; }

    /// <summary>The pinned row trades places with the last.</summary>
    public int BlockRow(int row)
    {
        int last = Size - 1;
        if (row == last)
        {
            return PinnedRow;
        }

        return row == PinnedRow ? last : row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Stage CreateStage(int cap, ReadOnlySpan<short> columnLevels)
    {
        short[] paddedColumnLevels = new short[Stride + Vector<byte>.Count];
        Array.Fill(paddedColumnLevels, PaddingLevel);
        columnLevels.CopyTo(paddedColumnLevels);

        short[] rowLevels = new short[Size - 1];
        for (int i = 0; i < rowLevels.Length; i++)
        {
            rowLevels[i] = (short)(BestLevel(i, cap, paddedColumnLevels) - TopLevel);
        }

        return new Stage(cap, paddedColumnLevels, rowLevels);
    }

    /// <summary>
    /// Writes a stage's levels less <see cref="Levels.ByteBias"/>.
    /// What spills past a row's end is overwritten by the next row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void WriteLevels(Stage stage, Span<byte> table)
    {
        int n = Size;
        int stride = Stride;
        int half = Vector<short>.Count;
        var cap = new Vector<short>((short)stage.Cap);
        var deepest = new Vector<short>(sbyte.MaxValue);
        fixed (short* allDepths = depths)
        fixed (short* columns = stage.ColumnLevels)
        fixed (byte* allLevels = table[..depths.Length])
        {
            for (int i = 0; i < n - 1; i++)
            {
                short* depth = allDepths + i * stride;
                sbyte* levels = (sbyte*)allLevels + i * stride;
                var lift = new Vector<short>((short)(stage.RowLevels[i] + Levels.ByteBias));

                // Two vectors of shorts narrow to one of bytes.
                for (int x = 0; x < n; x += 2 * half)
                {
                    var lower = Vector.Min(Vector.Load(depth + x), cap) + Vector.Load(columns + x) - lift;
                    var upper = Vector.Min(Vector.Load(depth + x + half), cap) + Vector.Load(columns + x + half) - lift;
                    Vector.Narrow(Vector.Min(lower, deepest), Vector.Min(upper, deepest)).Store(levels + x);
                }
            }
        }
    }

    /// <summary>Writes 1 for each entry that lies deeper than the cap, and so is still too active.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteCapped(int cap, Span<byte> table)
    {
        var limit = new Vector<short>((short)cap);
        for (int at = 0; at < (Size - 1) * Stride; at += Vector<byte>.Count)
        {
            Vector<short> lower = Vector.GreaterThan(new Vector<short>(depths, at), limit);
            Vector<short> upper = Vector.GreaterThan(new Vector<short>(depths, at + Vector<short>.Count), limit);

            // A comparison gives -1 for true.
            Vector<sbyte> ones = -Vector.Narrow(lower, upper);
            Vector.AsVectorByte(ones).CopyTo(table[at..]);
        }
    }

    private static double[] LargestOfEachRow(ScaledBlock block)
    {
        double[] entries = new double[block.Size];
        double[] largest = new double[block.Size];
        for (int i = 0; i < largest.Length; i++)
        {
            block.CopyRow(i, entries);
            largest[i] = entries.Max();
        }

        return largest;
    }

    private short[] MeasureDepths()
    {
        int n = Size;
        double[] entries = new double[n];
        short[] measured = new short[(n - 1) * Stride + Vector<byte>.Count];
        for (int i = 0; i < n - 1; i++)
        {
            Block.CopyRow(BlockRow(i), entries);
            for (int x = 0; x < n; x++)
            {
                int depth = entries[x] == 0 ? Levels.Deepest : Levels.Of(entries[x] / Tops[i]);
                measured[i * Stride + x] = (short)depth;
            }
        }

        return measured;
    }

    /// <summary>The least level in a row, before the row is lifted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestLevel(int row, int cap, short[] columnLevels)
    {
        var limit = new Vector<short>((short)cap);
        var bestOfLane = new Vector<short>(short.MaxValue);
        for (int x = 0; x < Size; x += Vector<short>.Count)
        {
            Vector<short> cappedDepths = Vector.Min(new Vector<short>(depths, row * Stride + x), limit);
            bestOfLane = Vector.Min(bestOfLane, cappedDepths + new Vector<short>(columnLevels, x));
        }

        int best = short.MaxValue;
        for (int lane = 0; lane < Vector<short>.Count; lane++)
        {
            best = Math.Min(best, bestOfLane[lane]);
        }

        return best;
    }
}
