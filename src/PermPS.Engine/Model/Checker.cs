using PermPS.Numerics;

namespace PermPS.Model;

/// <summary>A rule that some pairs do not keep.</summary>
/// <param name="Taken">Those of the rule's pairs that were among them.</param>
/// <param name="Sum">What those count for.</param>
internal sealed record Breach(int Line, Rule Rule, int[] Taken, long Sum);

/// <summary>
/// Holds sets of pairs against the rules, straight from their definition. It shares no code with any method, so that
/// it can catch their mistakes.
/// </summary>
internal sealed class Checker(RuleSet rules)
{
    private readonly Rule[][] ofLine = [.. Enumerable.Range(0, rules.Graph.LineCount).Pulsing().Select(rules.RulesOf)];

    /// <param name="pairs">Each counts once, however often it is listed.</param>
    /// <returns>In the order of the lines, and of each line's rules.</returns>
    public List<Breach> Breaches(int[] pairs)
    {
        bool[] isTaken = new bool[rules.Graph.PairCount];
        Array.ForEach(pairs, pair => isTaken[pair] = true);
        List<Breach> breaches = [];
        for (int line = 0; line < ofLine.Length; line++)
        {
            foreach (Rule rule in ofLine[line])
            {
                long sum = Sum(rule, isTaken);
                if (sum < rule.Least || sum > rule.Most)
                {
                    breaches.Add(new Breach(line, rule, Taken(rule, isTaken), sum));
                }
            }
        }

        return breaches;
    }

    private static int[] Taken(Rule rule, bool[] isTaken) => Array.FindAll(rule.Pairs, pair => isTaken[pair]);

    private static long Sum(Rule rule, bool[] isTaken)
    {
        Pulse.Count(rule.Pairs.Length);
        long sum = 0;
        for (int place = 0; place < rule.Pairs.Length; place++)
        {
            sum += isTaken[rule.Pairs[place]] ? rule.SizeAt(place) : 0;
        }

        return sum;
    }
}
