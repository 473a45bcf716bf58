using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PermPS.Kernels;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// A small swarm that picks each stage from its own particles: how far to cool, the hole weights, and how long to move.
/// </summary>
internal sealed class Pilot : Swarm
{
    /// <summary>Sweeps for each standard deviation of a stage's log weight, if every move were accepted.</summary>
    private const double Effort = 100;

    // The pilot needs no precise weights, so it cools and looks in these shares of the sweeps that islands get.
    private const double CoolingShare = 0.3;
    private const double LookingShare = 0.08;

    /// <summary>Annealing ends when a particle holds this many entries that are still too active.</summary>
    private const double LastCapped = 0.5;

    /// <summary>With more such entries than this at the end, few particles lie wholly on the matrix.</summary>
    private const double DoubtfulCapped = 2;

    // These three bound the work on a block where annealing makes no headway.
    private const int DeepestCap = 512;
    private const int MostSweeps = 2000;
    private const int MostRounds = 2000;

    /// <summary>Trades the time of the closing step against its variance.</summary>
    private const double ClosingEffort = 28;

    /// <summary>How often a stage counts its holes. More looks learn the weights better, and take longer.</summary>
    private const int MostLooks = 4;

    /// <summary>A guess, for the first stage only.</summary>
    private const double FirstAcceptance = 0.75;

    /// <summary>Keeps a divisor above zero.</summary>
    private const double LeastAcceptance = 1e-4;

    private readonly List<Stage> stages = [];
    private readonly HoleBalance holes;
    private readonly Func<Prospect, bool> isWorthGoingOn;
    private readonly byte[] tileBeforeSweep;

    // The mean and the standard deviation of how many entries of a particle are still too active.
    private double cappedMean;
    private double cappedSpread;

    /// <summary>The share of rows that a sweep changes.</summary>
    private double acceptance = FirstAcceptance;

    /// <summary>Of the stages so far.</summary>
    private Prospect prospect;

    private Pilot(
        AnnealingPath path,
        SweepKernel kernel,
        int count,
        Func<Prospect, bool> isWorthGoingOn,
        RandomStream random,
        IWorkContext context
    )
        : base(path, kernel, count, random, context)
    {
        this.isWorthGoingOn = isWorthGoingOn;
        holes = new HoleBalance(Size);
        tileBeforeSweep = new byte[(Size - 1) * SweepKernel.Tile];
        CountCapped([.. Enumerable.Repeat(1.0, count)]);
    }

    public override bool AtLastTarget =>
        cappedMean < LastCapped || Stage.Cap >= DeepestCap || !isWorthGoingOn(prospect);

    protected override int CoolingSweeps => RoundToCount(Stage.Sweeps * CoolingShare, MostSweeps);

    /// <param name="count">How many particles learn.</param>
    /// <param name="isWorthGoingOn">Asked after each stage.</param>
    /// <returns>Null when the answer to that was no.</returns>
    public static Schedule? Learn(
        BlockTask<PlainBlock> task,
        int count,
        Func<Prospect, bool> isWorthGoingOn,
        IWorkContext context
    )
    {
        var kernel = new SweepKernel(task.InstructionSet, task.Block.Size);
        var path = new AnnealingPath(task.Block.Scaled, kernel.Stride);
        RandomStream random = task.Key.Branch(-1).Open();
        var pilot = new Pilot(path, kernel, count, isWorthGoingOn, random, context);
        new SmcDriver(pilot, random, Resampling.Systematic).Run(context);
        return isWorthGoingOn(pilot.prospect) ? pilot.Freeze(kernel) : null;
    }

    /// <summary>Takes a few looks at the holes, with sweeps between them.</summary>
    public override void Move(ReadOnlySpan<double> weights)
    {
        int all = RoundToCount(Stage.Sweeps * LookingShare, MostSweeps);
        int looks = Math.Min(all, MostLooks);
        for (int looksLeft = looks; looksLeft > 0; looksLeft--)
        {
            int sweeps = (all + looksLeft - 1) / looks;
            if (looksLeft > 1)
            {
                Sweep(sweeps);
            }
            else
            {
                Sweep(sweeps - 1);
                SweepAndMeasureAcceptance();
            }

            holes.Look(Tiles, weights, acceptance);
        }

        CountCapped(weights);
    }

    protected override Stage NextStage()
    {
        // Deepening the cap by one level gives the log weight this standard deviation.
        double spread = Levels.Width * cappedSpread;
        holes.Correct();
        Stage stage = Path.CreateStage(Stage.Cap + 1, holes.ColumnLevels);

        // Slow mixing earns more sweeps, but not in proportion: the fourth root gave the least variance for the time.
        stage.Sweeps = RoundToCount(Effort * spread / Math.Sqrt(Math.Sqrt(acceptance)), MostSweeps);

        // A row keeps its entry for about 1 / acceptance sweeps, and only weighings further apart are independent.
        double independentWeighings = Math.Max(1, stage.Sweeps * acceptance / 2);
        prospect = new Prospect(
            prospect.Seconds + stage.Sweeps * Cost.Sweep.Seconds(Size),
            prospect.Variance + spread * spread / independentWeighings
        );
        stages.Add(stage);
        return stage;
    }

    private static int RoundToCount(double wanted, int most) => (int)Math.Clamp(wanted + 0.5, 1, most);

    /// <summary>Adds the closing step to the stages. The noisier it is, the more rounds it gets.</summary>
    private Schedule Freeze(SweepKernel kernel)
    {
        var closing = new Closing(Path, Stage);
        double roundsWanted = ClosingEffort * Math.Sqrt((closing.Noise + cappedMean) / Math.Sqrt(acceptance));
        int rounds = (int)Math.Clamp(roundsWanted, 1, MostRounds);
        string? doubt = cappedMean > DoubtfulCapped ? "annealing ended with most particles still off the matrix" : null;
        double variance = prospect.Variance + closing.Noise / rounds;
        return new Schedule(Path, kernel, stages, closing, rounds, variance, doubt);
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
        Tiles.From(0)[..tileBeforeSweep.Length].CopyTo(tileBeforeSweep);
        Sweep(1);
        acceptance = Math.Max(LeastAcceptance, ShareChanged());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ShareChanged()
    {
        ReadOnlySpan<Vector128<byte>> before = MemoryMarshal.Cast<byte, Vector128<byte>>(tileBeforeSweep.AsSpan());
        ReadOnlySpan<Vector128<byte>> after = MemoryMarshal.Cast<byte, Vector128<byte>>(Tiles.From(0));
        int unchanged = 0;
        for (int k = 0; k < before.Length; k++)
        {
            uint equalBytes = Vector128.Equals(before[k], after[k]).ExtractMostSignificantBits();
            unchanged += BitOperations.PopCount(equalBytes);
        }

        return 1 - (double)unchanged / tileBeforeSweep.Length;
    }
}
