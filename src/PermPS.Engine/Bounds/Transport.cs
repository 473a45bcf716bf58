using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Bounds;

/// <summary>
/// Turns beliefs into a matrix that is doubly stochastic exactly, on the same entries, as the lower bounds need.
/// It counts in whole units, and moves what each row or column has too much along a spanning tree of heavy entries.
/// </summary>
internal sealed class Transport
{
    // These three trade time against the chance of giving up, which only costs a lower bound.
    private const int FewestRounds = 3;
    private const int MostRounds = 200;
    private const int EntryVisits = 10_000_000;

    /// <summary>The units in a share of 1. It leaves 25 bits of a long for the copies of the padding.</summary>
    private const long Whole = 1L << 38;

    /// <summary>Heavier than any flow, so no further entry is offered to a node with this mark.</summary>
    private const long InTree = long.MaxValue;

    private readonly Beliefs beliefs;
    private readonly Pattern pattern;
    private readonly PairGraph graph;

    /// <summary>The units on each entry.</summary>
    private readonly long[] flow;

    /// <summary>The units that each node still needs. Negative where it has too many.</summary>
    private readonly long[] lack;

    /// <summary>Starts from the rows' beliefs, rounded down to units.</summary>
    private Transport(Beliefs beliefs)
    {
        this.beliefs = beliefs;
        pattern = beliefs.Pattern;
        graph = new PairGraph(pattern);
        flow = new long[pattern.Count];
        lack = new long[pattern.RowCount + pattern.ColumnCount];
        Array.Fill(lack, Whole);
        for (int row = 0; row < pattern.RowCount; row++)
        {
            int copies = beliefs.Copies(row);
            Pulse.Count(pattern[row].Length);
            lack[row] *= copies;
            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                double belief = beliefs.Offers[k] / beliefs.RowSums[row];
                flow[k] = beliefs.Values[k] > 0 ? (long)(belief * copies * Whole) : 0;
                lack[row] -= flow[k];
                lack[pattern.RowCount + pattern.Column[k]] -= flow[k];
            }
        }
    }

    private bool IsBalanced => Array.TrueForAll(lack, amount => amount == 0);

    /// <returns>The share of each entry in a single copy of its row, or null if the sums could not be mended.</returns>
    public static double[]? Balance(Beliefs beliefs)
    {
        var transport = new Transport(beliefs);
        int rounds = Math.Clamp(EntryVisits / beliefs.Pattern.Count, FewestRounds, MostRounds);
        for (int round = 0; round < rounds && !transport.IsBalanced; round++)
        {
            transport.PassLackToRoot();
        }

        return transport.IsBalanced ? transport.Shares() : null;
    }

    private void PassLackToRoot()
    {
        foreach ((int node, int parent, int entry) in HeaviestTree())
        {
            // No flow may turn negative. What is left over waits for the next round's tree.
            long change = Math.Max(lack[node], -flow[entry]);
            flow[entry] += change;
            lack[node] -= change;
            lack[parent] -= change;
        }
    }

    private double[] Shares()
    {
        double[] shares = new double[flow.Length];
        for (int row = 0; row < pattern.RowCount; row++)
        {
            int copies = beliefs.Copies(row);
            Pulse.Count(pattern[row].Length);
            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                shares[k] = (double)flow[k] / Whole / copies;
            }
        }

        return shares;
    }

    /// <summary>Prim's heaviest spanning tree from the first row, leaves first.</summary>
    private Stack<(int Node, int Parent, int Entry)> HeaviestTree()
    {
        double[] values = beliefs.Values;
        var edges = new Stack<(int, int, int)>();
        var queue = new PriorityQueue<(int Node, int Parent, int Entry), long>();
        queue.Enqueue((Node: 0, Parent: -1, Entry: -1), 0);

        // The least flow with which an entry would be a better way to each node than those in the queue.
        long[] flowToBeat = new long[lack.Length];
        while (queue.TryDequeue(out (int Node, int Parent, int Entry) edge, out _))
        {
            Pulse.Count();
            int node = edge.Node;
            if (flowToBeat[node] == InTree)
            {
                continue;
            }

            flowToBeat[node] = InTree;
            if (edge.Parent >= 0)
            {
                edges.Push(edge);
            }

            ReadOnlySpan<int> entries = graph.PairsOf(node);
            ReadOnlySpan<int> neighbours = graph.PartnersOf(node);
            Pulse.Count(entries.Length);
            for (int place = 0; place < entries.Length; place++)
            {
                int entry = entries[place];
                int neighbour = neighbours[place];
                if (flow[entry] >= flowToBeat[neighbour] && values[entry] > 0)
                {
                    flowToBeat[neighbour] = flow[entry] + 1;
                    queue.Enqueue((neighbour, node, entry), -flow[entry]);
                }
            }
        }

        return edges;
    }
}
