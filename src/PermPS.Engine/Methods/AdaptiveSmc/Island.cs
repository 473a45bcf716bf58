using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>A swarm that follows a frozen schedule, and so gives one unbiased estimate.</summary>
internal sealed class Island : Swarm
{
    /// <summary>Sweeps cost far more than resampling, and uneven weights waste them. So this is high.</summary>
    private const double UsualThreshold = 0.9;

    private readonly IReadOnlyList<Stage> stages;
    private int stagesEntered;

    private Island(Schedule schedule, int count, RandomStream random, IWorkContext context)
        : base(schedule.Path, schedule.Kernel, count, random, context) => stages = schedule.Stages;

    public override bool AtLastTarget => stagesEntered == stages.Count;

    public static WideNumber Estimate(
        Schedule schedule,
        SmcSettings settings,
        int count,
        StreamKey key,
        List<SmcStage>? trace,
        IWorkContext context
    )
    {
        RandomStream random = key.Open();
        var island = new Island(schedule, count, random, context);
        Resampling resampling = settings.Resampling ?? Resampling.Systematic;
        double threshold = settings.Threshold ?? UsualThreshold;
        var driver = new SmcDriver(island, random, resampling, threshold);

        void Record(double ess, bool resampled) => trace!.Add(island.Describe(driver, ess, resampled));
        driver.Run(context, afterStage: trace is null ? null : Record);
        return schedule.Closing.Estimate(island, driver, schedule.Rounds, random);
    }

    protected override Stage NextStage() => stages[stagesEntered++];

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
            rate += Enumerable.Range(0, Size - 1).Average(row => ChanceToSwap(p, row)) / Count;
        }

        return rate;
    }

    private double ChanceToSwap(int particle, int row)
    {
        int offered = Level(row, ColumnOf(particle, Size - 1));
        int held = Level(row, ColumnOf(particle, row));
        return Levels.Activity[Math.Max(0, offered - held)];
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

    private int ColumnOf(int particle, int row) => Tiles.Column(Tiles.From(particle), row);
}
