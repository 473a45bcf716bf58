using System.Runtime.CompilerServices;
using PermPS.Numerics;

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
    /// <summary>Replaces the order of a node that has its component, so that it lowers nothing.</summary>
    private const int Closed = int.MaxValue;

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
                int unseen = NextUnseen(graph, node, order, ref nextPlace[node], ref low[node]);
                if (unseen == IArcs.None)
                {
                    Leave(node);
                }
                else
                {
                    Enter(unseen);
                }
            }
        }

        return component;

        void Enter(int node)
        {
            Pulse.Count(1 + graph.Places(node));
            visited++;
            order[node] = visited;
            low[node] = visited;
            path.Push(node);
            open.Push(node);
        }

        void Leave(int node)
        {
            Pulse.Count(1 + graph.Places(node));
            path.Pop();
            bool isFirstOfComponent = low[node] == order[node];
            while (isFirstOfComponent && component[node] == 0)
            {
                int member = open.Pop();
                component[member] = low[node];
                order[member] = Closed;
            }

            if (path.TryPeek(out int parent))
            {
                low[parent] = Math.Min(low[parent], low[node]);
            }
        }
    }

    /// <summary>Passes a node's arcs to those that were entered, which in a dense graph are nearly all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextUnseen<TArcs>(TArcs graph, int node, int[] order, ref int nextPlace, ref int low)
        where TArcs : struct, IArcs
    {
        int places = graph.Places(node);
        for (int place = nextPlace; place < places; place++)
        {
            int target = graph.Target(node, place);
            if (target == IArcs.None || order[target] >= low)
            {
                continue;
            }

            if (order[target] == 0)
            {
                nextPlace = place + 1;
                return target;
            }

            low = order[target];
        }

        return IArcs.None;
    }
}
