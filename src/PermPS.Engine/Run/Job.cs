using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Run;

/// <summary>A work unit, by its block and its number there. Both count from 0.</summary>
internal readonly record struct WorkUnit(int Block, int Number);

/// <summary>The work units of a planned problem, and the outcomes so far.</summary>
/// <param name="plans">By block. Null where time ran out before there was one.</param>
internal sealed class Job(Problem problem, BlockPlan?[] plans)
{
    private readonly Dictionary<WorkUnit, double[]> outcomes = [];

    public Problem Problem => problem;

    public IReadOnlyList<BlockPlan?> Plans => plans;

    /// <summary>How many units each block should have. Estimates that fall short of their target get more.</summary>
    public int[] Wanted { get; } = Array.ConvertAll(plans, plan => plan?.Recipe.Units ?? 0);

    /// <summary>Told of each unit that this run finishes, on any thread.</summary>
    public Action<WorkUnit, double[]>? Finished { get; set; }

    public int FinishedCount => outcomes.Count;

    public double Seconds(WorkUnit unit) =>
        double.IsFinite(plans[unit.Block]!.UnitSeconds) ? plans[unit.Block]!.UnitSeconds : 1;

    /// <summary>Exact units come first. Estimates then advance side by side, so that a time limit leaves some for every block.</summary>
    public List<WorkUnit> Units()
    {
        var units = new List<WorkUnit>();
        for (int b = 0; b < Wanted.Length; b++)
        {
            for (int number = 0; number < Wanted[b]; number++)
            {
                units.Add(new WorkUnit(b, number));
            }
        }

        return plans.Length == 1
            ? units
            : [.. units.OrderBy(unit => plans[unit.Block]!.IsSample ? (unit.Number + 1.0) / Wanted[unit.Block] : 0)];
    }

    public bool Has(WorkUnit unit)
    {
        lock (outcomes)
        {
            return outcomes.ContainsKey(unit);
        }
    }

    public void Finish(WorkUnit unit, double[] outcome)
    {
        lock (outcomes)
        {
            if (!outcomes.TryAdd(unit, outcome))
            {
                return;
            }
        }

        Finished?.Invoke(unit, outcome);
    }

    /// <summary>Those of a block's wanted units that are finished, in the order of their numbers.</summary>
    public List<double[]> Outcomes(int block)
    {
        var found = new List<double[]>();
        lock (outcomes)
        {
            for (int number = 0; number < Wanted[block]; number++)
            {
                if (outcomes.TryGetValue(new WorkUnit(block, number), out double[]? outcome))
                {
                    found.Add(outcome);
                }
            }
        }

        return found;
    }
}
