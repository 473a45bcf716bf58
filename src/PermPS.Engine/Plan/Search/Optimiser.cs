using PermPS.Numerics;

namespace PermPS.Plan;

/// <summary>
/// Meets aims one after the other: each is made least among the solutions that are best for those before it. Whenever
/// it is stopped, <see cref="Best"/> holds what it had.
/// </summary>
/// <param name="random">Null leaves ties to the solver.</param>
internal sealed class Optimiser(ISolver solver, ZeroOneProgram start, RandomStream? random = null)
{
    /// <summary>
    /// So many near ties are compared by their true costs, before a rounded optimum is given up as unproven.
    /// </summary>
    private const int MostNearTies = 24;

    /// <summary>Shuffling has made ties fair already. Random costs only spread them, and need no proof.</summary>
    private const double TieEffort = 0.1;
    private const int LargestTieCost = 9;

    private readonly List<Linear> constraints = [.. start.Constraints];
    private bool hasBegun;

    /// <summary>The variables that are 1, rising. Null while there is no solution.</summary>
    public int[]? Best { get; private set; }

    /// <summary>False once an aim was left without a proof, for lack of effort or because of rounding.</summary>
    public bool IsProven { get; private set; } = true;

    private bool IsRuledOut => hasBegun && Best is null;

    public void Minimise(Linear aim)
    {
        if (Improve(aim, start.Effort) is { } solution)
        {
            IsProven &= solution.IsProven;
            constraints.Add(aim with { Most = ValueOf(aim, Best ?? []) });
        }
    }

    /// <param name="mostOnes">No solution has more of the costs' variables at 1.</param>
    /// <param name="preferred">By variable. More of these at 1 outweighs any cost.</param>
    public void Minimise(WholeCosts costs, int mostOnes, bool[]? preferred = null)
    {
        int count = costs.Whole.Length;
        long largest = costs.Whole.Select(Math.Abs).DefaultIfEmpty().Max();
        double step = (2.0 * mostOnes + 1) * (largest + 1);
        long Reward(int variable, long size) => preferred?[variable] == true ? -size : 0;

        // One sum for both aims is solved far sooner than the second under a bound on the first.
        bool fitsOneSum = step * (preferred?.Count(isPreferred => isPreferred) ?? 0) < Linear.Unbounded / 4;
        if (!fitsOneSum)
        {
            Minimise(Programs.Sum(count, variable => Reward(variable, 1)));
        }

        Linear aim = Programs.Sum(count, variable =>
            costs.Whole[variable] + Reward(variable, fitsOneSum ? (long)step : 0)
        );
        if (costs.IsExact)
        {
            Minimise(aim);
        }
        else if (Improve(aim, start.Effort) is { Ones: not null } solution)
        {
            var rounding = new Rounding(costs, mostOnes);
            IsProven &= solution.IsProven && SettleNearTies(aim, rounding);
            constraints.AddRange([.. rounding.SameCostAs(Best!), aim with { Most = ValueOf(aim, Best!) }]);
        }
    }

    /// <summary>Gives every solution that still ties a chance.</summary>
    public void BreakTies()
    {
        if (random is not null)
        {
            Improve(
                Programs.Sum(start.VariableCount, _ => random.Next(2 * LargestTieCost + 1) - LargestTieCost),
                TieEffort
            );
        }
    }

    private static long ValueOf(Linear sum, int[] ones) =>
        sum
            .Variables.Select((variable, k) => Array.BinarySearch(ones, variable) < 0 ? 0 : sum.Coefficients?[k] ?? 1)
            .Sum();

    /// <returns>Null when there was nothing to solve.</returns>
    private Solution? Improve(Linear aim, double effort)
    {
        bool isConstant = aim.Variables.Length == 0;
        if (IsRuledOut || (hasBegun && isConstant))
        {
            return null;
        }

        hasBegun = true;
        try
        {
            Solution solution = Run(
                start with
                {
                    Constraints = [.. constraints],
                    Objective = isConstant ? null : aim,
                    Hint = Best ?? start.Hint,
                    Effort = effort,
                }
            );
            Offer(solution.Ones);
            return solution;
        }
        catch (SearchTimeoutException timeout)
        {
            Offer(timeout.Ones);
            throw;
        }

        void Offer(int[]? ones)
        {
            bool isBetter = ones is not null && (Best is null || ValueOf(aim, ones) <= ValueOf(aim, Best));
            Best = isBetter ? ones : Best;
        }
    }

    /// <summary>Goes through the solutions that the rounding could hide, from the least rounded cost up.</summary>
    /// <returns>True when none is left that could be better than <see cref="Best"/>.</returns>
    private bool SettleNearTies(Linear aim, Rounding rounding)
    {
        ZeroOneProgram unseen = start with { Constraints = [.. constraints], Hint = null };
        int[] latest = Best!;
        for (int seen = 0; seen < MostNearTies; seen++)
        {
            long ceiling = ValueOf(aim, Best!) + rounding.MostHiddenExcess(Best!);
            if (ValueOf(aim, latest) > ceiling)
            {
                return true;
            }

            unseen = rounding.WithOtherCostsThan(latest, unseen);
            Solution next = Run(unseen with { Objective = aim with { Most = ceiling } });
            if (next is not { Ones: { } ones, IsProven: true })
            {
                return next.IsRuledOut;
            }

            latest = Array.FindAll(ones, variable => variable < start.VariableCount);
            Best = rounding.IsCheaper(latest, Best!) ? latest : Best;
        }

        return false;
    }

    private Solution Run(ZeroOneProgram program) =>
        random is null ? solver.Run(program) : solver.RunShuffled(program, random);
}
