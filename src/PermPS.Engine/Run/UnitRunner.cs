using PermPS.Plan;

namespace PermPS.Run;

/// <summary>Runs the work units of all blocks as one batch, so that many small blocks fill the cores as well as one large one.</summary>
internal static class UnitRunner
{
    /// <returns>The outcomes by plan and by unit.</returns>
    public static double[][][] Run(IReadOnlyList<BlockPlan> plans, RunContext context)
    {
        double[][][] outcomes = new double[plans.Count][][];
        var units = new List<(int Plan, int Number)>();
        for (int p = 0; p < plans.Count; p++)
        {
            outcomes[p] = new double[plans[p].UnitCount][];
            for (int number = 0; number < plans[p].UnitCount; number++)
            {
                units.Add((p, number));
            }
        }

        context.ForEach("Running", units.Count, u => plans[units[u].Plan].UnitSeconds, u =>
        {
            (int p, int number) = units[u];
            outcomes[p][number] = plans[p].Run(number, context);
        });
        return outcomes;
    }
}
