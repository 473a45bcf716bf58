using System.Runtime.CompilerServices;
using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Glynn;

/// <summary>Glynn's formula in floating point, real or complex. A work unit is a range of batches.</summary>
internal sealed class GlynnPlan : BlockPlan
{
    /// <summary>Past this, terms cancel by more than the compensated sums can bear.</summary>
    public const int LargestSize = 64;

    private readonly SignLayout layout;
    private readonly GlynnRows rows;
    private readonly GlynnKernel kernel;
    private readonly double[][] weights;
    private readonly double roundings,
        tolerated;

    public GlynnPlan(Block block, Recipe recipe, InstructionSet set)
        : base(block, recipe)
    {
        int n = block.Size;
        layout = SignLayout.Of(block, Lifts(block));
        rows = new GlynnRows(block, layout, planes: Lifts(block) ? 1 : 2);
        kernel = new GlynnKernel(set, n);
        Kernel = kernel.Name;
        weights = SignSums.Weights(layout, weight => (double)weight);

        // The roundings of a product, and those of summing a batch, add like random numbers. This allows over four standard deviations.
        roundings = (3 * Math.Sqrt(n) + 8) * Answer.Epsilon * (block.Matrix.IsComplex ? 1.5 : 1);

        // By van der Waerden, the terms of a non-negative block sum to about n! (2/n)^n / 4 or more.
        tolerated =
            block.Matrix.IsNonNegative && Lifts(block)
                ? 4e-12 * (double)(rows.Unit * WideNumber.Factorial(n) * ((WideNumber)(2.0 / n)).Pow(n))
                : double.PositiveInfinity;
    }

    public static Recipe Forecast(Block block)
    {
        SignLayout layout = SignLayout.Of(block, Lifts(block));
        return UnitSize.Divide(
            Algorithm.Glynn,
            1e-5 + layout.Operations * (Lifts(block) ? 1e-10 : 1.8e-10),
            layout.Batches
        );
    }

    /// <returns>The real and imaginary sums in two parts each, the sum of the terms' magnitudes, and that of the batches' squared errors.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[] Run(int unit, IWorkContext context)
    {
        var signs = new SignSums(layout, rows.Rows);
        double[] sums = new double[3 * GlynnKernel.LaneCount];
        CompensatedSum real = default,
            imaginary = default;
        double magnitudes = 0,
            squares = 0;
        for ((long batch, long end) = layout.Range(unit, Recipe.Units); batch < end; batch++)
        {
            context.Pulse();
            signs.Enter(batch);
            kernel.Sum(complex: layout.Lifted is null, signs.Low, signs.Bases, layout.Lanes, sums);

            double weight = 1,
                re = 0,
                im = 0,
                size = 0;
            for (int c = 0; c < weights.Length; c++)
            {
                weight *= weights[c][signs.Minus[c]];
            }

            for (int lane = layout.Lanes - 1; lane >= 0; lane--)
            {
                re += SignSums.LaneSign(lane) * sums[lane];
                im += SignSums.LaneSign(lane) * sums[GlynnKernel.LaneCount + lane];
                size += sums[2 * GlynnKernel.LaneCount + lane];
            }

            magnitudes += size *= Math.Abs(weight);
            if (roundings * size > tolerated)
            {
                AddPrecisely(ref real, weight, signs);
                continue;
            }

            real.AddProduct(weight, re);
            imaginary.AddProduct(weight, im);
            squares += roundings * size * (roundings * size);
        }

        return [real.High, real.Low, imaginary.High, imaginary.Low, magnitudes, squares];
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        CompensatedSum real = default,
            imaginary = default;
        double magnitudes = 0,
            squares = 0,
            n = Block.Size;
        foreach (double[] outcome in outcomes)
        {
            real.Add(outcome[0], outcome[1]);
            imaginary.Add(outcome[2], outcome[3]);
            (magnitudes, squares) = (magnitudes + outcome[4], squares + outcome[5]);
        }

        // Rounding the entries moves a non-negative permanent by a few roundings each. With signs it moves every term.
        double fromEntries =
            Answer.Epsilon
            * (
                Block.Matrix.IsNonNegative
                    ? (2 * n * n + 8 * n) * Math.Abs(real.Value)
                    : 8 * n * Math.Sqrt(n) * magnitudes
            );
        return Answer.Of(
            new WideComplex(real.Value, imaginary.Value) * rows.Factor,
            (Math.Sqrt(squares) + fromEntries) * rows.Factor.Magnitude
        );
    }

    /// <summary>With few terms, the real kernel's could cancel within themselves and hide their rounding. Such a block takes no time as a complex one.</summary>
    private static bool Lifts(Block block) => !block.Matrix.IsComplex && block.Size >= 10;

    /// <summary>The few batches whose signs nearly all agree hold the huge terms that cancel. They are redone with twice the digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPrecisely(ref CompensatedSum sum, double weight, SignSums signs)
    {
        int n = layout.Size,
            count = signs.Bases.Length / n;
        ReadOnlySpan<double> low = signs.Low;
        for (int b = 0; b < count; b++)
        {
            ReadOnlySpan<double> start = signs.Bases.Slice((count - 1 - b) * n, n);
            for (int term = 0; term < 2 * layout.Lanes; term++)
            {
                double side = 1 - 2 * (term & 1),
                    high = side * SignSums.LaneSign(term >> 1) * (1 - 2 * (b & 1)),
                    rest = 0;
                CompensatedSum leftOut = default;
                for (int j = 0; j < n; j++)
                {
                    double factor = start[j] + side * low[j * GlynnKernel.Pitch + (term >> 1)],
                        product = high * factor;
                    (CompensatedSum before, leftOut) = (leftOut, default);
                    leftOut.Add(high, rest);
                    leftOut.AddProduct(factor, before.High, before.Low);
                    (high, rest) = (product, rest * factor + Math.FusedMultiplyAdd(high, factor, -product));
                }

                sum.AddProduct(weight, leftOut.High, leftOut.Low);
            }
        }
    }
}
