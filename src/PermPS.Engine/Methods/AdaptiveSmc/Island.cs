using PermPS.Kernels;
using PermPS.Methods.Smc;
using PermPS.Numerics;
using PermPS.Run;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>A swarm that follows a frozen schedule, and so gives one unbiased estimate.</summary>
internal sealed class Island : Swarm
{
    private readonly IReadOnlyList<Stage> stages;
    private int entered;

    private Island(Schedule schedule, SweepKernel kernel, int count, RandomStream random, RunContext context)
        : base(schedule.Path, kernel, count, random, context) => stages = schedule.Stages;

    public override bool AtLastTarget => entered == stages.Count;

    public static WideNumber Estimate(Schedule schedule, SweepKernel kernel, int count, StreamKey key, RunContext context)
    {
        RandomStream random = key.Open();
        var island = new Island(schedule, kernel, count, random, context);
        var driver = new SmcDriver(island, random);
        driver.Run(context);
        return schedule.Closing.Estimate(island, driver.Weights, driver.Normaliser, schedule.Rounds, context);
    }

    protected override Stage NextStage(ReadOnlySpan<double> weights) => stages[entered++];
}
