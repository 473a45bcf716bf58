using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PermPS.Kernels;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Glynn;

/// <summary>
/// The share of matchings that use each entry, from the derivatives of Glynn's formula. A term's products before and after
/// each column give its derivative by every column sum, so all n² minors cost a few permanents.
/// </summary>
internal sealed class GlynnGradient
{
    /// <summary>Past this, plain sums lose digits that a probability shows.</summary>
    public const int LargestSize = 36;

    private const int Lanes = 4,
        Pitch = GlynnKernel.Pitch / Lanes;

    private readonly Block block;
    private readonly SignLayout layout;
    private readonly GlynnRows rows;
    private readonly int n;

    public GlynnGradient(Block block)
    {
        (this.block, n, layout) = (block, block.Size, SignLayout.Of(block));
        rows = new GlynnRows(block, layout, planes: 1);
    }

    public static double Seconds(Block block) =>
        block.Size > LargestSize ? double.PositiveInfinity : 1e-4 + 3.5e-10 * SignLayout.Of(block).Operations;

    public double[] Shares(IWorkContext context)
    {
        int parts = Math.Min(256, UnitSize.Divide(Algorithm.Glynn, Seconds(block), layout.Batches).Units);
        var sums = new double[parts][];
        context.ForEach(
            parts,
            _ => Seconds(block) / parts,
            part => sums[part] = Minors(layout.Range(part, parts), context)
        );

        // Equal rows share one derivative, which is summed over all of them. Each row's shares add up to 1.
        Matrix matrix = layout.Matrix;
        double[] shares = new double[matrix.NonZeroCount];
        foreach (List<int> members in layout.Classes)
        {
            double[] row =
            [
                .. Enumerable
                    .Range(0, n)
                    .Select(j => rows.Rows[members[0]][j] * sums.Sum(sum => sum[members[0] * n + j])),
            ];
            double total = row.Sum();
            foreach (int i in members)
            {
                foreach (int j in matrix.Pattern[i])
                {
                    shares[layout.IsTransposed ? block.Matrix.Pattern.Find(j, i) : matrix.Pattern.Find(i, j)] =
                        Math.Clamp(row[j] / total, 0, 1);
                }
            }
        }

        return shares;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Minors((long First, long End) batches, IWorkContext context)
    {
        var signs = new SignSums(layout, rows.Rows);
        double[][] weights = SignSums.Weights(layout, weight => (double)weight);
        double[] minors = new double[rows.Rows.Length * n],
            byBase = new double[n],
            byBatch = new double[n];
        Vector256<double>[] byLane = new Vector256<double>[n * Pitch],
            scratch = new Vector256<double>[3 * n];
        int count = signs.Bases.Length / n;
        for (long batch = batches.First; batch < batches.End; batch++)
        {
            context.Pulse();
            signs.Enter(batch);
            double weight = weights
                .Select((ofClass, c) => ofClass[signs.Minus[c]])
                .Aggregate(1.0, (product, next) => product * next);
            Array.Clear(byBatch);
            for (int step = 0; step < count; step++)
            {
                Differentiate(
                    signs.Low,
                    signs.Bases.Slice((count - 1 - step) * n, n),
                    step % 2 == 0 ? weight : -weight,
                    byBase,
                    byLane,
                    scratch
                );
                Add(byBatch, 0, 1, byBase);
                for (int bit = 0; bit < layout.Middle.Length; bit++)
                {
                    Add(minors, layout.Middle[bit], ((step ^ step >> 1) >> bit & 1) == 0 ? 1 : -1, byBase);
                }
            }

            Add(minors, layout.Fixed, 1, byBatch);
            for (int c = 0; c < layout.High.Length; c++)
            {
                Add(minors, layout.High[c].Row, layout.High[c].Count - 2 * signs.Minus[c], byBatch);
            }
        }

        for (int bit = 0; bit < layout.Low.Length; bit++)
        {
            for (int at = 0; at < n * layout.Lanes; at++)
            {
                (int j, int lane) = Math.DivRem(at, layout.Lanes);
                minors[layout.Low[bit] * n + j] +=
                    (1 - 2 * (2 * lane >> bit & 1)) * byLane[j * Pitch + lane / Lanes][lane % Lanes];
            }
        }

        return minors;
    }

    private void Add(double[] sums, int row, double times, double[] terms)
    {
        for (int j = 0; j < terms.Length; j++)
        {
            sums[row * n + j] += times * terms[j];
        }
    }

    /// <summary>The derivatives of one base's terms by the base, and added to those by each lane's low sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate(
        ReadOnlySpan<double> lowSums,
        ReadOnlySpan<double> high,
        double weight,
        double[] byBase,
        Vector256<double>[] byLane,
        Vector256<double>[] scratch
    )
    {
        ReadOnlySpan<Vector256<double>> low = MemoryMarshal.Cast<double, Vector256<double>>(lowSums);
        Span<Vector256<double>> plusBefore = scratch.AsSpan(0, high.Length),
            minusBefore = scratch.AsSpan(n, high.Length),
            total = scratch.AsSpan(2 * n, high.Length);
        total.Clear();
        for (int v = 0; v * Lanes < layout.Lanes; v++)
        {
            Vector256<double> plus =
                    (layout.Lanes == 1 ? Vector256.Create(1.0, 0, 0, 0) : Vector256.Create(1.0, -1, -1, 1))
                    * (weight * SignSums.LaneSign(v)),
                minus = -plus;
            for (int j = 0; j < high.Length; j++)
            {
                (plusBefore[j], minusBefore[j]) = (plus, minus);
                plus *= Vector256.Create(high[j]) + low[j * Pitch + v];
                minus *= Vector256.Create(high[j]) - low[j * Pitch + v];
            }

            plus = minus = Vector256<double>.One;
            for (int j = high.Length - 1; j >= 0; j--)
            {
                Vector256<double> ofPlus = plusBefore[j] * plus,
                    ofMinus = minusBefore[j] * minus;
                total[j] += ofPlus + ofMinus;
                byLane[j * Pitch + v] += ofPlus - ofMinus;
                plus *= Vector256.Create(high[j]) + low[j * Pitch + v];
                minus *= Vector256.Create(high[j]) - low[j * Pitch + v];
            }
        }

        for (int j = 0; j < high.Length; j++)
        {
            byBase[j] = total[j][0] + total[j][1] + (total[j][2] + total[j][3]);
        }
    }
}
