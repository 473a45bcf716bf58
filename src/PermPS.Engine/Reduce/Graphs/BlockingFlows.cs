using System.Runtime.CompilerServices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>The arcs that have room for one more unit of a flow, and the nodes that send and take units.</summary>
internal interface IResidual : IArcs
{
    bool Sends(int node);

    bool Takes(int node);

    /// <summary>Puts a unit on one arc of a path.</summary>
    void Push(int node, int place);

    /// <summary>Books a unit that has gone all the way.</summary>
    void Deliver(int source, int sink);
}

/// <summary>
/// A maximum flow by Dinic's phases. Each puts the nodes in layers by their distance from a source, and then sends
/// all that fits down the layers. From an empty flow, the first phase is the greedy choice.
/// </summary>
internal sealed class BlockingFlows(int nodeCount)
{
    private const int Unreached = -1;

    private readonly int[] depths = new int[nodeCount];

    /// <summary>Each node's first arc that is not yet known to be of no use in this phase.</summary>
    private readonly int[] nextPlace = new int[nodeCount];

    /// <summary>The queue of the layering, and then the path of the search, which can be as long.</summary>
    private readonly int[] nodes = new int[nodeCount];

    /// <summary>Sends until no source can reach a sink.</summary>
    public void Route<TResidual>(TResidual residual)
        where TResidual : struct, IResidual
    {
        while (Layer(residual))
        {
            for (int source = 0; source < nodeCount; source++)
            {
                while (depths[source] == 0 && residual.Sends(source))
                {
                    SendOne(residual, source);
                }
            }
        }
    }

    /// <summary>After <see cref="Route"/>, true on the side of the least cut that has units left over.</summary>
    public bool IsStuck(int node) => depths[node] != Unreached;

    /// <returns>True when a sink can be reached.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Layer<TResidual>(TResidual residual)
        where TResidual : struct, IResidual
    {
        int count = 0;
        for (int node = 0; node < nodeCount; node++)
        {
            depths[node] = Unreached;
            if (residual.Sends(node))
            {
                depths[node] = 0;
                nodes[count++] = node;
            }
        }

        Pulse.Count(nodeCount);
        bool reachesSink = false;
        for (int head = 0; head < count; head++)
        {
            int node = nodes[head];
            int places = residual.Places(node);
            Pulse.Count(places);
            nextPlace[node] = 0;
            reachesSink |= residual.Takes(node);
            for (int place = 0; place < places; place++)
            {
                int target = residual.Target(node, place);
                if (target != IArcs.None && depths[target] == Unreached)
                {
                    depths[target] = depths[node] + 1;
                    nodes[count++] = target;
                }
            }
        }

        return reachesSink;
    }

    /// <summary>Depth first. A node that leads to no sink leaves the layers, and so in the end does the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendOne<TResidual>(TResidual residual, int source)
        where TResidual : struct, IResidual
    {
        int top = 0;
        nodes[0] = source;
        while (top >= 0 && !residual.Takes(nodes[top]))
        {
            int next = NextDown(residual, nodes[top]);
            if (next == IArcs.None)
            {
                depths[nodes[top--]] = Unreached;
            }
            else
            {
                nodes[++top] = next;
            }
        }

        if (top < 0)
        {
            return;
        }

        foreach (int node in nodes.AsSpan(0, top))
        {
            residual.Push(node, nextPlace[node]);
        }

        residual.Deliver(source, nodes[top]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextDown<TResidual>(TResidual residual, int node)
        where TResidual : struct, IResidual
    {
        int places = residual.Places(node);
        int place = nextPlace[node];
        int found = IArcs.None;
        for (; place < places; place++)
        {
            int target = residual.Target(node, place);
            if (target != IArcs.None && depths[target] == depths[node] + 1)
            {
                found = target;
                break;
            }
        }

        Pulse.Count(1 + place - nextPlace[node]);
        nextPlace[node] = place;
        return found;
    }
}
