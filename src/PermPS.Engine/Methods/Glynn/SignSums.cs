using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PermPS.Kernels;

namespace PermPS.Methods.Glynn;

/// <summary>
/// The column sums that the kernels multiply. Entries are integers, or in each column multiples of one power of two that sum to under 2^53 of it,
/// so every sum is exact and none drifts.
/// </summary>
internal sealed class SignSums
{
    private const int LaneCount = GlynnKernel.LaneCount;

    private readonly SignLayout layout;
    private readonly double[][] rows;
    private readonly int width;
    private readonly AlignedBuffer<double> low;
    private readonly double[] middle,
        high,
        bases;

    /// <param name="rows">By their numbers in the layout.</param>
    public SignSums(SignLayout layout, double[][] rows)
    {
        (this.layout, this.rows, width) = (layout, rows, rows[layout.Fixed].Length);
        Minus = new int[layout.High.Length];
        low = new AlignedBuffer<double>(width * GlynnKernel.Pitch);
        for (int j = 0; j < width; j++)
        {
            Span<double> lanes = low.Span.Slice(j * GlynnKernel.Pitch, LaneCount);
            lanes[0] = rows[layout.Low[0]][j];
            for (int bit = 1, filled = 1; bit < layout.Low.Length; bit++, filled *= 2)
            {
                double entry = rows[layout.Low[bit]][j];
                for (int lane = 0; lane < filled; lane++)
                {
                    (lanes[lane], lanes[filled + lane]) = (lanes[lane] + entry, lanes[lane] - entry);
                }
            }
        }

        // In Gray-code order, backwards, so that signs alternate and the last base has only plus signs.
        int count = 1 << layout.Middle.Length;
        middle = new double[count * width];
        high = new double[Math.Min(count, 8) * width];
        bases = new double[count * width];
        for (int step = 0; step < count; step++)
        {
            Span<double> sums = middle.AsSpan((count - 1 - step) * width, width);
            for (int bit = 0; bit < layout.Middle.Length; bit++)
            {
                Add(sums, sums, ((step ^ step >> 1) >> bit & 1) == 0 ? 1 : -1, rows[layout.Middle[bit]]);
            }
        }
    }

    public ReadOnlySpan<double> Low => low.Span;

    public ReadOnlySpan<double> Bases => bases;

    /// <summary>How many minus signs each class of high rows has in the current batch.</summary>
    public int[] Minus { get; }

    /// <summary>The kernel's sums for this lane count with this sign.</summary>
    public static int LaneSign(int lane) => 1 - 2 * (BitOperations.PopCount((uint)lane) & 1);

    /// <summary>(-1)^k C(m, k) for each class of high rows.</summary>
    public static T[][] Weights<T>(SignLayout layout, Func<BigInteger, T> convert) =>
        Array.ConvertAll(layout.High, rows =>
        {
            var weights = new T[rows.Count + 1];
            BigInteger weight = 1;
            for (int k = 0; k <= rows.Count; weight = weight * (k - rows.Count) / ++k)
            {
                weights[k] = convert(weight);
            }

            return weights;
        });

    public void Enter(long batch)
    {
        rows[layout.Fixed].CopyTo(high, 0);
        for (int c = 0; c < Minus.Length; c++)
        {
            (int row, int count) = layout.High[c];
            (batch, Minus[c]) =
                count == 1 ? (batch >> 1, (int)(batch & 1)) : (batch / (count + 1), (int)(batch % (count + 1)));
            Add(high.AsSpan(0, width), high, count - 2 * Minus[c], rows[row]);
        }

        // Eight bases at a time make a run of whole vectors, whatever the width.
        for (int at = width; at < high.Length; at *= 2)
        {
            high.AsSpan(0, at).CopyTo(high.AsSpan(at));
        }

        for (int at = 0; at < bases.Length; at += high.Length)
        {
            Add(bases.AsSpan(at, high.Length), high, 1, middle.AsSpan(at));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Span<double> sums, ReadOnlySpan<double> start, double times, ReadOnlySpan<double> row)
    {
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(sums);
        ReadOnlySpan<Vector<double>> starts = MemoryMarshal.Cast<double, Vector<double>>(start)[..vectors.Length],
            rows = MemoryMarshal.Cast<double, Vector<double>>(row)[..vectors.Length];
        for (int k = 0; k < vectors.Length; k++)
        {
            vectors[k] = starts[k] + times * rows[k];
        }

        for (int j = vectors.Length * Vector<double>.Count; j < sums.Length; j++)
        {
            sums[j] = start[j] + times * row[j];
        }
    }
}
