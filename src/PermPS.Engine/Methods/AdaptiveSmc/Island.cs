using PermPS.Kernels;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>A swarm that follows a frozen schedule, and so gives one unbiased estimate.</summary>
internal sealed class Island : Swarm
{
    private readonly IReadOnlyList<Stage> stages;
    private int stagesEntered;

    private Island(Schedule schedule, SweepKernel kernel, int count, RandomStream random, IWorkContext context)
        : base(schedule.Path, kernel, count, random, context) => stages = schedule.Stages;

    public override bool AtLastTarget => stagesEntered == stages.Count;

    public static WideNumber Estimate(
        Schedule schedule,
        SmcSettings settings,
        SweepKernel kernel,
        int count,
        StreamKey key,
        List<SmcStage>? trace,
        IWorkContext context
    )
    {
        RandomStream random = key.Open();
        var island = new Island(schedule, kernel, count, random, context);
        Resampling resampling = settings.Resampling ?? Resampling.Systematic;
        double threshold = settings.Threshold ?? SmcDriver.DefaultThreshold;
        var driver = new SmcDriver(island, random, resampling, threshold);

        void Record(double ess, bool resampled) => trace!.Add(island.Describe(driver, ess, resampled));
        driver.Run(context, afterStage: trace is null ? null : Record);
        return schedule.Closing.Estimate(island, driver.Weights, driver.Normaliser, schedule.Rounds, context);
    }

    protected override Stage NextStage(ReadOnlySpan<double> weights) => stages[stagesEntered++];

    private SmcStage Describe(SmcDriver driver, double ess, bool resampled)
    {
        double[] holeWeights = [.. Stage.ColumnLevels.Take(Size).Select(level => (double)Levels.Power(-level))];
        return new SmcStage(new HoleWeights(holeWeights, Size))
        {
            Stage = stagesEntered,
            Activity = Levels.Activity[Stage.Cap],
            Particles = Count,
            Ess = ess,
            Resampled = resampled,
            AcceptanceRate = AcceptanceRate(),
            PerfectShare = PerfectShare(driver.Weights),
            LogNormaliser = LogNormaliser(driver.Normaliser),
        };
    }

    /// <summary>The chance that a row takes a particle's hole, averaged over rows and particles.</summary>
    private double AcceptanceRate()
    {
        double rate = 0;
        for (int p = 0; p < Count; p++)
        {
            int hole = ColumnOf(p, Size - 1);
            double chance = Enumerable.Range(0, Size - 1).Average(row => Levels.Activity[Level(row, hole)]);
            rate += chance / Count;
        }

        return rate;
    }

    /// <summary>The share of the weight on particles that use only entries of the block.</summary>
    private double PerfectShare(double[] weights)
    {
        double perfect = 0;
        for (int p = 0; p < Count; p++)
        {
            bool isPerfect = Enumerable
                .Range(0, Size)
                .All(row => Path.Block.Allows(Path.BlockRow(row), ColumnOf(p, row)));
            if (isPerfect)
            {
                perfect += weights[p];
            }
        }

        return perfect / weights.Sum();
    }

    /// <summary>Of the current target, without the levels that were added to its columns and rows.</summary>
    private double LogNormaliser(WideNumber overFirstTarget)
    {
        int columnLevels = Stage.ColumnLevels.Take(Size).Sum(level => level);
        int rowLevels = Stage.RowLevels.Sum(level => level + AnnealingPath.TopLevel);
        return (WideNumber.Factorial(Size) * overFirstTarget).Log + Levels.Width * (columnLevels - rowLevels);
    }

    private int ColumnOf(int particle, int row) => Column(Tiles, Size, Start(particle), row);
}
