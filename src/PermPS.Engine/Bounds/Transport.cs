using PermPS.Matrices;
using PermPS.Reduce;

namespace PermPS.Bounds;

/// <summary>
/// Turns beliefs into a matrix that is doubly stochastic exactly, on the same entries, as the lower bounds need.
/// It counts in whole units, and moves what each row or column has too much along a spanning tree of heavy entries.
/// </summary>
internal static class Transport
{
    private const int MostRounds = 200,
        EntryVisits = 10_000_000;
    private const long Whole = 1L << 38;

    /// <returns>The share of each entry in a single copy of its row, or null if the sums could not be mended.</returns>
    public static double[]? Balance(Beliefs beliefs, CancellationToken cancellation)
    {
        Pattern pattern = beliefs.Pattern,
            transpose = pattern.Transpose(out int[] source);
        int m = pattern.RowCount;
        long[] flow = new long[pattern.Count],
            lack = new long[m + pattern.ColumnCount];
        Array.Fill(lack, Whole);
        for (int i = 0; i < m; i++)
        {
            lack[i] *= beliefs.Copies(i);
            for (int k = pattern.Start[i]; k < pattern.Start[i + 1]; k++)
            {
                flow[k] =
                    beliefs.Values[k] > 0
                        ? (long)(beliefs.Offers[k] / beliefs.RowSums[i] * beliefs.Copies(i) * Whole)
                        : 0;
                lack[i] -= flow[k];
                lack[m + pattern.Column[k]] -= flow[k];
            }
        }

        for (
            int round = 0;
            round < Math.Clamp(EntryVisits / pattern.Count, 3, MostRounds) && Array.Exists(lack, amount => amount != 0);
            round++
        )
        {
            cancellation.ThrowIfCancellationRequested();
            foreach ((int node, int parent, int entry) in Tree(pattern, transpose, source, flow, beliefs.Values))
            {
                long change = Math.Max(lack[node], -flow[entry]);
                flow[entry] += change;
                lack[node] -= change;
                lack[parent] -= change;
            }
        }

        int padding = pattern.Start[m - 1];
        return Array.Exists(lack, amount => amount != 0)
            ? null
            : [.. flow.Select((amount, k) => (double)amount / Whole / (k >= padding ? beliefs.Copies(m - 1) : 1))];
    }

    /// <summary>Prim's heaviest spanning tree, leaves first. Rows are the first nodes, and columns follow.</summary>
    private static Stack<(int Node, int Parent, int Entry)> Tree(
        Pattern pattern,
        Pattern transpose,
        int[] source,
        long[] flow,
        double[] values
    )
    {
        int m = pattern.RowCount;
        var edges = new Stack<(int, int, int)>();
        var queue = new PriorityQueue<(int Node, int Parent, int Entry), long>([((0, -1, -1), 0)]);
        long[] heaviest = new long[m + pattern.ColumnCount];
        while (queue.TryDequeue(out (int Node, int Parent, int Entry) edge, out _))
        {
            int node = edge.Node;
            if (heaviest[node] == long.MaxValue)
            {
                continue;
            }

            heaviest[node] = long.MaxValue;
            if (edge.Parent >= 0)
            {
                edges.Push(edge);
            }

            (Pattern side, int line) = node < m ? (pattern, node) : (transpose, node - m);
            for (int k = side.Start[line]; k < side.Start[line + 1]; k++)
            {
                (int entry, int other) = node < m ? (k, m + side.Column[k]) : (source[k], side.Column[k]);
                if (flow[entry] >= heaviest[other] && values[entry] > 0)
                {
                    heaviest[other] = flow[entry] + 1;
                    queue.Enqueue((other, node, entry), -flow[entry]);
                }
            }
        }

        return edges;
    }
}
