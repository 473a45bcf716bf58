using System.Numerics;
using PermPS.Numerics;
using PermPS.Plan;

namespace PermPS.Questions;

/// <summary>
/// Meets a goal under rules with the solver. Each further rank is the best with those before it barred.
/// </summary>
internal sealed class SolverOptima
{
    private readonly ISolver solver;
    private readonly Goal goal;
    private readonly WholeCosts costs;
    private readonly RandomStream? random;

    /// <summary>What the variables after the entries add to a hoped-for least that is not reached.</summary>
    private readonly Linear shortfall = new([], []);
    private ZeroOneProgram program;

    /// <summary>Once a rank is in doubt, so is the place of all after it.</summary>
    private string? doubt;
    private bool isOutOfTime;

    public SolverOptima(ISolver solver, Goal goal)
    {
        this.solver = solver;
        this.goal = goal;
        costs = new WholeCosts(goal.Matrix.Costs());
        random = goal.Seed is { } seed ? StreamKey.FromSeed(seed).Open() : null;
        program = Programs.Of(goal.Rules) with
        {
            Hint = goal.IsGiven is null ? null : [.. Entries.Where(entry => goal.IsGiven[entry])],
        };
        List<Linear> hoped = [];
        foreach (LineRule each in goal.Hoped)
        {
            // The binary digits of what is missing.
            int digits = BitOperations.Log2((ulong)each.Rule.Least) + 1;
            int[] variables = [.. Enumerable.Range(EntryCount + shortfall.Variables.Length, digits)];
            long[] values = [.. Enumerable.Range(0, digits).Select(digit => 1L << digit)];
            long[] sizes = [.. each.Rule.Pairs.Select((_, place) => each.Rule.SizeAt(place))];
            hoped.Add(
                new Linear([.. each.Rule.Pairs, .. variables], [.. sizes, .. values]) { Least = each.Rule.Least }
            );
            shortfall = new Linear([.. shortfall.Variables, .. variables], [.. shortfall.Coefficients!, .. values]);
        }

        program = program with
        {
            VariableCount = EntryCount + shortfall.Variables.Length,
            Constraints = [.. program.Constraints, .. hoped],
        };
    }

    /// <summary>How the costs are given to the solver.</summary>
    public string Scaling =>
        costs.IsExact
            ? "The solver has the costs exactly."
            : $"The solver has the costs {Rounded}, and near ties are compared in full.";

    private string Rounded => FormattableString.Invariant($"rounded to multiples of {costs.Unit:g2}");

    private int EntryCount => goal.Matrix.NonZeroCount;

    private IEnumerable<int> Entries => Enumerable.Range(0, EntryCount).Pulsing();

    /// <summary>Ends early where there are no more. Call it once.</summary>
    /// <exception cref="TimeoutException">
    /// The time limit has passed, after any unproven assignment was given.
    /// </exception>
    public IEnumerable<Optimum> Best(int count)
    {
        for (int rank = 1; rank <= count && Find(isFirst: rank == 1) is { } entries; rank++)
        {
            yield return new Optimum(entries, doubt);
            if (isOutOfTime && rank < count)
            {
                throw new TimeoutException();
            }

            if (rank < count)
            {
                Bar(entries, isFirst: rank == 1);
            }
        }
    }

    private int[]? Find(bool isFirst)
    {
        var optimiser = new Optimiser(solver, program, random);
        bool hasMetAims = false;
        try
        {
            MeetAims(optimiser, isFirst);
            hasMetAims = true;
            optimiser.BreakTies();
        }
        catch (TimeoutException) when (optimiser.Best is not null)
        {
            isOutOfTime = true;
        }

        if (!hasMetAims)
        {
            doubt = "Time ran out before it was proven to be the best. Give a longer -TimeLimit.";
        }
        else if (!optimiser.IsProven)
        {
            doubt =
                $"The solver has the costs {Rounded}, and too many assignments are nearer than that shows. "
                + "One of them may be better. Costs with up to 9 decimals, read -As Cost, need no rounding.";
        }

        return optimiser.Best is { } ones ? Array.FindAll(ones, variable => variable < EntryCount) : null;
    }

    private void MeetAims(Optimiser optimiser, bool isFirst)
    {
        if (goal.Hoped.Length > 0)
        {
            optimiser.Minimise(shortfall);
        }

        if (goal.Matrix.Limits.Largest && isFirst)
        {
            optimiser.Minimise(Programs.Sum(EntryCount, _ => -1));
        }

        optimiser.Minimise(costs, goal.MostPairs, preferred: goal.IsGiven);
        if (goal is { IsGiven: { } isGiven, HasOneSize: false })
        {
            optimiser.Minimise(Programs.Sum(EntryCount, entry => isGiven[entry] ? 0 : 1));
        }
    }

    /// <summary>Another assignment drops one of these entries, or else adds one where sizes can differ.</summary>
    private void Bar(int[] entries, bool isFirst)
    {
        long ofOthers = goal.HasOneSize ? 0 : -1;
        Linear differs = Programs.Sum(EntryCount, entry => Array.BinarySearch(entries, entry) >= 0 ? 1 : ofOthers);
        Linear[] size =
            goal.Matrix.Limits.Largest && isFirst
                ? [new Linear([.. Entries]) { Least = entries.Length, Most = entries.Length }]
                : [];
        program = program with
        {
            Constraints = [.. program.Constraints, .. size, differs with { Most = entries.Length - 1 }],
        };
    }
}
