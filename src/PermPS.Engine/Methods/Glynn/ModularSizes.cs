using System.Numerics;
using PermPS.Bounds;
using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Methods.Glynn;

/// <summary>How an integer block fits the modular kernel, whose doubles must stay exact.</summary>
/// <param name="Group">How many column sums multiply exactly.</param>
/// <param name="HasSmallSums">No column sum exceeds n, as the specialised kernels need.</param>
internal readonly record struct ModularSizes(int ModulusBits, int ModulusCount, int Group, bool HasSmallSums)
{
    /// <summary>A modulus lies just below its power of two, and so holds this much less than its bits.</summary>
    private const double LostBits = 0.01;

    public static ModularSizes Of(PlainBlock block, SignLayout layout)
    {
        const int ExactBits = GlynnKernel.ExactBits;
        double largestSum = LargestColumnSum(layout.Matrix) + block.Slack;
        int group = 0;
        for (double product = largestSum; product <= 1L << ExactBits && group < block.Size; product *= largestSum)
        {
            group++;
        }

        // Larger entries are reduced first, by moduli so small that n residues still sum within the limit.
        int modulusBits = group > 0 ? ExactBits : ExactBits - 1 - BitOperations.Log2((uint)block.Size - 1);
        double paddingBits = Elementary.Log(WideNumber.Factorial(block.Slack)) / Elementary.Log2;
        double bitsWithSign = Bregman.Bits(block.Matrix) + paddingBits + 1;
        int count = (int)(bitsWithSign / (modulusBits - LostBits)) + 1;
        return new ModularSizes(modulusBits, count, Math.Max(1, group), largestSum <= block.Size);
    }

    private static double LargestColumnSum(Matrix matrix)
    {
        double[] sums = new double[matrix.ColumnCount];
        for (int k = 0; k < matrix.NonZeroCount; k++)
        {
            sums[matrix.Pattern.Column[k]] += Math.Abs(matrix.Real[k]);
        }

        return sums.Max();
    }
}
