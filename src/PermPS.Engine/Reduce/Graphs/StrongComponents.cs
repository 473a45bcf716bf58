namespace PermPS.Reduce;

/// <summary>A directed graph that is read off something else, and never built.</summary>
internal interface IArcs
{
    /// <summary>What <see cref="Target"/> gives for a place that holds no arc.</summary>
    const int None = -1;

    int NodeCount { get; }

    /// <summary>How many places a node has for arcs.</summary>
    int Places(int node);

    int Target(int node, int place);
}

/// <summary>Tarjan's strongly connected components.</summary>
internal static class StrongComponents
{
    /// <returns>For each node, a number above 0 that it shares with just the nodes of its component.</returns>
    public static int[] Of<TArcs>(TArcs graph)
        where TArcs : struct, IArcs
    {
        int visited = 0;

        // When each node was entered, counted from 1, and the earliest open node that it is known to reach.
        int[] order = new int[graph.NodeCount];
        int[] low = new int[graph.NodeCount];
        int[] nextPlace = new int[graph.NodeCount];
        int[] component = new int[graph.NodeCount];

        // The search keeps its own stack, since a path can be as long as the matrix. Open nodes have no component yet.
        Stack<int> path = [];
        Stack<int> open = [];

        for (int root = 0; root < graph.NodeCount; root++)
        {
            if (order[root] == 0)
            {
                Enter(root);
            }

            while (path.TryPeek(out int node))
            {
                if (nextPlace[node] == graph.Places(node))
                {
                    Leave(node);
                }
                else
                {
                    Follow(node, graph.Target(node, nextPlace[node]++));
                }
            }
        }

        return component;

        void Follow(int node, int target)
        {
            if (target == IArcs.None)
            {
                return;
            }

            if (order[target] == 0)
            {
                Enter(target);
            }
            else if (component[target] == 0)
            {
                low[node] = Math.Min(low[node], order[target]);
            }
        }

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
