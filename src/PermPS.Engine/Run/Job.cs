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
    /// <summary>Stands in, for progress and batching, where a unit has no finite forecast.</summary>
    private const double UnknownSeconds = 1;

    private readonly Dictionary<WorkUnit, double[]> outcomes = [];

    public Problem Problem => problem;

    public IReadOnlyList<BlockPlan?> Plans => plans;

    /// <summary>How many units each block should have. Estimates that fall short of their target get more.</summary>
    public int[] Wanted { get; } = Array.ConvertAll(plans, plan => plan?.Recipe.Units ?? 0);

    /// <summary>Told of each unit that this run finishes, on any thread.</summary>
    public Action<WorkUnit, double[]>? Finished { get; set; }

    public int FinishedCount => outcomes.Count;

    /// <summary>Plans until that is done or time runs out.</summary>
    public static Job Plan(Problem problem, IWorkContext context, Listener listener)
    {
        var planner = new Planner(problem, context, listener);
        Deadline.Meets(planner.Run);
        return new Job(problem, planner.Plans);
    }

    /// <summary>The job whose <see cref="Recipes"/> these are.</summary>
    public static Job Rebuild(Problem problem, Dictionary<int, Recipe> recipes, IWorkContext context)
    {
        return new Job(problem, [.. problem.Blocks.Select(PlanOfBlock)]);

        BlockPlan? PlanOfBlock(Block block, int b)
        {
            if (recipes.TryGetValue(b, out Recipe? recipe))
            {
                return problem.Build(b, recipe, context);
            }

            return block.IsSingleEntry ? new SingleEntryPlan(block) : null;
        }
    }

    /// <summary>By the numbers of their blocks. Blocks of one entry need none.</summary>
    public Dictionary<int, Recipe> Recipes() =>
        Enumerable
            .Range(0, plans.Length)
            .Where(b => plans[b] is not (null or SingleEntryPlan))
            .ToDictionary(b => b, b => plans[b]!.Recipe);

    public BlockPlan PlanOf(WorkUnit unit) => plans[unit.Block]!;

    public double Seconds(WorkUnit unit)
    {
        double forecast = PlanOf(unit).UnitSeconds;
        return double.IsFinite(forecast) ? forecast : UnknownSeconds;
    }

    /// <summary>
    /// Exact units come first. Estimates then advance side by side, so a time limit leaves some for each.
    /// </summary>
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

        return plans.Length == 1 ? units : [.. units.OrderBy(Turn)];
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

    private double Turn(WorkUnit unit) => PlanOf(unit).IsSample ? (unit.Number + 1.0) / Wanted[unit.Block] : 0;
}
