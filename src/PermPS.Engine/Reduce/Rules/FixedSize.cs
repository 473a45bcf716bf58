using PermPS.Matrices;
using PermPS.Model;

namespace PermPS.Reduce;

/// <summary>
/// Fixes the number of pairs of a whole block, with rules of single lines alone. One more line keeps the score. A row
/// that falls short of its most by s takes a slack pair of size s with that line, which asks for the right sum.
/// </summary>
internal static class FixedSize
{
    /// <param name="mosts">By row, the most partners that it can have.</param>
    /// <returns>
    /// Rules whose slack pairs are numbered after all others. Each assignment has one choice of them.
    /// </returns>
    public static RuleSet Apply(RuleSet rules, int[] mosts, int pairCount)
    {
        PairGraph graph = rules.Graph;
        int shortfall = mosts.Sum() - (graph.IsOneGroup ? 2 : 1) * pairCount;
        Limit[] totals = [.. rules.Totals];
        Rule[][] further =
        [
            .. Enumerable.Range(0, graph.LineCount).Select(line => rules.FurtherRulesOf(line).ToArray()),
        ];
        if (shortfall == 0)
        {
            Array.ConvertAll(mosts, Limit.Exactly).CopyTo(totals, 0);
            return new RuleSet(graph, totals, further, rules.Order);
        }

        List<int> slackRows = [];
        List<long> slackSizes = [];
        for (int row = 0; row < mosts.Length; row++)
        {
            int[] own = [.. graph.PairsOf(row)];
            int[] slack = [.. Enumerable.Range(graph.PairCount + slackRows.Count, Math.Min(mosts[row], shortfall))];
            long[] sizes = [.. Enumerable.Range(1, slack.Length).Select(size => (long)size)];
            var filled = new Rule([.. own, .. slack], mosts[row], mosts[row])
            {
                Sizes = [.. own.Select(_ => 1L), .. sizes],
            };
            further[row] = [.. further[row], filled, new Rule(slack, 0, 1)];
            totals[row] = new Limit(0, own.Length + slack.Length);
            slackRows.AddRange(slack.Select(_ => row));
            slackSizes.AddRange(sizes);
        }

        var score = new Rule([.. Enumerable.Range(graph.PairCount, slackRows.Count)], shortfall, shortfall)
        {
            Sizes = [.. slackSizes],
        };
        return new RuleSet(
            graph.WithLineTo([.. slackRows]),
            [.. totals, new Limit(0, slackRows.Count)],
            [.. further, [score]],
            [.. rules.Order, graph.LineCount]
        );
    }
}
