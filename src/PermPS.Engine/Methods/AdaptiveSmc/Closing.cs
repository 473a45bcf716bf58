using System.Runtime.CompilerServices;
using PermPS.Kernels;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// The step from the last stage to the block itself. It gives the hole to the pinned row and weighs each matching by
/// its true entries over its activities. That undoes the cap, the hole weights and the rounding to levels, all at once.
/// The kernel guesses every particle's weight, and a sample in proportion to the guesses corrects their sum.
/// </summary>
internal sealed class Closing
{
    /// <summary>Sweeps between two rounds.</summary>
    public const int Sweeps = 2;

    /// <summary>One particle in so many gets its true weight. That trades time against the guesses' rounding.</summary>
    private const int ParticlesPerCheck = 64;

    /// <summary>Rounding to levels leaves a ratio at most half a level above 1.</summary>
    private const int QuartersAboveOne = 2;

    /// <summary>Matchings that lie further than this below a typical one all get the same guess.</summary>
    private const int QuartersBelowTypical = 512;

    private readonly int n;

    /// <summary>Each true entry over its activity, for all rows but the pinned one.</summary>
    private readonly double[] ratios;

    /// <summary>A table of those ratios in quarters of a level, for the kernel to sum.</summary>
    private readonly byte[] quarters;

    /// <summary>The weight of each sum of quarters. None is zero, so every matching can be picked.</summary>
    private readonly double[] guesses;

    /// <summary>What a matching gains when the pinned row takes its hole, by column.</summary>
    private readonly double[] holeWeights;

    /// <summary>What all matchings share, and so is left out of the ratios.</summary>
    private readonly WideNumber factor;

    public Closing(AnnealingPath path, Stage last)
    {
        n = path.Size;
        ratios = FindRatios(path, last);
        guesses = Levels.Powers(Math.Sqrt(Math.Sqrt(Levels.Ratio)), QuartersAboveOne * n + QuartersBelowTypical);
        quarters = RoundRatios(path.Stride);
        holeWeights = FindHoleWeights(path, last);
        factor = FindFactor(path, last);

        double sum = holeWeights.Sum();
        double squaredShares = holeWeights.Sum(weight => weight / sum * (weight / sum));
        Noise = Math.Max(0, n * squaredShares - 1);
    }

    /// <summary>One round's relative variance from where the hole is, if the hole weights are right.</summary>
    public double Noise { get; }

    /// <summary>The permanent, given the last stage's normaliser: a mean over rounds of moving and weighing.</summary>
    public WideNumber Estimate(Swarm swarm, SmcDriver driver, int rounds, RandomStream random)
    {
        double[] weights = driver.Weights;
        double[] runningSums = new double[weights.Length];
        double total = 0;
        for (int round = 0; round < rounds; round++)
        {
            swarm.Sweep(Sweeps);
            total += Weigh(swarm, weights, runningSums, random);
        }

        return factor * driver.Normaliser * (total / rounds / SmcDriver.Moments(weights).Sum);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Guess(double[] guesses, int quarters) =>
        (uint)quarters < (uint)guesses.Length ? guesses[quarters] : guesses[^1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte[] RoundRatios(int stride)
    {
        byte[] table = new byte[(n - 1) * stride + SweepKernel.TablePadding];
        for (int i = 0; i < n - 1; i++)
        {
            for (int x = 0; x < n; x++)
            {
                // Each level of a ratio's fourth power is a quarter of a level of the ratio.
                double lowered = ratios[i * n + x] * guesses[QuartersAboveOne];
                double squared = lowered * lowered;
                int depth = lowered == 0 ? byte.MaxValue : Levels.Of(squared * squared);
                table[i * stride + x] = (byte)Math.Min(depth, byte.MaxValue);
            }
        }

        return table;
    }

    /// <summary>An unbiased estimate of the sum of the closed matchings' weights.</summary>
    /// <param name="runningSums">Scratch space.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Weigh(Swarm swarm, double[] weights, double[] runningSums, RandomStream random)
    {
        ReadOnlySpan<int> sums = swarm.Weigh(quarters);
        double guessed = AddUpGuesses(swarm, weights, sums, runningSums);
        if (guessed == 0)
        {
            return 0;
        }

        int checks = 1 + weights.Length / ParticlesPerCheck;
        double corrections = 0;
        for (int check = 0; check < checks; check++)
        {
            int p = random.Pick(runningSums);
            corrections += ProductOfRatios(swarm.Tiles, p) / Guess(guesses, sums[p]);
        }

        return guessed * corrections / checks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddUpGuesses(Swarm swarm, double[] weights, ReadOnlySpan<int> sums, double[] runningSums)
    {
        double[] ofSum = guesses;
        double[] ofHole = holeWeights;
        ReadOnlySpan<ushort> holes = swarm.Tiles.Holes();
        double total = 0;
        for (int p = 0; p < weights.Length; p++)
        {
            total += weights[p] * ofHole[holes[p]] * Guess(ofSum, sums[p]);
            runningSums[p] = total;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ProductOfRatios(Tiles tiles, int p)
    {
        ReadOnlySpan<byte> particle = tiles.From(p);
        double[] all = ratios;
        double product = 1;
        for (int i = 0; i < n - 1; i++)
        {
            product *= all[i * n + tiles.Column(particle, i)];
        }

        return product;
    }
}
