using System.Numerics;
using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Glynn;

/// <summary>
/// Glynn's formula for integers, modulo enough coprime numbers that their product exceeds twice a proven bound.
/// A work unit is a range of batches, under every modulus.
/// </summary>
internal sealed class ModularGlynnPlan : BlockPlan<PlainBlock>
{
    private readonly SignLayout layout;
    private readonly GlynnKernel kernel;
    private readonly int group;
    private readonly long[] moduli;

    public ModularGlynnPlan(BlockTask<PlainBlock> task, Recipe recipe, SignLayout layout, ModularSizes sizes)
        : base(task.Block, recipe)
    {
        this.layout = layout;
        group = sizes.Group;
        kernel = new GlynnKernel(task.InstructionSet, Block.Size, specialise: sizes.HasSmallSums);
        Kernel = kernel.Name;
        moduli = Residues.Moduli(sizes.ModulusBits, sizes.ModulusCount);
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

            residues[k] = Halve(residues[k], moduli[k], times: Block.Size - 1);
        }

        BigInteger ordersOfPadding = Residues.FallingFactorial(Block.Slack, Block.Slack);
        return Answer.Of(Residues.Join(residues, moduli) / ordersOfPadding);
    }

    /// <summary>The modulus is odd, so adding it makes an odd residue even.</summary>
    private static long Halve(long residue, long modulus, int times)
    {
        for (int done = 0; done < times; done++)
        {
            residue = (residue + (residue & 1) * modulus) / 2;
        }

        return residue;
    }

    private long Sum(int unit, long modulus, IWorkContext context)
    {
        var signs = new SignSums(layout, Rows(modulus));
        long[][] weights = SignSums.Weights(layout, weight => (long)(weight % modulus));
        double[] sums = new double[GlynnKernel.LaneCount];
        long total = 0;
        (long first, long end) = layout.Range(unit, Recipe.Units);
        for (long batch = first; batch < end; batch++)
        {
            context.Pulse();
            signs.Enter(batch);
            kernel.SumModulo(modulus, group, signs.Low, signs.Bases, layout.Lanes, sums);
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

    /// <summary>The rows in full, each entry reduced, and then the padding's row of ones.</summary>
    private double[][] Rows(long modulus)
    {
        Matrix matrix = layout.Matrix;
        double[][] rows = new double[matrix.RowCount + 1][];
        for (int i = 0; i < matrix.RowCount; i++)
        {
            rows[i] = new double[layout.Size];
            for (int k = matrix.Pattern.Start[i]; k < matrix.Pattern.Start[i + 1]; k++)
            {
                bool isReduced = Math.Abs(matrix.Real[k]) < modulus;
                rows[i][matrix.Pattern.Column[k]] = isReduced ? matrix.Real[k] : (long)(matrix.At(k).Integer % modulus);
            }
        }

        rows[^1] = new double[layout.Size];
        Array.Fill(rows[^1], 1);
        return rows;
    }
}
