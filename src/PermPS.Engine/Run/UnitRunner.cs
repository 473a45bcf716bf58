namespace PermPS.Run;

/// <summary>Has work units run, in any order and anywhere, and hands each outcome to the job.</summary>
internal interface IUnitRunner
{
    void Run(Job job, IReadOnlyList<WorkUnit> units, WorkContext context);
}

/// <summary>Runs units on the threads of this process.</summary>
internal sealed class LocalRunner : IUnitRunner
{
    public static LocalRunner Instance { get; } = new();

    public void Run(Job job, IReadOnlyList<WorkUnit> units, WorkContext context)
    {
        context.ForEach(units.Count, u => job.Seconds(units[u]), u => RunUnit(units[u]));

        void RunUnit(WorkUnit unit) => job.Finish(unit, job.PlanOf(unit).Run(unit.Number, context));
    }
}
