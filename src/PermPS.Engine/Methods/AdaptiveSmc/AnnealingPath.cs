using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Reduce;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>The targets between the complete graph and a block, as tables of levels for the kernels.</summary>
internal sealed class AnnealingPath
{
    /// <summary>The level of a row's best entry. If that is marked, it starts its stage at 0.</summary>
    public const int TopLevel = 1;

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
    /// Writes a stage's table, in which the entries that the stage deepens are marked.
    /// What spills past a row's end is overwritten by the next row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteLevels(Stage stage, Span<byte> table)
    {
        var cap = new Vector<short>((short)stage.Cap);
        for (int i = 0; i < stage.RowLevels.Length; i++)
        {
            var lift = new Vector<short>(stage.RowLevels[i]);

            // Two vectors of shorts narrow to one of bytes.
            for (int x = 0; x < Size; x += Vector<byte>.Count)
            {
                int at = i * Stride + x;
                int half = Vector<short>.Count;
                Vector<short> lowerAdded = new Vector<short>(stage.ColumnLevels, x) - lift;
                Vector<short> upperAdded = new Vector<short>(stage.ColumnLevels, x + half) - lift;
                Vector<ushort> lower = Encode(new Vector<short>(depths, at), cap, lowerAdded);
                Vector<ushort> upper = Encode(new Vector<short>(depths, at + half), cap, upperAdded);
                Vector.Narrow(lower, upper).CopyTo(table[at..]);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ushort> Encode(Vector<short> depths, Vector<short> cap, Vector<short> added)
    {
        Vector<short> levels = Vector.Min(depths, cap) + added;

        // A comparison gives -1 for true.
        Vector<short> marked = levels + levels + Vector.GreaterThanOrEqual(depths, cap);
        return Vector.AsVectorUInt16(Vector.Min(marked, new Vector<short>(2 * Levels.DeepestInTable)));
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
