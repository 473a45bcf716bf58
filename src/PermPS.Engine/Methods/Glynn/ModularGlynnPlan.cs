using System.Numerics;
using PermPS.Bounds;
using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Glynn;

/// <summary>
/// Glynn's formula for integers, modulo enough coprime numbers that their product exceeds twice a proven bound.
/// A work unit is a range of batches, under every modulus.
/// </summary>
internal sealed class ModularGlynnPlan : BlockPlan
{
    private readonly SignLayout layout;
    private readonly GlynnKernel kernel;
    private readonly Sizes sizes;
    private readonly long[] moduli;

    public ModularGlynnPlan(Block block, Recipe recipe, InstructionSet set)
        : base(block, recipe)
    {
        layout = SignLayout.Of(block);
        sizes = Sizes.Of(block, layout);
        kernel = new GlynnKernel(set, block.Size, specialise: sizes.IsSmall);
        Kernel = kernel.Name;
        moduli = Residues.Moduli(sizes.ModulusBits, sizes.Count);
    }

    public static Recipe Forecast(Block block, SignLayout layout)
    {
        Sizes sizes = Sizes.Of(block, layout);
        double perModulus =
            3e-6
            + layout.Operations * (6e-11 + 2.5e-10 / sizes.Group)
            + (sizes.Group == 1 ? 1e-8 * sizes.Count * block.Size : 0);
        return UnitSize.Divide(Algorithm.ModularGlynn, sizes.Count * perModulus, layout.Batches);
    }

    public override double[] Run(int unit, IWorkContext context) =>
        Array.ConvertAll(moduli, modulus => (double)Sum(unit, modulus, context));

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        long[] residues = new long[moduli.Length];
        for (int k = 0; k < moduli.Length; k++)
        {
            foreach (double[] outcome in outcomes)
            {
                residues[k] = (residues[k] + (long)outcome[k]) % moduli[k];
            }

            for (int halved = 1; halved < Block.Size; halved++)
            {
                residues[k] = (residues[k] + (residues[k] & 1) * moduli[k]) / 2;
            }
        }

        return Answer.Of(Residues.Join(residues, moduli) / Residues.FallingFactorial(Block.Slack, Block.Slack));
    }

    private long Sum(int unit, long modulus, IWorkContext context)
    {
        var signs = new SignSums(layout, Rows(modulus));
        long[][] weights = SignSums.Weights(layout, weight => (long)(weight % modulus));
        double[] sums = new double[GlynnKernel.LaneCount];
        long total = 0;
        for ((long batch, long end) = layout.Range(unit, Recipe.Units); batch < end; batch++)
        {
            context.Pulse();
            signs.Enter(batch);
            kernel.SumModulo(modulus, sizes.Group, signs.Low, signs.Bases, layout.Lanes, sums);
            long sum = 0;
            for (int lane = layout.Lanes - 1; lane >= 0; lane--)
            {
                sum += SignSums.LaneSign(lane) * (long)sums[lane];
            }

            for (int c = 0; c < weights.Length; c++)
            {
                long weight = weights[c][signs.Minus[c]];
                sum = weight is 1 or -1 ? sum * weight : (long)((Int128)sum * weight % modulus);
            }

            total = (total + sum) % modulus;
        }

        return total;
    }

    private double[][] Rows(long modulus)
    {
        Matrix matrix = layout.Matrix;
        double[][] rows = new double[matrix.RowCount + 1][];
        for (int i = 0; i < matrix.RowCount; i++)
        {
            rows[i] = new double[layout.Size];
            for (int k = matrix.Pattern.Start[i]; k < matrix.Pattern.Start[i + 1]; k++)
            {
                rows[i][matrix.Pattern.Column[k]] =
                    Math.Abs(matrix.Real[k]) < modulus ? matrix.Real[k] : (long)(matrix.At(k).Integer % modulus);
            }
        }

        Array.Fill(rows[^1] = new double[layout.Size], 1);
        return rows;
    }

    /// <param name="Group">How many column sums multiply exactly.</param>
    /// <param name="IsSmall">No column sum exceeds n, as the specialised kernels need.</param>
    private readonly record struct Sizes(int ModulusBits, int Count, int Group, bool IsSmall)
    {
        public static Sizes Of(Block block, SignLayout layout)
        {
            const int Exact = GlynnKernel.ExactBits;
            Matrix matrix = layout.Matrix;
            double[] sums = new double[block.Size];
            for (int k = 0; k < matrix.NonZeroCount; k++)
            {
                sums[matrix.Pattern.Column[k]] += Math.Abs(matrix.Real[k]);
            }

            double largest = sums.Max() + block.Slack;
            int group = 0;
            for (double product = largest; product <= 1L << Exact && group < block.Size; product *= largest)
            {
                group++;
            }

            // Larger entries are reduced first, by moduli so small that n residues still sum within the limit.
            int bits = group > 0 ? Exact : Exact - 1 - BitOperations.Log2((uint)block.Size - 1);
            double needed =
                Bregman.Bits(block.Matrix) + Elementary.Log(WideNumber.Factorial(block.Slack)) / Elementary.Log2 + 1;
            return new Sizes(bits, (int)(needed / (bits - 0.01)) + 1, Math.Max(1, group), largest <= block.Size);
        }
    }
}
