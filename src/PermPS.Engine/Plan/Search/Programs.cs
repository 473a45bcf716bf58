using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Plan;

/// <summary>A rule with the line that must keep it. Lines are numbered together, the rows first.</summary>
internal sealed record LineRule(int Line, Rule Rule)
{
    public Linear ToLinear() => new(Rule.Pairs, Rule.Sizes) { Least = Rule.Least, Most = Rule.Most };
}

/// <summary>States rules for the solver. Each entry of the matrix is the variable of its number.</summary>
internal static class Programs
{
    /// <summary>Those that can fail, totals included.</summary>
    public static LineRule[] RulesOf(RuleSet rules) =>
        [
            .. Enumerable
                .Range(0, rules.Graph.LineCount)
                .SelectMany(rules.RulesOf, (line, rule) => new LineRule(line, rule))
                .Pulsing()
                .Where(each => each.Rule.CanFail),
        ];

    public static ZeroOneProgram Of(RuleSet rules)
    {
        // In one group a pair has two entries, and only the first stands for it.
        PairGraph graph = rules.Graph;
        int[] mirrored =
        [
            .. Enumerable.Range(0, graph.PairCount).Pulsing().Where(entry => graph.PairOf(entry) != entry),
        ];
        return new ZeroOneProgram(
            graph.PairCount,
            [.. RulesOf(rules).Select(rule => rule.ToLinear()), new Linear(mirrored) { Most = 0 }]
        );
    }

    /// <summary>A sum over the variables from 0 up, without those that count for nothing.</summary>
    public static Linear Sum(int count, Func<int, long> coefficient)
    {
        long[] all = [.. Enumerable.Range(0, count).Pulsing().Select(coefficient)];
        return new Linear(
            [.. Enumerable.Range(0, count).Where(variable => all[variable] != 0)],
            Array.FindAll(all, value => value != 0)
        );
    }
}
