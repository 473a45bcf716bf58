using System.Runtime.CompilerServices;
using PermPS.Kernels;
using PermPS.Methods.Shared.Smc;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// The step from the last stage to the block itself. It gives the hole to the pinned row and weighs each matching by
/// its true entries over its activities. That undoes the cap, the hole weights and the rounding to levels, all at once.
/// </summary>
internal sealed class Closing
{
    /// <summary>Sweeps between two rounds.</summary>
    public const int Sweeps = 3;

    private readonly int n;

    /// <summary>Each true entry over its activity, for all rows but the pinned one.</summary>
    private readonly double[] ratios;

    /// <summary>What a matching gains when the pinned row takes its hole, by column.</summary>
    private readonly double[] holeWeights;

    /// <summary>What all matchings share, and so is left out of the ratios.</summary>
    private readonly WideNumber factor;

    public Closing(AnnealingPath path, Stage last)
    {
        n = path.Size;
        ratios = FindRatios(path, last);
        holeWeights = FindHoleWeights(path, last);
        factor = FindFactor(path, last);

        double sum = holeWeights.Sum();
        double squaredShares = holeWeights.Sum(weight => weight / sum * (weight / sum));
        Noise = Math.Max(0, n * squaredShares - 1);
    }

    /// <summary>One round's relative variance from where the hole is, if the hole weights are right.</summary>
    public double Noise { get; }

    /// <summary>The permanent, given the last stage's normaliser: a mean over rounds of moving and weighing.</summary>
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

    private static double[] FindRatios(AnnealingPath path, Stage last)
    {
        int n = path.Size;
        byte[] table = new byte[(n - 1) * path.Stride + SweepKernel.TablePadding];
        path.WriteLevels(last, table);

        double[] ratios = new double[(n - 1) * n];
        for (int i = 0; i < n - 1; i++)
        {
            Span<double> row = ratios.AsSpan(i * n, n);
            path.Block.CopyRow(path.BlockRow(i), row);
            for (int x = 0; x < n; x++)
            {
                int level = Levels.FromTable(table[i * path.Stride + x]);
                int depth = level - last.ColumnLevels[x] + last.RowLevels[i];
                row[x] = row[x] == 0 ? 0 : (double)(row[x] / path.Tops[i] * Levels.Power(-depth));
            }
        }

        return ratios;
    }

    private static double[] FindHoleWeights(AnnealingPath path, Stage last)
    {
        double[] weights = new double[path.Size];
        path.Block.CopyRow(path.PinnedRow, weights);
        for (int x = 0; x < weights.Length; x++)
        {
            weights[x] *= (double)Levels.Power(last.ColumnLevels[x]);
        }

        return weights;
    }

    private static WideNumber FindFactor(AnnealingPath path, Stage last)
    {
        // The first stage gives each of the n! matchings the top level in every row.
        int n = path.Size;
        WideNumber firstActivity = Levels.Power((long)AnnealingPath.TopLevel * (n - 1));
        WideNumber factor = path.Block.Factor * WideNumber.Factorial(n) * firstActivity;
        for (int i = 0; i < n - 1; i++)
        {
            factor *= path.Tops[i] * Levels.Power(last.RowLevels[i]);
        }

        for (int x = 0; x < n; x++)
        {
            factor /= Levels.Power(last.ColumnLevels[x]);
        }

        return factor;
    }

    /// <summary>The sum of the closed matchings' weights. The last two arguments are scratch space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Weigh(Swarm swarm, double[] weights, int[] starts, double[] shares)
    {
        ReadOnlySpan<byte> tiles = swarm.Tiles;
        int n = this.n;

        // Only particles whose hole the pinned row can take are kept. Each is written, and then counted or not,
        // which needs no branch.
        int kept = 0;
        for (int p = 0; p < weights.Length; p++)
        {
            int start = swarm.Start(p);
            int hole = Swarm.Column(tiles, n, start, n - 1);
            double share = weights[p] * holeWeights[hole];
            starts[kept] = start;
            shares[kept] = share;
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
