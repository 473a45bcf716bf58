using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Gurvits;

/// <summary>
/// The mean of Π_j δ_j Π_i Σ_j a_ij δ_j over random signs δ. No term exceeds a known bound,
/// so Hoeffding's inequality gives an additive interval that needs no estimate of the variance.
/// </summary>
internal sealed class GurvitsPlan : BlockPlan
{
    private readonly StreamKey key;
    private readonly TermBound terms;
    private readonly double risk;

    /// <param name="risk">The chance with which this block's interval may miss.</param>
    public GurvitsPlan(Block block, Recipe recipe, double risk, StreamKey key)
        : base(block, recipe) => (terms, this.risk, this.key, Kernel) = (new TermBound(block), risk, key, "scalar");

    public override bool IsSample => true;

    public static double TermSeconds(Block block) => 2e-9 * block.Matrix.NonZeroCount + 2e-8 * block.Size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[] Run(int unit, IWorkContext context)
    {
        Pattern pattern = Block.Matrix.Pattern;
        RandomStream random = key.Branch(unit).Open();
        long count = Recipe.ParticlesOf(unit);
        double[] signs = new double[Block.Size];
        Complex[] entries = terms.Entries;
        WideComplex total = default;
        for (long term = 0; term < count; term++)
        {
            context.Pulse();
            double sign = 1,
                padding = 0;
            for (int j = 0; j < signs.Length; j++)
            {
                sign *= signs[j] = 1 - 2 * (long)(random.NextBits() >> 63);
                padding += signs[j] * terms.Padding[j];
            }

            WideNumber scale = ((WideNumber)padding).Pow(Block.Slack);
            Complex product = sign;
            for (int i = 0; i < pattern.RowCount; i++)
            {
                Complex sum = 0;
                for (int k = pattern.Start[i]; k < pattern.Start[i + 1]; k++)
                {
                    sum += entries[k] * signs[pattern.Column[k]];
                }

                product *= sum;
                if (Math.Abs(product.Real) + Math.Abs(product.Imaginary) is > 0 and (< 1e-100 or > 1e100) and var size)
                {
                    (product, scale) = (product / size, scale * size);
                }
            }

            total += new WideComplex(product.Real, product.Imaginary) * scale;
        }

        return Outcome.Of(count, total.Real, total.Imaginary);
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        double count = outcomes.Sum(outcome => (double)Outcome.Number(outcome)),
            parts = Block.Matrix.IsComplex ? 2 : 1;
        WideComplex sum = outcomes.Aggregate(default(WideComplex), (total, outcome) =>
            total + new WideComplex(Outcome.Number(outcome, 1), Outcome.Number(outcome, 2))
        );
        WideNumber radius = terms.Largest * Math.Sqrt(2 * parts * Elementary.Log(2 * parts / risk) / count);
        return Answer.Of(sum * (terms.Factor / count), radius * terms.Factor) with { IsExact = false };
    }
}
