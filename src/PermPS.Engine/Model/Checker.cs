using System.Diagnostics;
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
    private readonly PairGraph graph = rules.Graph;
    private readonly bool[] isTaken = new bool[rules.Graph.PairCount];

    /// <summary>Every assignment that leaves the engine goes through here.</summary>
    public void Vouch(int[] pairs)
    {
        if (pairs.Distinct().Count() < pairs.Length || Breaches(pairs).Count > 0)
        {
            throw new UnreachableException("PermPS made an assignment that breaks a rule. Please report this fault.");
        }
    }

    /// <param name="pairs">Each once.</param>
    /// <returns>In the order of the lines, and of each line's rules.</returns>
    public List<Breach> Breaches(int[] pairs)
    {
        // Totals are counted from the pairs that are taken, which on a dense matrix are few of all.
        int[] partners = new int[graph.LineCount];
        foreach (int pair in pairs)
        {
            isTaken[pair] = true;
            partners[graph.RowOf(pair)]++;
            partners[graph.ColumnLineOf(pair)]++;
        }

        List<Breach> breaches = [];
        for (int line = 0; line < partners.Length; line++)
        {
            Pulse.Count();
            bool keepsTotal = rules.Totals[line].Holds(partners[line]);
            foreach (Rule rule in keepsTotal ? rules.FurtherRulesOf(line) : rules.RulesOf(line))
            {
                long sum = Sum(rule);
                if (sum < rule.Least || sum > rule.Most)
                {
                    breaches.Add(new Breach(line, rule, Array.FindAll(rule.Pairs, IsTaken), sum));
                }
            }
        }

        Array.ForEach(pairs, pair => isTaken[pair] = false);
        return breaches;
    }

    private bool IsTaken(int pair) => isTaken[pair];

    private long Sum(Rule rule)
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
