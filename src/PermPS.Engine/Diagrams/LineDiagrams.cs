using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Diagrams;

/// <summary>
/// The diagram of every line of a problem, for one order of the lines. Each line decides its pairs in the order of
/// their other ends.
/// </summary>
/// <remarks>A pair has two ends: 2 × its number at its row, and one more at its column.</remarks>
internal sealed class LineDiagrams
{
    /// <summary>Its children, and as much again while it is compiled or summed.</summary>
    private const int BytesPerNode = 32;

    private readonly int[][] ends;
    private readonly Diagram[] diagrams;

    /// <param name="order">Every line once. Only the order among the partners of a line matters.</param>
    /// <param name="earlier">The same problem in another order, whose diagrams may serve again.</param>
    /// <exception cref="TooManyNodesException">The diagrams would pass the memory budget.</exception>
    public LineDiagrams(RuleSet rules, int[] order, LineDiagrams? earlier = null)
    {
        Rules = rules;
        Order = order;
        Distinct = earlier is null ? [] : new(earlier.Distinct);
        ends = EndsInOrder(rules.Graph, order);
        diagrams = new Diagram[order.Length];
        long nodesLeft = (long)(MemoryBudget.Bytes / BytesPerNode);
        for (int line = 0; line < diagrams.Length; line++)
        {
            Pulse.Count(ends[line].Length);
            int[] pairs = Array.ConvertAll(ends[line], PairAt);
            var own = new LineRules(rules.RulesOf(line), pairs);
            if (!Distinct.TryGetValue(own, out Diagram? diagram))
            {
                diagram = DiagramCompiler.Compile(own, nodesLeft) ?? throw new TooManyNodesException(line, pairs);
                Distinct[own] = diagram;
                nodesLeft -= diagram.Nodes.Length;
            }

            diagrams[line] = diagram;
            NodeCount += diagram.Nodes.Length;
        }
    }

    public RuleSet Rules { get; }

    public PairGraph Graph => Rules.Graph;

    public int[] Order { get; }

    /// <summary>A shared diagram counts for each of its lines.</summary>
    public long NodeCount { get; }

    private Dictionary<LineRules, Diagram> Distinct { get; }

    public Diagram this[int line] => diagrams[line];

    public static int PairAt(int end) => end >> 1;

    public static int OtherEnd(int end) => end ^ 1;

    /// <summary>The line's own ends of its pairs, by the layers of its diagram.</summary>
    public ReadOnlySpan<int> EndsOf(int line) => ends[line];

    public int LineAt(int end) => (end & 1) == 0 ? Graph.RowOf(PairAt(end)) : Graph.ColumnLineOf(PairAt(end));

    private static int[][] EndsInOrder(PairGraph graph, int[] order)
    {
        int[][] ends = [.. Enumerable.Range(0, graph.LineCount).Select(line => new int[graph.PairsOf(line).Length])];
        int[] met = new int[ends.Length];
        foreach (int line in order)
        {
            ReadOnlySpan<int> pairs = graph.PairsOf(line);
            ReadOnlySpan<int> partners = graph.PartnersOf(line);
            Pulse.Count(pairs.Length);
            for (int k = 0; k < pairs.Length; k++)
            {
                int partner = partners[k];
                ends[partner][met[partner]++] = 2 * pairs[k] + (graph.RowOf(pairs[k]) == partner ? 0 : 1);
            }
        }

        return ends;
    }
}
