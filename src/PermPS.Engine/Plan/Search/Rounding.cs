using PermPS.Numerics;

namespace PermPS.Plan;

/// <summary>
/// What rounded costs could hide. Variables of one true cost form a class, and solutions that take equally many of each
/// class tie exactly. So a proof need only look at those that differ in some count, and whose rounded cost is near.
/// </summary>
internal sealed class Rounding
{
    private readonly WholeCosts costs;

    /// <summary>By true cost. What costs nothing is in none.</summary>
    private readonly ILookup<double, int> classes;

    /// <summary>No solution's remainders add up to less.</summary>
    private readonly double lowestRemainder;

    /// <param name="mostOnes">No solution has more of the costs' variables at 1.</param>
    public Rounding(WholeCosts costs, int mostOnes)
    {
        this.costs = costs;
        IEnumerable<int> variables = Enumerable.Range(0, costs.Given.Length).Pulsing();
        classes = variables.Where(Costs).ToLookup(variable => costs.Given[variable]);
        lowestRemainder = variables
            .Select(costs.Remainder)
            .Where(remainder => remainder < 0)
            .Order()
            .Take(mostOnes)
            .Sum();
    }

    /// <summary>A solution that is truly cheaper than this one has a rounded cost of at most so much more.</summary>
    public long MostHiddenExcess(int[] ones) => (long)Math.Ceiling(RemainderOf(ones) - lowestRemainder) - 1;

    public bool IsCheaper(int[] one, int[] other) =>
        costs.Sum(one.Where(Costs)) - costs.Sum(other.Where(Costs)) < RemainderOf(other) - RemainderOf(one);

    /// <summary>Constraints that leave just the exact ties of a solution.</summary>
    public IEnumerable<Linear> SameCostAs(int[] ones) =>
        Counts(ones).Select(count => count with { Least = count.Most });

    /// <summary>
    /// The program without those ties. A new variable stands for each way in which a count can differ.
    /// </summary>
    public ZeroOneProgram WithOtherCostsThan(int[] ones, ZeroOneProgram program)
    {
        // Whoever has no fewer of any class that is used, and differs, has more in all.
        IEnumerable<Linear> fewer = Counts(ones)
            .Where(count => count.Most > 0)
            .Select(count => count with { Most = count.Most - 1 });
        var more = new Linear([.. classes.SelectMany(members => members)]) { Least = ones.Count(Costs) + 1 };
        Linear[] ways = [.. fewer.Append(more).Select((way, k) => way with { Guard = program.VariableCount + k })];
        var oneOfThem = new Linear([.. Enumerable.Range(program.VariableCount, ways.Length)]) { Least = 1 };
        return program with
        {
            VariableCount = program.VariableCount + ways.Length,
            Constraints = [.. program.Constraints, .. ways, oneOfThem],
        };
    }

    private bool Costs(int variable) => variable < costs.Given.Length && costs.Given[variable] != 0;

    private double RemainderOf(int[] ones) => ones.Where(Costs).Sum(costs.Remainder);

    /// <summary>Each class that a solution uses, and then all others as one, with its count as the most.</summary>
    private IEnumerable<Linear> Counts(int[] ones)
    {
        ILookup<double, int> used = ones.Where(Costs).ToLookup(variable => costs.Given[variable]);
        int[] unused =
        [
            .. classes.Where(members => !used.Contains(members.Key)).SelectMany(members => members).Pulsing(),
        ];
        return used.Select(taken => new Linear([.. classes[taken.Key]]) { Most = taken.Count() })
            .Append(new Linear(unused) { Most = 0 });
    }
}
