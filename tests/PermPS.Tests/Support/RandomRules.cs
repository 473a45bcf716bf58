using PermPS.Matrices;
using PermPS.Model;

namespace PermPS.Tests;

/// <summary>Seeded rules of every shape, overlapping and with sizes, and what they allow by their definition.</summary>
internal static class RandomRules
{
    public static Rule On(int[] pairs, Random random)
    {
        int[] some = [.. pairs.Where(_ => random.Next(3) > 0).OrderBy(_ => random.Next())];
        long[] sizes = random.Next(3) == 0 ? [.. some.Select(_ => (long)random.Next(6))] : null;
        int all = (int)(sizes?.Sum() ?? some.Length);
        int least = random.Next(3) == 0 ? random.Next(all / 2 + 2) : 0;
        return new Rule(some, least, least + random.Next(all + 2)) { Sizes = sizes };
    }

    /// <summary>Each line gets a total and up to two further rules.</summary>
    public static RuleSet On(Pattern pattern, Random random)
    {
        var graph = new PairGraph(pattern);
        int[][] pairs = [.. Enumerable.Range(0, graph.LineCount).Select(line => graph.PairsOf(line).ToArray())];
        Limit[] totals = [.. pairs.Select(own => new Limit(random.Next(Math.Min(2, own.Length)), random.Next(1, 5)))];
        Rule[][] further =
        [
            .. pairs.Select(own => Enumerable.Range(0, random.Next(3)).Select(_ => On(own, random)).ToArray()),
        ];
        return new RuleSet(graph, totals, further);
    }

    /// <param name="subset">Bit k is set when pair k is taken.</param>
    public static bool IsKeptBy(this Rule rule, int subset)
    {
        long sum = rule.Pairs.Select((pair, k) => (subset >> pair & 1) * (rule.Sizes?[k] ?? 1)).Sum();
        return rule.Least <= sum && sum <= rule.Most;
    }

    /// <summary>Every assignment, as its pairs in rising order.</summary>
    public static List<int[]> Assignments(this RuleSet rules)
    {
        Rule[] all = [.. Enumerable.Range(0, rules.Graph.LineCount).SelectMany(rules.RulesOf)];
        return
        [
            .. Enumerable
                .Range(0, 1 << rules.Graph.PairCount)
                .Where(subset => all.All(rule => rule.IsKeptBy(subset)))
                .Select(PairsIn),
        ];
    }

    public static int[] PairsIn(int subset) => [.. Enumerable.Range(0, 31).Where(pair => (subset >> pair & 1) == 1)];
}
