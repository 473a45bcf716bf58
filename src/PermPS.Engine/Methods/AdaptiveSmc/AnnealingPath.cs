using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Reduce;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// One target. Entry (i, x) has the level min(depth(i, x), Cap) + ColumnLevels[x] - RowLevels[i], and at most 255.
/// A particle's weight is the product of the activities in all rows but the pinned one.
/// </summary>
/// <param name="Cap">No entry lies deeper. At 0 the graph is complete.</param>
/// <param name="ColumnLevels">The learnt hole weights: a deeper column is left as the hole more often.</param>
/// <param name="RowLevels">Lift each row's best entry to the top, so that moves are accepted as often as they can be.</param>
internal sealed record Stage(int Cap, short[] ColumnLevels, short[] RowLevels)
{
    public int Sweeps { get; set; }
}

/// <summary>The targets between the complete graph and a block, as tables of levels for the kernels.</summary>
internal sealed class AnnealingPath
{
    /// <summary>The level of a row's best entry. A move that was always accepted would only rotate the matching.</summary>
    public const int TopLevel = 2;

    private readonly short[] depths;

    public AnnealingPath(ScaledBlock block, int stride)
    {
        Block = block;
        Stride = stride;
        int n = Size;
        double[] entries = new double[n],
            tops = new double[n];
        for (int i = 0; i < n; i++)
        {
            block.CopyRow(i, entries);
            tops[i] = entries.Max();
        }

        // The flattest row is pinned: the closing step then finds the hole on one of its entries most often.
        PinnedRow = Array.IndexOf(tops, tops.Min());
        depths = new short[(n - 1) * stride + Vector<byte>.Count];
        Tops = [.. Enumerable.Range(0, n).Select(i => tops[BlockRow(i)])];
        for (int i = 0; i < n - 1; i++)
        {
            block.CopyRow(BlockRow(i), entries);
            for (int x = 0; x < n; x++)
            {
                depths[i * stride + x] = (short)(entries[x] == 0 ? Levels.Deepest : Levels.Of(entries[x] / Tops[i]));
            }
        }

        First = CreateStage(0, new short[n]);
    }

    public ScaledBlock Block { get; }

    public int Size => Block.Size;

    public int Stride { get; }

    public int PinnedRow { get; }

    /// <summary>The largest entry of each row. Depths count from it.</summary>
    public double[] Tops { get; }

    public Stage First { get; }

    /// <summary>The pinned row trades places with the last.</summary>
    public int BlockRow(int row) =>
        row == Size - 1 ? PinnedRow
        : row == PinnedRow ? Size - 1
        : row;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Stage CreateStage(int cap, ReadOnlySpan<short> columnLevels)
    {
        short[] columns = new short[Stride + Vector<byte>.Count],
            rows = new short[Size - 1];
        Array.Fill(columns, (short)(4 * Levels.Deepest));
        columnLevels.CopyTo(columns);
        for (int i = 0; i < rows.Length; i++)
        {
            var least = new Vector<short>(short.MaxValue);
            for (int x = 0; x < Size; x += Vector<short>.Count)
            {
                least = Vector.Min(
                    least,
                    Vector.Min(new Vector<short>(depths, i * Stride + x), new Vector<short>((short)cap))
                        + new Vector<short>(columns, x)
                );
            }

            int lowest = short.MaxValue;
            for (int lane = 0; lane < Vector<short>.Count; lane++)
            {
                lowest = Math.Min(lowest, least[lane]);
            }

            rows[i] = (short)(lowest - TopLevel);
        }

        return new Stage(cap, columns, rows);
    }

    /// <summary>Writes a stage's levels less 128. What spills past a row's end is overwritten by the next row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void WriteLevels(Stage stage, Span<byte> table)
    {
        int n = Size,
            stride = Stride,
            half = Vector<short>.Count;
        Vector<short> cap = new((short)stage.Cap),
            deepest = new(sbyte.MaxValue);
        fixed (
            short* depth = depths,
                columns = stage.ColumnLevels
        )
        fixed (byte* levels = table[..depths.Length])
        {
            for (int i = 0; i < n - 1; i++)
            {
                var lift = new Vector<short>((short)(stage.RowLevels[i] + 128));
                for (int x = 0, at = i * stride; x < n; x += 2 * half, at += 2 * half)
                {
                    Vector<short> low = Vector.Min(Vector.Load(depth + at), cap) + Vector.Load(columns + x) - lift;
                    Vector<short> high =
                        Vector.Min(Vector.Load(depth + at + half), cap) + Vector.Load(columns + x + half) - lift;
                    Vector.Narrow(Vector.Min(low, deepest), Vector.Min(high, deepest)).Store((sbyte*)levels + at);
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
            Vector<short> low = Vector.GreaterThan(new Vector<short>(depths, at), limit);
            Vector<short> high = Vector.GreaterThan(new Vector<short>(depths, at + Vector<short>.Count), limit);
            Vector.AsVectorByte(-Vector.Narrow(low, high)).CopyTo(table[at..]);
        }
    }
}
