using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PermPS.Kernels;
using PermPS.Methods.Shared.Lattice;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>What a pilot learnt. Islands follow it unchanged, which keeps their estimates unbiased.</summary>
/// <param name="Variance">The relative variance that one particle would have if the move mixed perfectly.</param>
/// <param name="Doubt">Why the stages may not lead to the block, if so.</param>
internal sealed record Schedule(
    AnnealingPath Path,
    IReadOnlyList<Stage> Stages,
    Closing Closing,
    int Rounds,
    double Variance,
    string? Doubt
)
{
    public long Sweeps => Stages.Sum(stage => stage.Sweeps + 1L) + (long)Rounds * Closing.Sweeps;
}

/// <summary>A small swarm that picks each stage from its own particles: how far to cool, the hole weights, and how long to move.</summary>
internal sealed class Pilot : Swarm
{
    /// <summary>The standard deviation of the log weight that a stage aims at.</summary>
    private const double StepLength = 0.2;

    /// <summary>Sweeps for each unit of step length, if every move were accepted.</summary>
    private const double Effort = 16;

    /// <summary>A count of holes must be off by this many standard deviations to be corrected.</summary>
    private const double Significance = 3;

    /// <summary>Annealing ends when a particle holds this many entries that are still too active.</summary>
    private const double LastCapped = 0.5;

    // These two keep the change of any level within 127.
    private const int LongestStep = 16,
        LargestCorrection = 24;
    private const int DeepestCap = 1024;
    private const int MostSweeps = 400;

    private readonly List<Stage> stages = [];
    private readonly short[] columnLevels;
    private readonly double[] visits,
        looks;
    private readonly byte[] before;
    private double capped,
        spread,
        acceptance = 0.75,
        variance;

    private Pilot(AnnealingPath path, SweepKernel kernel, int count, RandomStream random, IWorkContext context)
        : base(path, kernel, count, random, context)
    {
        columnLevels = new short[Size];
        visits = new double[Size];
        looks = new double[Size];
        before = new byte[Size * SweepKernel.Tile];
        CountCapped([.. Enumerable.Repeat(1.0, count)]);
    }

    public override bool AtLastTarget => capped < LastCapped || Stage.Cap >= DeepestCap;

    public static Schedule Learn(AnnealingPath path, SweepKernel kernel, int count, StreamKey key, IWorkContext context)
    {
        RandomStream random = key.Open();
        var pilot = new Pilot(path, kernel, count, random, context);
        var driver = new SmcDriver(pilot, random, Resampling.Systematic);
        driver.Run(context);

        var closing = new Closing(path, pilot.Stage);
        double noise = closing.Noise;
        int rounds = (int)Math.Clamp(2 * Math.Sqrt((noise + pilot.capped) / pilot.acceptance), 1, 400);
        string? doubt = pilot.capped > 2 ? "annealing ended with most particles still off the matrix" : null;
        return new Schedule(path, pilot.stages, closing, rounds, pilot.variance + noise / rounds, doubt);
    }

    public override void Move(ReadOnlySpan<double> weights)
    {
        int lookCount = Math.Min(Stage.Sweeps, 4);
        for (int look = lookCount; look > 0; look--)
        {
            Sweep((Stage.Sweeps + look - 1) / lookCount - (look == 1 ? 1 : 0));
            if (look == 1)
            {
                Tiles[..before.Length].CopyTo(before);
                Sweep(1);
                acceptance = Math.Max(1e-4, Changed());
            }

            CountHoles(weights);
        }

        CountCapped(weights);
    }

    protected override Stage NextStage(ReadOnlySpan<double> weights)
    {
        double perLevel = Levels.Width * spread;
        int step = (int)Math.Clamp(StepLength / (perLevel + 1e-9) + 0.5, 1, LongestStep);
        CorrectHoleWeights();
        Stage stage = Path.CreateStage(Stage.Cap + step, columnLevels);

        // Slow mixing earns more sweeps, but not in proportion: the power 5/8 gave the least variance for the time.
        double mixing = Math.Sqrt(acceptance * Math.Sqrt(Math.Sqrt(acceptance)));
        stage.Sweeps = (int)Math.Clamp(Effort * step * perLevel / mixing + 0.5, 1, MostSweeps);
        variance += step * perLevel * step * perLevel;
        stages.Add(stage);
        return stage;
    }

    /// <summary>
    /// Aims at every column being the hole equally often. A correction adds variance to the weights,
    /// so a column is corrected only once its count is clearly off.
    /// </summary>
    private void CorrectHoleWeights()
    {
        for (int x = 0; x < Size; x++)
        {
            double seen = visits[x] + 2,
                expected = looks[x] + 2;
            if (Math.Abs(Math.Sqrt(seen) - Math.Sqrt(expected)) > Significance / 2)
            {
                int correction = Math.Min(
                    LargestCorrection,
                    Levels.Of(Math.Min(seen, expected) / Math.Max(seen, expected))
                );
                columnLevels[x] = (short)
                    Math.Clamp(
                        columnLevels[x] + (seen > expected ? -correction : correction),
                        -Levels.Deepest / 2,
                        Levels.Deepest / 2
                    );
                visits[x] = looks[x] = 0;
            }
            else if (looks[x] > 100)
            {
                (visits[x], looks[x]) = (visits[x] / 2, looks[x] / 2);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountHoles(ReadOnlySpan<double> weights)
    {
        (double sum, double squares) = SmcDriver.Moments(weights);

        // Looks at a hole that seldom moves are not independent, so they count for less.
        double worth = sum / squares * Math.Min(1, 0.2 * acceptance * Size);
        ReadOnlySpan<byte> all = Tiles;
        int n = Size;
        for (int p = 0; p < weights.Length; p++)
        {
            visits[Column(all, n, Start(p), n - 1)] += weights[p] * worth;
        }

        for (int x = 0; x < n; x++)
        {
            looks[x] += sum * worth / n;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountCapped(ReadOnlySpan<double> weights)
    {
        Path.WriteCapped(Stage.Cap, SpareTable);
        ReadOnlySpan<int> counts = Weigh(SpareTable);
        double sum = 0,
            first = 0,
            second = 0;
        for (int p = 0; p < counts.Length; p++)
        {
            sum += weights[p];
            first += weights[p] * counts[p];
            second += weights[p] * counts[p] * counts[p];
        }

        capped = first / sum;
        spread = Math.Sqrt(Math.Max(0, second / sum - capped * capped));
    }

    /// <summary>The share of rows in the first tile that the last sweep changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Changed()
    {
        ReadOnlySpan<Vector128<byte>> old = MemoryMarshal.Cast<byte, Vector128<byte>>(
            before.AsSpan(0, before.Length - SweepKernel.Tile)
        );
        ReadOnlySpan<Vector128<byte>> now = MemoryMarshal.Cast<byte, Vector128<byte>>(Tiles);
        int same = 0;
        for (int k = 0; k < old.Length; k++)
        {
            same += BitOperations.PopCount(Vector128.Equals(old[k], now[k]).ExtractMostSignificantBits());
        }

        return 1 - same / (16.0 * old.Length);
    }
}
