using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// Tarjan's components of the graph in which a row points to the owners of its columns.
/// One more node, numbered after the rows, stands for all padding: it owns the free columns and points to every row.
/// </summary>
internal static class StrongComponents
{
    public static int[] Of(Pattern pattern, Matching matching)
    {
        int padding = pattern.RowCount,
            visited = 0;
        int[] order = new int[padding + 1],
            low = new int[padding + 1],
            next = new int[padding + 1],
            component = new int[padding + 1];
        Stack<int> path = [],
            open = [];

        for (int root = 0; root <= padding; root++)
        {
            if (order[root] == 0)
            {
                Enter(root);
            }

            while (path.TryPeek(out int node))
            {
                if (next[node] == (node == padding ? padding : pattern[node].Length))
                {
                    Leave(node);
                    continue;
                }

                int edge = next[node]++;
                int target =
                    node == padding ? edge
                    : matching.RowOf[pattern[node][edge]] is >= 0 and int owner ? owner
                    : padding;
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
            order[node] = low[node] = ++visited;
            path.Push(node);
            open.Push(node);
        }

        void Leave(int node)
        {
            path.Pop();
            while (low[node] == order[node] && component[node] == 0)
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
