using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Glynn;

/// <summary>
/// The share of matchings that use each entry, from the derivatives of Glynn's formula. A term's products before and
/// after each column give its derivative by every column sum, so all n² minors cost a few permanents.
/// </summary>
internal sealed class GlynnGradient(PlainBlock block, SignLayout layout)
{
    /// <summary>Past this, plain sums lose digits that a probability shows.</summary>
    public const int LargestSize = 36;

    /// <summary>Each part keeps n² sums until all are done.</summary>
    private const int MostParts = 256;

    private const int Lanes = 4;
    private const int Pitch = GlynnKernel.Pitch / Lanes;

    private readonly GlynnRows rows = new(block, layout, planes: 1);
    private readonly int n = block.Size;

    public static double Seconds(SignLayout layout) =>
        Cost.Glynn.GradientSetup + Cost.Glynn.GradientOperation * layout.Operations;

    public double[] Marginals(IWorkContext context)
    {
        double seconds = Seconds(layout);
        int parts = Math.Min(MostParts, UnitSize.Count(seconds, layout.Batches));
        double[][] minors = new double[parts][];
        context.ForEach(parts, _ => seconds / parts, part => minors[part] = Minors(layout.Range(part, parts), context));

        // Equal rows share one derivative, which is summed over all of them. Each row's shares add up to 1.
        double[] shares = new double[layout.Matrix.NonZeroCount];
        foreach (List<int> members in layout.Classes)
        {
            int first = members[0];
            double WeightWith(int j) => rows.Rows[first][j] * minors.Sum(part => part[first * n + j]);
            double[] weights = [.. Enumerable.Range(0, n).Select(WeightWith)];
            double total = weights.Sum();
            foreach (int i in members)
            {
                foreach (int j in layout.Matrix.Pattern[i])
                {
                    shares[EntryOfBlock(i, j)] = Math.Clamp(weights[j] / total, 0, 1);
                }
            }
        }

        return shares;
    }

    private int EntryOfBlock(int i, int j) =>
        layout.IsTransposed ? block.Matrix.Pattern.Find(j, i) : block.Matrix.Pattern.Find(i, j);

    /// <summary>
    /// The derivatives of some batches by each entry: that by its column's sum, times its row's sign.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Minors((long First, long End) batches, IWorkContext context)
    {
        var signs = new SignSums(layout, rows.Rows);
        double[][] weights = SignSums.Weights(layout, weight => (double)weight);
        double[] minors = new double[rows.Rows.Length * n];
        double[] byBase = new double[n];
        double[] byBatch = new double[n];
        var byLane = new Vector256<double>[n * Pitch];
        var scratch = new Vector256<double>[3 * n];
        int baseCount = signs.Bases.Length / n;
        for (long batch = batches.First; batch < batches.End; batch++)
        {
            context.Pulse();
            signs.Enter(batch);
            double weight = signs.BatchWeight(weights);
            Array.Clear(byBatch);
            for (int step = 0; step < baseCount; step++)
            {
                ReadOnlySpan<double> high = signs.Bases.Slice((baseCount - 1 - step) * n, n);
                Differentiate(signs.Low, high, step % 2 == 0 ? weight : -weight, byBase, byLane, scratch);
                AddToRow(byBatch, 0, 1, byBase);
                for (int place = 0; place < layout.Middle.Length; place++)
                {
                    AddToRow(minors, layout.Middle[place], GrayCode.Sign(step, place), byBase);
                }
            }

            AddToRow(minors, layout.Fixed, 1, byBatch);
            for (int c = 0; c < layout.High.Length; c++)
            {
                AddToRow(minors, layout.High[c].Row, layout.High[c].Count - 2 * signs.Minus[c], byBatch);
            }
        }

        AddLowRows(minors, byLane);
        return minors;
    }

    /// <summary>
    /// The first low row has a plus in every lane. The bits of a lane's number are the others' minus signs.
    /// </summary>
    private void AddLowRows(double[] minors, Vector256<double>[] byLane)
    {
        for (int place = 0; place < layout.Low.Length; place++)
        {
            for (int j = 0; j < n; j++)
            {
                for (int lane = 0; lane < layout.Lanes; lane++)
                {
                    bool isMinus = (((2 * lane) >> place) & 1) == 1;
                    double derivative = byLane[j * Pitch + lane / Lanes][lane % Lanes];
                    minors[layout.Low[place] * n + j] += isMinus ? -derivative : derivative;
                }
            }
        }
    }

    private void AddToRow(double[] sums, int row, double times, double[] terms)
    {
        for (int j = 0; j < terms.Length; j++)
        {
            sums[row * n + j] += times * terms[j];
        }
    }

    /// <summary>
    /// Sets the derivatives of one base's terms by the base, and adds to those by each lane's low sums.
    /// </summary>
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
        Span<Vector256<double>> plusBefore = scratch.AsSpan(0, high.Length);
        Span<Vector256<double>> minusBefore = scratch.AsSpan(n, high.Length);
        Span<Vector256<double>> total = scratch.AsSpan(2 * n, high.Length);
        total.Clear();
        Vector256<double> laneSigns =
            layout.Lanes == 1 ? Vector256.Create(1.0, 0, 0, 0) : Vector256.Create(1.0, -1, -1, 1);
        for (int v = 0; v * Lanes < layout.Lanes; v++)
        {
            // Forwards: the products of the columns before each.
            Vector256<double> plus = laneSigns * (weight * SignSums.LaneSign(v));
            Vector256<double> minus = -plus;
            for (int j = 0; j < high.Length; j++)
            {
                plusBefore[j] = plus;
                minusBefore[j] = minus;
                plus *= Vector256.Create(high[j]) + low[j * Pitch + v];
                minus *= Vector256.Create(high[j]) - low[j * Pitch + v];
            }

            // Backwards: times the products of the columns after it.
            plus = Vector256<double>.One;
            minus = Vector256<double>.One;
            for (int j = high.Length - 1; j >= 0; j--)
            {
                Vector256<double> ofPlus = plusBefore[j] * plus;
                Vector256<double> ofMinus = minusBefore[j] * minus;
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
