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
internal sealed class GurvitsPlan : BlockPlan<PlainBlock>
{
    /// <summary>A running product is rescaled outside this range, well before a double would overflow.</summary>
    private const double SmallestProduct = 1e-100;
    private const double LargestProduct = 1e100;

    private readonly BlockTask<PlainBlock> task;
    private readonly TermBound terms;

    public GurvitsPlan(BlockTask<PlainBlock> task, Recipe recipe)
        : base(task.Block, recipe)
    {
        this.task = task;
        terms = new TermBound(Block);
        Method = PermanentMethod.Gurvits;
        Kernel = "scalar";
    }

    public override bool IsSample => true;

    public override double[] Run(int unit, IWorkContext context)
    {
        RandomStream random = task.Key.Branch(unit).Open();
        long count = Recipe.ParticlesOf(unit);
        double[] signs = new double[Block.Size];
        WideComplex total = default;
        for (long term = 0; term < count; term++)
        {
            context.Pulse();
            total += RandomTerm(signs, random);
        }

        return Outcome.Of(count, total.Real, total.Imaginary);
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        double count = 0;
        WideComplex sum = default;
        foreach (double[] outcome in outcomes)
        {
            count += (double)Outcome.Number(outcome);
            sum += new WideComplex(Outcome.Number(outcome, 1), Outcome.Number(outcome, 2));
        }

        // The real and the imaginary part each get half of the risk.
        double parts = Block.Matrix.IsComplex ? 2 : 1;
        WideNumber radius = terms.Largest * Math.Sqrt(2 * parts * Elementary.Log(2 * parts / task.Risk) / count);
        return Answer.Of(sum * (terms.Factor / count), radius * terms.Factor) with { IsExact = false };
    }

    /// <param name="signs">Room for a sign for each column.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WideComplex RandomTerm(double[] signs, RandomStream random)
    {
        double sign = 1;
        double paddingSum = 0;
        for (int j = 0; j < signs.Length; j++)
        {
            signs[j] = 1 - 2 * (long)(random.NextBits() >> 63);
            sign *= signs[j];
            paddingSum += signs[j] * terms.Padding[j];
        }

        Pattern pattern = Block.Matrix.Pattern;
        Complex[] entries = terms.Entries;
        WideNumber scale = ((WideNumber)paddingSum).Pow(Block.Slack);
        Complex product = sign;
        for (int i = 0; i < pattern.RowCount; i++)
        {
            Complex sum = 0;
            for (int k = pattern.Start[i]; k < pattern.Start[i + 1]; k++)
            {
                sum += entries[k] * signs[pattern.Column[k]];
            }

            product *= sum;
            double size = Math.Abs(product.Real) + Math.Abs(product.Imaginary);
            if (size is (> 0 and < SmallestProduct) or > LargestProduct)
            {
                product /= size;
                scale *= size;
            }
        }

        return new WideComplex(product.Real, product.Imaginary) * scale;
    }
}
