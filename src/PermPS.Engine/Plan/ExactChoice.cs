using PermPS.Matrices;
using PermPS.Methods.Glynn;
using PermPS.Methods.Shared.Lattice;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>Finds the cheapest exact method for a block.</summary>
internal sealed class ExactChoice
{
    /// <summary>Looking for a route costs about this much.</summary>
    private const double Trifle = 3e-4;

    /// <summary>One second of forecast buys this many steps of searching for a better order: some 2% of it.</summary>
    private const double SearchPerSecond = 4e6;

    private readonly Problem problem;
    private readonly int number;
    private readonly Block block;
    private readonly RunContext context;

    public ExactChoice(Problem problem, int number, RunContext context)
    {
        (this.problem, this.number, block, this.context) = (problem, number, problem.Blocks[number], context);
        SignLayout layout = SignLayout.Of(block);
        Dense = block.Matrix.IsInteger ? ModularGlynnPlan.Forecast(block, layout) : GlynnPlan.Forecast(block);
        IsDensePossible = layout.Batches < 1e18 && (block.Matrix.IsInteger || block.Size <= GlynnPlan.LargestSize);
    }

    /// <summary>Glynn's formula, whose cost is known beforehand.</summary>
    public Recipe Dense { get; }

    public bool IsDensePossible { get; }

    public double DenseSeconds => Dense.Units * Dense.UnitSeconds;

    /// <summary>The forecast of the plan that was found, or of the attempts that failed.</summary>
    public double Spent { get; private set; }

    /// <param name="roundLongIntegers">True accepts floating point where only the length of the integers is unaffordable.</param>
    /// <returns>Null when nothing fits the seconds.</returns>
    public BlockPlan? Within(double seconds, bool roundLongIntegers)
    {
        double dense = IsDensePossible ? DenseSeconds : double.PositiveInfinity;
        if (
            dense > Trifle
            && MayBeNarrow(block)
            && RowByRow(new Allowance(Math.Min(dense, seconds)), roundLongIntegers && dense > seconds) is { } plan
        )
        {
            return plan;
        }

        // A signed integer block has no good estimator to fall back on, so it is better off in floating point.
        Recipe recipe =
            dense > seconds && roundLongIntegers && !block.Matrix.IsNonNegative && block.Size <= GlynnPlan.LargestSize
                ? GlynnPlan.Forecast(block)
                : Dense;
        if (!IsDensePossible || recipe.Units * recipe.UnitSeconds > seconds)
        {
            return null;
        }

        Spent += recipe.Units * recipe.UnitSeconds;
        return problem.Build(number, recipe, context);
    }

    /// <summary>The row-by-row method, if it fits. Where the forecast cannot promise that, it is tried at once.</summary>
    public RowByRowPlan? RowByRow(Allowance allowance, bool roundLongIntegers, long particles = 0)
    {
        (Route route, long search) = FindRoute(block, allowance.Seconds, context);
        var recipe = new Recipe(
            block.Matrix.IsInteger ? Algorithm.IntegerRowByRow : Algorithm.RowByRow,
            Particles: particles
        )
        {
            Search = search,
        };
        var plan = new RowByRowPlan(route, recipe);
        return Accept(plan, allowance)
            ?? (
                roundLongIntegers && plan.HasLongIntegers
                    ? Accept(
                        new RowByRowPlan(route, recipe with { Algorithm = Algorithm.RowByRow }),
                        new Allowance(allowance.Seconds, allowance.States)
                    )
                    : null
            );
    }

    private RowByRowPlan? Accept(RowByRowPlan plan, Allowance allowance)
    {
        if (plan.Seconds <= allowance.Seconds && double.IsFinite(plan.Seconds) && allowance.States == long.MaxValue)
        {
            Spent += plan.Seconds;
            return plan;
        }

        context.Begin("Trying the exact row-by-row method");
        bool fits = plan.Try(allowance, context);
        Spent += allowance.Spent;
        return fits ? plan : null;
    }

    /// <summary>Searches harder only where a first route is neither cheap nor hopeless.</summary>
    public static (Route Route, long Search) FindRoute(Block block, double seconds, RunContext context)
    {
        Route route = RowByRowPlan.FindRoute(block, 0, context);
        long search = route.Work() * 5e-9 is > 0.005 and < 1e6 and var first
            ? (long)(SearchPerSecond * Math.Min(Math.Min(first, seconds), 10))
            : 0;
        return (search > 0 ? RowByRowPlan.FindRoute(block, search, context) : route, search);
    }

    /// <summary>False when every row and every column meets over 40 different others, or over half of them. No order is narrow then.</summary>
    public static bool MayBeNarrow(Block block)
    {
        bool HasShortRow(Pattern pattern, Repeats across) =>
            Enumerable.Range(0, pattern.RowCount).Min(row => pattern[row].Length)
            <= Math.Min(40, 0.55 * block.Size) * across.Classes.Max(members => members.Count);

        return HasShortRow(block.Matrix.Pattern, block.EqualColumns)
            || HasShortRow(block.EqualColumns.Matrix.Pattern, block.EqualRows);
    }
}
