using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Plan;

/// <summary>
/// Shrinks rules that are proven to leave no assignment, until each is needed for that. Whole statements go first, since
/// the solver is slow to blame among many rules. Then go all but those that it blames, and then single rules.
/// </summary>
internal sealed class Conflict
{
    /// <summary>A rule stays where the solver cannot tell with this effort whether it is needed.</summary>
    private const double EffortOfTrial = 0.3;
    private const double EffortOfBlame = 1;

    // These keep an explanation from taking far longer than the answer.
    private const int MostTrials = 1000;
    private const double MostEffort = 1;

    private readonly ISolver solver;
    private int trials;
    private double spent;

    /// <summary>When the time limit passes, it keeps the rules that it has by then.</summary>
    public Conflict(ISolver solver, RuleSet rules)
    {
        this.solver = solver;
        Rules = Programs.RulesOf(rules);
        try
        {
            DropStatements(rules.Graph);
            KeepBlamed();
            IsSmallest = DropSingly();
        }
        catch (TimeoutException)
        {
            IsSmallest = false;
        }
    }

    /// <summary>No set of pairs keeps all of these.</summary>
    public LineRule[] Rules { get; private set; }

    /// <summary>True when it is proven that without any one of them the others can be kept.</summary>
    public bool IsSmallest { get; }

    /// <summary>The rules that each statement of the user made. The totals of a side are one.</summary>
    public static IEnumerable<LineRule[]> ByStatement(LineRule[] rules, PairGraph graph) =>
        rules.GroupBy(
            each => (each.Rule.Source?.Stated, IsTotal: each.Rule.Source is null, graph.IsRow(each.Line)),
            (_, group) => group.ToArray()
        );

    /// <summary>Only the pairs that the rules count are variables, so that a trial of few rules is quick.</summary>
    private static ZeroOneProgram ProgramOf(LineRule[] rules)
    {
        int[] pairs = [.. rules.SelectMany(each => each.Rule.Pairs).Pulsing().Distinct().Order()];
        int[] Variables(Rule rule) => Array.ConvertAll(rule.Pairs, pair => Array.BinarySearch(pairs, pair));
        return new ZeroOneProgram(
            pairs.Length,
            [.. rules.Pulsing().Select(each => each.ToLinear() with { Variables = Variables(each.Rule) })]
        );
    }

    private void DropStatements(PairGraph graph)
    {
        foreach (LineRule[] statement in ByStatement(Rules, graph).Reverse())
        {
            TryWith([.. Rules.Except(statement)]);
        }
    }

    private void KeepBlamed()
    {
        (int pairCount, IReadOnlyList<Linear> constraints) = ProgramOf(Rules);
        Linear[] guarded = [.. constraints.Select((constraint, k) => constraint with { Guard = pairCount + k })];
        var program = new ZeroOneProgram(pairCount + guarded.Length, guarded)
        {
            Assumptions = [.. Enumerable.Range(pairCount, guarded.Length)],
            Effort = EffortOfBlame,
        };
        if (solver.Run(program) is { IsRuledOut: true, Core: [_, ..] core })
        {
            Rules = [.. core.Order().Select(guard => Rules[guard - pairCount])];
        }
    }

    /// <summary>
    /// Goes from the last rule back, in strides that double while they succeed and halve when they fail.
    /// </summary>
    private bool DropSingly()
    {
        spent = 0;
        bool isEachNeeded = true;
        int stride = 1;
        for (int end = Rules.Length; end > 0; )
        {
            if (trials >= MostTrials || spent >= MostEffort)
            {
                return false;
            }

            stride = Math.Min(stride, end);
            Solution without = TryWith([.. Rules[..(end - stride)], .. Rules[end..]]);
            if (without.IsRuledOut)
            {
                end -= stride;
                stride *= 2;
            }
            else if (stride > 1)
            {
                stride /= 2;
            }
            else
            {
                isEachNeeded &= without.Ones is not null;
                end--;
            }
        }

        return isEachNeeded;
    }

    /// <summary>Goes on with fewer rules if they still conflict.</summary>
    private Solution TryWith(LineRule[] fewer)
    {
        Solution solution = solver.Run(ProgramOf(fewer) with { Effort = EffortOfTrial });
        trials++;
        spent += solution.Effort;
        Rules = solution.IsRuledOut ? fewer : Rules;
        return solution;
    }
}
