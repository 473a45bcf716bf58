using System.Runtime.CompilerServices;
using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Glynn;

/// <summary>Glynn's formula in floating point, real or complex. A work unit is a range of batches.</summary>
internal sealed class GlynnPlan : BlockPlan<PlainBlock>
{
    /// <summary>Past this, terms cancel by more than the compensated sums can bear.</summary>
    public const int LargestSize = 64;

    /// <summary>
    /// With fewer rows, the real kernel's terms could cancel within themselves and hide their rounding.
    /// Such a block takes no time as a complex one.
    /// </summary>
    private const int SmallestReal = 10;

    /// <summary>The rounding error that one batch may add, relative to the least that the sum can be.</summary>
    private const double ToleratedShare = 4e-12;

    /// <summary>A complex product rounds more often than a real one.</summary>
    private const double ComplexRoundings = 1.5;

    private readonly SignLayout layout;
    private readonly GlynnRows rows;
    private readonly GlynnKernel kernel;
    private readonly double[][] weights;

    /// <summary>The rounding error of a batch, relative to the sum of its terms' magnitudes.</summary>
    private readonly double batchError;

    /// <summary>A batch with a larger error is done again with twice the digits.</summary>
    private readonly double toleratedError = double.PositiveInfinity;

    public GlynnPlan(BlockTask<PlainBlock> task, Recipe recipe, SignLayout layout)
        : base(task.Block, recipe)
    {
        int n = Block.Size;
        this.layout = layout;
        rows = new GlynnRows(Block, layout, planes: RunsAsReal(Block) ? 1 : 2);
        kernel = new GlynnKernel(task.InstructionSet, n);
        Kernel = kernel.Name;
        weights = SignSums.Weights(layout, weight => (double)weight);

        // The roundings of a product, and those of summing a batch, add like random numbers.
        // This allows for over four standard deviations.
        batchError = (3 * Math.Sqrt(n) + 8) * Answer.Epsilon * (Block.Matrix.IsComplex ? ComplexRoundings : 1);
        if (Block.Matrix.IsNonNegative && RunsAsReal(Block))
        {
            // By van der Waerden, the terms of a non-negative block sum to about n! (2/n)^n / 4 or more.
            WideNumber leastSum = rows.Unit * WideNumber.Factorial(n) * ((WideNumber)(2.0 / n)).Pow(n);
            toleratedError = ToleratedShare * (double)leastSum;
        }
    }

    public static SignLayout LayoutOf(PlainBlock block) => SignLayout.Of(block, RunsAsReal(block));

    /// <returns>
    /// The real and imaginary sums in two parts each, the sum of the terms' magnitudes, and that of the batches'
    /// squared errors.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[] Run(int unit, IWorkContext context)
    {
        var signs = new SignSums(layout, rows.Rows);
        double[] sums = new double[3 * GlynnKernel.LaneCount];
        CompensatedSum real = default;
        CompensatedSum imaginary = default;
        double magnitudes = 0;
        double squaredErrors = 0;
        (long first, long end) = layout.Range(unit, Recipe.Units);
        for (long batch = first; batch < end; batch++)
        {
            context.Pulse();
            signs.Enter(batch);
            kernel.Sum(complex: layout.Lifted is null, signs.Low, signs.Bases, layout.Lanes, sums);
            double weight = signs.BatchWeight(weights);
            (double batchReal, double batchImaginary, double batchMagnitude) = AddLanes(sums);
            double magnitude = batchMagnitude * Math.Abs(weight);
            magnitudes += magnitude;
            double error = batchError * magnitude;
            if (error > toleratedError)
            {
                AddPrecisely(ref real, weight, signs);
                continue;
            }

            real.AddProduct(weight, batchReal);
            imaginary.AddProduct(weight, batchImaginary);
            squaredErrors += error * error;
        }

        return [real.High, real.Low, imaginary.High, imaginary.Low, magnitudes, squaredErrors];
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        CompensatedSum real = default;
        CompensatedSum imaginary = default;
        double magnitudes = 0;
        double squaredErrors = 0;
        foreach (double[] outcome in outcomes)
        {
            real.Add(outcome[0], outcome[1]);
            imaginary.Add(outcome[2], outcome[3]);
            magnitudes += outcome[4];
            squaredErrors += outcome[5];
        }

        // Rounding the entries moves a non-negative permanent by a few roundings each. With signs it moves every term.
        double n = Block.Size;
        double entryRoundings = Block.Matrix.IsNonNegative
            ? (2 * n * n + 8 * n) * Math.Abs(real.Value)
            : 8 * n * Math.Sqrt(n) * magnitudes;
        double error = Math.Sqrt(squaredErrors) + Answer.Epsilon * entryRoundings;
        return Answer.Of(new WideComplex(real.Value, imaginary.Value) * rows.Factor, error * rows.Factor.Magnitude);
    }

    private static bool RunsAsReal(PlainBlock block) => !block.Matrix.IsComplex && block.Size >= SmallestReal;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Real, double Imaginary, double Magnitude) AddLanes(double[] sums)
    {
        double real = 0;
        double imaginary = 0;
        double magnitude = 0;
        for (int lane = layout.Lanes - 1; lane >= 0; lane--)
        {
            real += SignSums.LaneSign(lane) * sums[lane];
            imaginary += SignSums.LaneSign(lane) * sums[GlynnKernel.LaneCount + lane];
            magnitude += sums[2 * GlynnKernel.LaneCount + lane];
        }

        return (real, imaginary, magnitude);
    }

    /// <summary>The few batches whose signs nearly all agree hold the huge terms that cancel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPrecisely(ref CompensatedSum sum, double weight, SignSums signs)
    {
        int n = layout.Size;
        int baseCount = signs.Bases.Length / n;
        for (int step = 0; step < baseCount; step++)
        {
            ReadOnlySpan<double> high = signs.Bases.Slice((baseCount - 1 - step) * n, n);
            int stepSign = step % 2 == 0 ? 1 : -1;
            for (int lane = 0; lane < layout.Lanes; lane++)
            {
                for (int side = 1; side >= -1; side -= 2)
                {
                    int sign = side * SignSums.LaneSign(lane) * stepSign;
                    CompensatedSum term = PreciseTerm(high, signs.Low[lane..], side, sign);
                    sum.AddProduct(weight, term.High, term.Low);
                }
            }
        }
    }

    /// <summary>The sum of the products of the column sums that leave out one, with twice the digits.</summary>
    /// <param name="side">Whether the low sums are added to the high ones or taken away.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static CompensatedSum PreciseTerm(
        ReadOnlySpan<double> high,
        ReadOnlySpan<double> low,
        double side,
        double sign
    )
    {
        double product = sign;
        double productRest = 0;
        CompensatedSum leftOut = default;
        for (int j = 0; j < high.Length; j++)
        {
            double factor = high[j] + side * low[j * GlynnKernel.Pitch];
            CompensatedSum before = leftOut;
            leftOut = default;
            leftOut.Add(product, productRest);
            leftOut.AddProduct(factor, before.High, before.Low);

            double rounded = product * factor;
            productRest = productRest * factor + Math.FusedMultiplyAdd(product, factor, -rounded);
            product = rounded;
        }

        return leftOut;
    }
}
