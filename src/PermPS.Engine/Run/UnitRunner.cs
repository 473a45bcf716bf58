namespace PermPS.Run;

/// <summary>Has work units run, in any order and anywhere, and hands each outcome to the job.</summary>
internal interface IUnitRunner
{
    void Run(Job job, IReadOnlyList<WorkUnit> units, RunContext context);
}

/// <summary>Runs units on the threads of this process.</summary>
internal sealed class LocalRunner : IUnitRunner
{
    public static LocalRunner Instance { get; } = new();

    public void Run(Job job, IReadOnlyList<WorkUnit> units, RunContext context) =>
        context.ForEach(
            units.Count,
            u => job.Seconds(units[u]),
            u => job.Finish(units[u], job.Plans[units[u].Block]!.Run(units[u].Number, context))
        );
}
