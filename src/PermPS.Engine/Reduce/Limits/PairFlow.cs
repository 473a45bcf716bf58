using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>A set of pairs that grows towards totals: a flow with lower bounds, found by alternating paths.</summary>
internal sealed class PairFlow(PairGraph graph, Totals totals)
{
    private readonly BlockingFlows paths = new(graph.LineCount);

    public PairGraph Graph => graph;

    /// <summary>By line.</summary>
    public Limit[] Totals { get; } = [.. totals.Rows, .. totals.Columns];

    /// <summary>How many used pairs each line has.</summary>
    public int[] Degrees { get; } = new int[graph.LineCount];

    public bool[] IsUsed { get; } = new bool[graph.PairCount];

    public int Size => Degrees.Take(graph.RowCount).Sum();

    /// <summary>Gives every line its least. Serving the columns takes no pair from a row.</summary>
    /// <returns>Null when that is possible.</returns>
    public Shortage? Satisfy()
    {
        foreach (bool rows in (bool[])[true, false])
        {
            paths.Route(new Filling(this, rows, Array.ConvertAll(Totals, limit => limit.Least)));
            int[] needy = [.. Lines.Where(line => graph.IsRow(line) == rows && paths.IsStuck(line))];
            if (needy.Length > 0)
            {
                return Describe(columnsNeed: !rows, needy);
            }
        }

        return null;
    }

    /// <summary>Makes as many pairs as the mosts allow.</summary>
    public void Maximise() => paths.Route(new Filling(this, rows: true, Array.ConvertAll(Totals, limit => limit.Most)));

    private IEnumerable<int> Lines => Enumerable.Range(0, graph.LineCount);

    /// <summary>A partner can give the needy lines no more than its most, and no more than one pair each.</summary>
    private Shortage Describe(bool columnsNeed, int[] needy)
    {
        int[] meetings = new int[graph.LineCount];
        foreach (int line in needy)
        {
            Pulse.Count(graph.PartnersOf(line).Length);
            foreach (int partner in graph.PartnersOf(line))
            {
                meetings[partner]++;
            }
        }

        int[] partners = [.. Lines.Where(line => meetings[line] > 0 && Totals[line].Most > 0)];
        long need = needy.Sum(line => (long)Totals[line].Least);
        long room = partners.Sum(line => (long)Math.Min(Totals[line].Most, meetings[line]));
        return new Shortage(
            columnsNeed,
            Array.ConvertAll(needy, OnItsSide),
            Array.ConvertAll(partners, OnItsSide),
            need,
            room
        );

        int OnItsSide(int line) => graph.IsRow(line) ? line : line - graph.RowCount;
    }

    /// <summary>
    /// Raises the lines of one side to their goals. A path goes out along unused pairs and back along used ones, to a
    /// partner with room or to a line of that side with a pair to spare.
    /// </summary>
    private readonly struct Filling(PairFlow flow, bool rows, int[] goals) : IResidual
    {
        private readonly PairGraph graph = flow.Graph;

        public int NodeCount => graph.LineCount;

        public int Places(int node) => graph.PairsOf(node).Length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Target(int node, int place) =>
            flow.IsUsed[graph.PairsOf(node)[place]] == IsFilled(node) ? IArcs.None : graph.PartnersOf(node)[place];

        public bool Sends(int node) => IsFilled(node) && flow.Degrees[node] < goals[node];

        public bool Takes(int node) =>
            IsFilled(node) ? flow.Degrees[node] > goals[node] : flow.Degrees[node] < flow.Totals[node].Most;

        public void Push(int node, int place) => flow.IsUsed[graph.PairsOf(node)[place]] ^= true;

        public void Deliver(int source, int sink)
        {
            flow.Degrees[source]++;
            flow.Degrees[sink] += IsFilled(sink) ? -1 : 1;
        }

        private bool IsFilled(int line) => graph.IsRow(line) == rows;
    }
}
