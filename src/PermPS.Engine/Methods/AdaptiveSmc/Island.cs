using PermPS.Kernels;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>A swarm that follows a frozen schedule, and so gives one unbiased estimate.</summary>
internal sealed class Island : Swarm
{
    private readonly IReadOnlyList<Stage> stages;
    private int entered;

    private Island(Schedule schedule, SweepKernel kernel, int count, RandomStream random, IWorkContext context)
        : base(schedule.Path, kernel, count, random, context) => stages = schedule.Stages;

    public override bool AtLastTarget => entered == stages.Count;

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
        var driver = new SmcDriver(
            island,
            random,
            settings.Resampling ?? Resampling.Systematic,
            settings.Threshold ?? SmcDriver.DefaultThreshold
        );
        driver.Run(
            context,
            trace is null ? null : (ess, resampled) => trace.Add(island.Describe(driver, ess, resampled))
        );
        return schedule.Closing.Estimate(island, driver.Weights, driver.Normaliser, schedule.Rounds, context);
    }

    protected override Stage NextStage(ReadOnlySpan<double> weights) => stages[entered++];

    private SmcStage Describe(SmcDriver driver, double ess, bool resampled)
    {
        int n = Size;
        double acceptance = 0,
            perfect = 0;
        for (int p = 0; p < Count; p++)
        {
            int hole = Column(Tiles, n, Start(p), n - 1);
            acceptance += Enumerable.Range(0, n - 1).Average(i => Levels.Activity[Level(i, hole)]) / Count;
            perfect += Enumerable
                .Range(0, n)
                .All(i => Path.Block.Allows(Path.BlockRow(i), Column(Tiles, n, Start(p), i)))
                ? driver.Weights[p]
                : 0;
        }

        return new SmcStage(
            new HoleWeights([.. Stage.ColumnLevels.Take(n).Select(level => (double)Levels.Power(-level))], n)
        )
        {
            Stage = entered,
            Activity = Levels.Activity[Stage.Cap],
            Particles = Count,
            Ess = ess,
            Resampled = resampled,
            AcceptanceRate = acceptance,
            PerfectShare = perfect / driver.Weights.Sum(),
            LogNormaliser =
                (WideNumber.Factorial(n) * driver.Normaliser).Log
                + Levels.Width
                    * (
                        Stage.ColumnLevels.Take(n).Sum(level => level)
                        - Stage.RowLevels.Sum(level => level + AnnealingPath.TopLevel)
                    ),
        };
    }
}
