using PermPS.Diagrams;
using PermPS.Model;

namespace PermPS.Reduce;

/// <summary>
/// Finds few of a line's rules that already cannot be kept together, so that a user knows what to relax.
/// </summary>
internal static class LineConflicts
{
    /// <summary>Leaving a rule out can make a diagram larger. One that grows past this counts as possible.</summary>
    private const int MostNodes = 4_000_000;

    /// <param name="fates">What the other lines have settled may be a part of the conflict.</param>
    public static LineConflict Find(LineDiagrams diagrams, int line, Fate[] fates)
    {
        int[] pairs = Array.ConvertAll([.. diagrams.EndsOf(line)], LineDiagrams.PairAt);
        Rule[] taken = Settled(Fate.Taken, 1);
        Rule[] dropped = Settled(Fate.Dropped, 0);

        // Rules that one statement made go or stay together, and then only a stretch of them stays.
        List<Rule[]> groups = [taken, dropped, .. ByStatement(diagrams.Rules.RulesOf(line))];
        for (int k = 0; k < groups.Count; k++)
        {
            groups[k] = IsImpossibleWith(k, []) ? [] : groups[k];
        }

        for (int k = 0; k < groups.Count; k++)
        {
            Rule[] prefix = groups[k][..Shortest(groups[k].Length, count => IsImpossibleWith(k, groups[k][..count]))];
            groups[k] = prefix[^Shortest(prefix.Length, count => IsImpossibleWith(k, prefix[^count..]))..];
        }

        return new LineConflict(
            line,
            [.. groups.Skip(2).Where(group => group.Length > 0)],
            pairs.Length,
            PartnersIn(groups[0]),
            PartnersIn(groups[1])
        );

        Rule[] Settled(Fate fate, int count) =>
            [.. pairs.Where(pair => fates[pair] == fate).Select(pair => new Rule([pair], count, count))];

        int[] PartnersIn(Rule[] settled) =>
            Array.ConvertAll(settled, rule =>
                diagrams.Graph.RowOf(rule.Pairs[0]) + diagrams.Graph.ColumnLineOf(rule.Pairs[0]) - line
            );

        bool IsImpossibleWith(int k, Rule[] instead)
        {
            IEnumerable<Rule> rules = groups.SelectMany((group, number) => number == k ? instead : group);
            return DiagramCompiler.Compile(new LineRules(rules, pairs), MostNodes) is { IsImpossible: true };
        }
    }

    /// <summary>The rules that each statement of the user made. The total is one.</summary>
    public static IEnumerable<Rule[]> ByStatement(Rule[] rules) =>
        rules.GroupBy(rule => (rule.Source?.Stated, rule.Source is null), (_, group) => group.ToArray());

    /// <summary>The least count from 1 that suffices, given that the most does.</summary>
    private static int Shortest(int most, Func<int, bool> suffices)
    {
        int tooFew = 0;
        while (most - tooFew > 1)
        {
            int middle = (tooFew + most) / 2;
            (tooFew, most) = suffices(middle) ? (tooFew, middle) : (middle, most);
        }

        return most;
    }
}
