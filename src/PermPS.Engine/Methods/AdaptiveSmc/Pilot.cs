using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PermPS.Kernels;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// A small swarm that picks each stage from its own particles: how far to cool, the hole weights, and how long to move.
/// </summary>
internal sealed class Pilot : Swarm
{
    /// <summary>The standard deviation of the log weight that a stage aims at.</summary>
    private const double StepLength = 0.2;

    /// <summary>Sweeps for each unit of step length, if every move were accepted.</summary>
    private const double Effort = 16;

    /// <summary>Annealing ends when a particle holds this many entries that are still too active.</summary>
    private const double LastCapped = 0.5;

    /// <summary>With more such entries than this at the end, few particles lie wholly on the matrix.</summary>
    private const double DoubtfulCapped = 2;

    /// <summary>With the largest correction of a hole weight, this keeps a level's change within 127.</summary>
    private const int LongestStep = 16;

    // These three bound the work on a block where annealing makes no headway.
    private const int DeepestCap = 1024;
    private const int MostSweeps = 400;
    private const int MostRounds = 400;

    /// <summary>Trades the time of the closing step against its variance.</summary>
    private const double ClosingEffort = 2;

    /// <summary>How often a stage counts its holes. More looks learn the weights better, and take longer.</summary>
    private const int MostLooks = 4;

    /// <summary>A guess, for the first stage only.</summary>
    private const double FirstAcceptance = 0.75;

    // These two keep a divisor above zero.
    private const double LeastAcceptance = 1e-4;
    private const double LeastSpread = 1e-9;

    private readonly List<Stage> stages = [];
    private readonly HoleBalance holes;
    private readonly byte[] tileBeforeSweep;

    // The mean and the standard deviation of how many entries of a particle are still too active.
    private double cappedMean;
    private double cappedSpread;

    /// <summary>The share of rows that a sweep changes.</summary>
    private double acceptance = FirstAcceptance;

    /// <summary>The variance of the log weight, summed over the stages so far.</summary>
    private double variance;

    private Pilot(AnnealingPath path, SweepKernel kernel, int count, RandomStream random, IWorkContext context)
        : base(path, kernel, count, random, context)
    {
        holes = new HoleBalance(Size);
        tileBeforeSweep = new byte[(Size - 1) * SweepKernel.Tile];
        CountCapped([.. Enumerable.Repeat(1.0, count)]);
    }

    public override bool AtLastTarget => cappedMean < LastCapped || Stage.Cap >= DeepestCap;

    public static Schedule Learn(AnnealingPath path, SweepKernel kernel, int count, StreamKey key, IWorkContext context)
    {
        RandomStream random = key.Open();
        var pilot = new Pilot(path, kernel, count, random, context);
        new SmcDriver(pilot, random, Resampling.Systematic).Run(context);
        return pilot.Freeze();
    }

    /// <summary>Shares the stage's sweeps evenly among a few looks at the holes.</summary>
    public override void Move(ReadOnlySpan<double> weights)
    {
        int looks = Math.Min(Stage.Sweeps, MostLooks);
        for (int looksLeft = looks; looksLeft > 0; looksLeft--)
        {
            int sweeps = (Stage.Sweeps + looksLeft - 1) / looks;
            if (looksLeft > 1)
            {
                Sweep(sweeps);
            }
            else
            {
                Sweep(sweeps - 1);
                SweepAndMeasureAcceptance();
            }

            holes.Look(this, weights, acceptance);
        }

        CountCapped(weights);
    }

    protected override Stage NextStage(ReadOnlySpan<double> weights)
    {
        // Deepening the cap by one level gives the log weight this standard deviation.
        double spreadPerLevel = Levels.Width * cappedSpread;
        int step = RoundToCount(StepLength / (spreadPerLevel + LeastSpread), LongestStep);
        holes.Correct();
        Stage stage = Path.CreateStage(Stage.Cap + step, holes.ColumnLevels);

        // Slow mixing earns more sweeps, but not in proportion: the power 5/8 gave the least variance for the time.
        double mixing = Math.Sqrt(acceptance * Math.Sqrt(Math.Sqrt(acceptance)));
        stage.Sweeps = RoundToCount(Effort * step * spreadPerLevel / mixing, MostSweeps);
        variance += step * spreadPerLevel * step * spreadPerLevel;
        stages.Add(stage);
        return stage;
    }

    private static int RoundToCount(double wanted, int most) => (int)Math.Clamp(wanted + 0.5, 1, most);

    /// <summary>Adds the closing step to the stages. The noisier it is, the more rounds it gets.</summary>
    private Schedule Freeze()
    {
        var closing = new Closing(Path, Stage);
        double roundsWanted = ClosingEffort * Math.Sqrt((closing.Noise + cappedMean) / acceptance);
        int rounds = (int)Math.Clamp(roundsWanted, 1, MostRounds);
        string? doubt = cappedMean > DoubtfulCapped ? "annealing ended with most particles still off the matrix" : null;
        return new Schedule(Path, stages, closing, rounds, variance + closing.Noise / rounds, doubt);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountCapped(ReadOnlySpan<double> weights)
    {
        Path.WriteCapped(Stage.Cap, SpareTable);
        ReadOnlySpan<int> counts = Weigh(SpareTable);
        double totalWeight = 0;
        double weightedCounts = 0;
        double weightedSquares = 0;
        for (int p = 0; p < counts.Length; p++)
        {
            totalWeight += weights[p];
            weightedCounts += weights[p] * counts[p];
            weightedSquares += weights[p] * counts[p] * counts[p];
        }

        cappedMean = weightedCounts / totalWeight;
        cappedSpread = Math.Sqrt(Math.Max(0, weightedSquares / totalWeight - cappedMean * cappedMean));
    }

    /// <summary>The first tile serves as the sample.</summary>
    private void SweepAndMeasureAcceptance()
    {
        Tiles[..tileBeforeSweep.Length].CopyTo(tileBeforeSweep);
        Sweep(1);
        acceptance = Math.Max(LeastAcceptance, ShareChanged());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ShareChanged()
    {
        ReadOnlySpan<Vector128<byte>> before = MemoryMarshal.Cast<byte, Vector128<byte>>(tileBeforeSweep.AsSpan());
        ReadOnlySpan<Vector128<byte>> after = MemoryMarshal.Cast<byte, Vector128<byte>>(Tiles);
        int unchanged = 0;
        for (int k = 0; k < before.Length; k++)
        {
            uint equalBytes = Vector128.Equals(before[k], after[k]).ExtractMostSignificantBits();
            unchanged += BitOperations.PopCount(equalBytes);
        }

        return 1 - (double)unchanged / tileBeforeSweep.Length;
    }
}
