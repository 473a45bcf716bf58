using System.Runtime.CompilerServices;
using PermPS.Methods.Shared.Smc;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// The step from the last stage to the block itself. It gives the hole to the pinned row and weighs each matching by its
/// true entries over its activities, which undoes the cap, the hole weights and the rounding to levels, all at once.
/// </summary>
internal sealed class Closing
{
    /// <summary>Sweeps between two rounds.</summary>
    public const int Sweeps = 3;

    private readonly int n;
    private readonly double[] ratios,
        holeWeights;
    private readonly WideNumber factor;

    public Closing(AnnealingPath path, Stage last)
    {
        n = path.Size;
        ratios = new double[(n - 1) * n];
        holeWeights = new double[n];
        byte[] table = new byte[(n - 1) * path.Stride + 64];
        path.WriteLevels(last, table);

        // The first stage gives each of the n! matchings the top level in every row.
        factor = path.Block.Factor * WideNumber.Factorial(n) * Levels.Power((long)AnnealingPath.TopLevel * (n - 1));
        for (int i = 0; i < n - 1; i++)
        {
            Span<double> row = ratios.AsSpan(i * n, n);
            path.Block.CopyRow(path.BlockRow(i), row);
            for (int x = 0; x < n; x++)
            {
                int level = table[i * path.Stride + x] ^ 0x80;
                row[x] =
                    row[x] == 0
                        ? 0
                        : (double)(
                            row[x] / path.Tops[i] * Levels.Power(last.ColumnLevels[x] - last.RowLevels[i] - level)
                        );
            }

            factor *= path.Tops[i] * Levels.Power(last.RowLevels[i]);
        }

        path.Block.CopyRow(path.PinnedRow, holeWeights);
        for (int x = 0; x < n; x++)
        {
            holeWeights[x] *= (double)Levels.Power(last.ColumnLevels[x]);
            factor /= Levels.Power(last.ColumnLevels[x]);
        }

        double sum = holeWeights.Sum();
        Noise = Math.Max(0, n * holeWeights.Sum(weight => weight / sum * (weight / sum)) - 1);
    }

    /// <summary>The relative variance that one round has from where the hole is, if the hole weights are right.</summary>
    public double Noise { get; }

    /// <summary>The permanent, given the last stage's normaliser, averaged over some rounds of moving and weighing.</summary>
    public WideNumber Estimate(Swarm swarm, double[] weights, WideNumber normaliser, int rounds, IWorkContext context)
    {
        int[] starts = new int[weights.Length + 1];
        double[] shares = new double[weights.Length + 1];
        double total = 0;
        for (int round = 0; round < rounds; round++)
        {
            context.Pulse();
            swarm.Sweep(Sweeps);
            total += Weigh(swarm, weights, starts, shares);
        }

        return factor * normaliser * (total / rounds / weights.Sum());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Weigh(Swarm swarm, double[] weights, int[] starts, double[] shares)
    {
        ReadOnlySpan<byte> tiles = swarm.Tiles;
        int n = this.n,
            kept = 0;
        for (int p = 0; p < weights.Length; p++)
        {
            int start = starts[kept] = swarm.Start(p);
            double share = shares[kept] = weights[p] * holeWeights[Swarm.Column(tiles, n, start, n - 1)];
            kept += BitConverter.DoubleToInt64Bits(share) > 0 ? 1 : 0;
        }

        // Rows are the outer loop, so that no multiplication waits for the one before it.
        Span<double> products = shares.AsSpan(0, kept);
        for (int i = 0; i < n - 1; i++)
        {
            ReadOnlySpan<double> row = ratios.AsSpan(i * n, n);
            for (int k = 0; k < products.Length; k++)
            {
                products[k] *= row[Swarm.Column(tiles, n, starts[k], i)];
            }
        }

        return SmcDriver.Moments(products).Sum;
    }
}
