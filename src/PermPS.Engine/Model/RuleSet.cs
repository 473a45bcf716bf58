using PermPS.Matrices;

namespace PermPS.Model;

/// <summary>
/// A problem as plain data: the allowed pairs, and the rules of each line. An assignment is a set of those pairs that
/// keeps every rule.
/// </summary>
/// <param name="totals">By line, how many partners it may have. A flow can keep to these.</param>
/// <param name="further">By line, its other rules. Null when no line has any.</param>
/// <param name="order">Null leaves the lines as they stand.</param>
internal sealed class RuleSet(PairGraph graph, Limit[] totals, Rule[][]? further = null, int[]? order = null)
{
    public PairGraph Graph => graph;

    public Limit[] Totals => totals;

    public bool HasOnlyTotals { get; } = further is null || Array.TrueForAll(further, rules => rules.Length == 0);

    /// <summary>
    /// All lines, rows first, each side in the order that keeps its partners' rules open for the shortest time.
    /// </summary>
    public int[] Order { get; } = order ?? [.. Enumerable.Range(0, graph.LineCount)];

    /// <summary>All that a matrix asks of its assignments. A required pair is a rule of its row.</summary>
    public static RuleSet Of(Matrix matrix) => Of(matrix, matrix.Pattern);

    /// <summary>The same limits over other pairs of the same lines, whether or not the matrix allows those.</summary>
    public static RuleSet Of(Matrix matrix, Pattern pattern) => Expansion.Of(matrix, pattern);

    public IReadOnlyList<Rule> FurtherRulesOf(int line) => further?[line] ?? [];

    /// <summary>The total comes first, as the rule whose set is the whole line.</summary>
    public Rule[] RulesOf(int line) =>
        [new Rule([.. graph.PairsOf(line)], totals[line].Least, totals[line].Most), .. FurtherRulesOf(line)];
}
