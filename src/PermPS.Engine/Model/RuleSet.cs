using PermPS.Matrices;

namespace PermPS.Model;

/// <summary>
/// A problem as plain data: the allowed pairs, and the rules of each line. An assignment is a set of those pairs that
/// keeps every rule.
/// </summary>
/// <param name="totals">By line, how many partners it may have. A flow can keep to these.</param>
/// <param name="further">By line, its other rules. Null when no line has any.</param>
internal sealed class RuleSet(PairGraph graph, Quota[] totals, Rule[][]? further = null)
{
    public PairGraph Graph => graph;

    public Quota[] Totals => totals;

    public bool HasOnlyTotals { get; } = further is null || Array.TrueForAll(further, rules => rules.Length == 0);

    /// <summary>All that a matrix asks of its assignments. A required pair is a rule of its row.</summary>
    public static RuleSet Of(Matrix matrix)
    {
        var graph = new PairGraph(matrix.Pattern);
        Quotas totals = matrix.Quotas;
        ILookup<int, Rule> required = matrix.Limits.Required.ToLookup(
            pair => pair.Row,
            pair => new Rule(matrix.Pattern.Find(pair.Row, pair.Column) is >= 0 and int entry ? [entry] : [], 1, 1)
        );
        Rule[][] further = [.. Enumerable.Range(0, graph.LineCount).Select(line => required[line].ToArray())];
        return new RuleSet(graph, [.. totals.Rows, .. totals.Columns], further);
    }

    public IReadOnlyList<Rule> FurtherRulesOf(int line) => further?[line] ?? [];

    /// <summary>The total comes first, as the rule whose set is the whole line.</summary>
    public Rule[] RulesOf(int line) =>
        [new Rule([.. graph.PairsOf(line)], totals[line].Least, totals[line].Most), .. FurtherRulesOf(line)];
}
