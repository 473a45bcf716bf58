using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// Tarjan's components of the graph in which a row points to the owners of its columns.
/// One more node, numbered after the rows, stands for all padding: it owns the free columns and points to every
/// row.
/// </summary>
internal static class StrongComponents
{
    /// <summary>The node that owns a column: its row in the matching, or else the padding.</summary>
    public static int Owner(Matching matching, int column)
    {
        int row = matching.RowOf[column];
        return row >= 0 ? row : matching.ColumnOf.Length;
    }

    /// <returns>For each node, a number above 0 that it shares with just the nodes of its component.</returns>
    public static int[] Of(Pattern pattern, Matching matching)
    {
        int padding = pattern.RowCount;
        int visited = 0;

        // When each node was entered, counted from 1, and the earliest open node that it is known to reach.
        int[] order = new int[padding + 1];
        int[] low = new int[padding + 1];
        int[] nextEdge = new int[padding + 1];
        int[] component = new int[padding + 1];

        // The search keeps its own stack, since a path can be as long as the matrix. Open nodes have no component yet.
        Stack<int> path = [];
        Stack<int> open = [];

        for (int root = 0; root <= padding; root++)
        {
            if (order[root] == 0)
            {
                Enter(root);
            }

            while (path.TryPeek(out int node))
            {
                int edgeCount = node == padding ? pattern.RowCount : pattern[node].Length;
                if (nextEdge[node] == edgeCount)
                {
                    Leave(node);
                    continue;
                }

                int edge = nextEdge[node]++;
                int target = node == padding ? edge : Owner(matching, pattern[node][edge]);
                if (order[target] == 0)
                {
                    Enter(target);
                }
                else if (component[target] == 0)
                {
                    low[node] = Math.Min(low[node], order[target]);
                }
            }
        }

        return component;

        void Enter(int node)
        {
            visited++;
            order[node] = visited;
            low[node] = visited;
            path.Push(node);
            open.Push(node);
        }

        void Leave(int node)
        {
            path.Pop();
            bool isFirstOfComponent = low[node] == order[node];
            while (isFirstOfComponent && component[node] == 0)
            {
                component[open.Pop()] = order[node];
            }

            if (path.TryPeek(out int parent))
            {
                low[parent] = Math.Min(low[parent], low[node]);
            }
        }
    }
}
