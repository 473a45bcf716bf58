using System.Runtime.CompilerServices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// Carries many units at once. A phase finds the shortest paths from all nodes with an excess, moves the prices so that
/// those paths cost nothing, and sends a maximum flow along all that is free. The next does the same backwards, from
/// the nodes that lack units. Taking turns breaks up the trees of free arcs, which in one direction would merge into
/// one that serves a single unit. On random costs the number of phases then grows about as the logarithm of the size.
/// </summary>
internal sealed class FlowPhases(Circulation flow, PairGraph graph)
{
    /// <summary>Phases go on while a turn in both directions leaves less than this share of the stray units.</summary>
    private const double WorthwhileShare = 0.95;

    /// <summary>The share of its terms within which a reduced cost counts as 0: four roundings.</summary>
    private const double Rounding = 1.0 / (1L << 51);

    /// <summary>By pair, true where the reduced cost is 0. It spares the maximum flow most of its reads.</summary>
    private readonly bool[] isFree = new bool[graph.PairCount];
    private readonly BlockingFlows paths = new(flow.Hub + 1);
    private readonly double[] distances = new double[flow.Hub + 1];
    private readonly PriorityQueue<int, double> queue = new();

    /// <summary>Nodes at the distance that is being settled. Many are, and they need no place in the queue.</summary>
    private readonly Stack<int> level = [];

    /// <summary>Ends when no unit is left, or when phases no longer pay.</summary>
    public void Run()
    {
        long before = long.MaxValue;
        long strays = flow.CountStrays();
        while (strays > 0 && strays < WorthwhileShare * before)
        {
            RunPhase(forwards: true);
            RunPhase(forwards: false);
            before = strays;
            strays = flow.CountStrays();
        }
    }

    /// <summary>An arc's reduced cost. What rounding has left of a 0, on either side, counts as 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Length(double cost, double priceFrom, double priceTo)
    {
        double reduced = cost + (priceFrom - priceTo);
        return reduced > Rounding * (Math.Abs(cost) + Math.Abs(priceFrom) + Math.Abs(priceTo)) ? reduced : 0;
    }

    private void RunPhase(bool forwards)
    {
        Reprice(new Arcs(flow, graph, isFree, forwards));
        MarkFreePairs();

        // Seen from its leaves, a tree of shortest paths has no branches to search in vain.
        paths.Route(new Arcs(flow, graph, isFree, !forwards));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkFreePairs()
    {
        for (int row = 0; row < graph.RowCount; row++)
        {
            ReadOnlySpan<int> pairs = graph.PairsOf(row);
            Pulse.Count(pairs.Length);
            foreach (int pair in pairs)
            {
                double sign = flow.IsUsed[pair] ? -1 : 1;
                double columnPrice = flow.Prices[graph.ColumnLineOf(pair)];
                isFree[pair] = Length(sign * flow.Costs[pair], sign * flow.Prices[row], sign * columnPrice) == 0;
            }
        }
    }

    private void Reprice(Arcs arcs)
    {
        double furthest = FindDistances(arcs);
        for (int node = 0; node < distances.Length; node++)
        {
            flow.Prices[node] += arcs.Sign * Math.Min(distances[node], furthest);
        }
    }

    /// <summary>Dijkstra's search from every source, until it has settled every sink.</summary>
    /// <returns>The distance of the last.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FindDistances(Arcs arcs)
    {
        queue.Clear();
        level.Clear();
        int sinks = 0;
        for (int node = 0; node < distances.Length; node++)
        {
            sinks += arcs.Takes(node) ? 1 : 0;
            distances[node] = double.PositiveInfinity;
            if (arcs.Sends(node))
            {
                distances[node] = 0;
                level.Push(node);
            }
        }

        double reached = 0;
        while (sinks > 0 && TryTakeNearest(out int nearest))
        {
            reached = distances[nearest];
            sinks -= arcs.Takes(nearest) ? 1 : 0;
            FollowArcs(arcs, nearest, reached);
        }

        return reached;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryTakeNearest(out int node)
    {
        if (level.TryPop(out node))
        {
            return true;
        }

        // A node stays in the queue under its old distance after a shorter way to it is found.
        while (queue.TryDequeue(out node, out double distance))
        {
            Pulse.Count();
            if (distance == distances[node])
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowArcs(Arcs arcs, int node, double reached)
    {
        int places = arcs.Places(node);
        Pulse.Count(places);
        for (int place = 0; place < places; place++)
        {
            int target = arcs.Follow(node, place, out double length);
            if (target == IArcs.None)
            {
                continue;
            }

            double distance = reached + length;
            if (distance >= distances[target])
            {
                continue;
            }

            distances[target] = distance;
            if (distance == reached)
            {
                level.Push(target);
            }
            else
            {
                queue.Enqueue(target, distance);
            }
        }
    }

    /// <summary>
    /// The arcs with room, or those arcs turned round. A line's last place is its arc to the hub. As a residual graph
    /// it shows only those that cost nothing.
    /// </summary>
    private readonly struct Arcs(Circulation flow, PairGraph graph, bool[] isFree, bool forwards) : IResidual
    {
        private readonly int hub = flow.Hub;

        public int Sign { get; } = forwards ? 1 : -1;

        public int NodeCount => hub + 1;

        public int Places(int node) => node == hub ? hub : graph.PairsOf(node).Length + 1;

        /// <param name="length">The arc's reduced cost.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Follow(int node, int place, out double length)
        {
            length = 0;
            int target;
            double cost = 0;
            if (node == hub || place == graph.PairsOf(node).Length)
            {
                target = node == hub ? place : hub;
                if (!flow.HasHubArc(Math.Min(node, target), fromHub: (node == hub) == forwards))
                {
                    return IArcs.None;
                }
            }
            else
            {
                int pair = graph.PairsOf(node)[place];
                bool addsPair = graph.IsRow(node) == forwards;
                if (flow.IsUsed[pair] == addsPair)
                {
                    return IArcs.None;
                }

                target = graph.PartnersOf(node)[place];
                cost = addsPair ? flow.Costs[pair] : -flow.Costs[pair];
            }

            length = Length(cost, Sign * flow.Prices[node], Sign * flow.Prices[target]);
            return target;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Target(int node, int place)
        {
            if (node == hub || place == graph.PairsOf(node).Length)
            {
                int target = Follow(node, place, out double length);
                return length == 0 ? target : IArcs.None;
            }

            int pair = graph.PairsOf(node)[place];
            bool isOpen = isFree[pair] && flow.IsUsed[pair] != (graph.IsRow(node) == forwards);
            return isOpen ? graph.PartnersOf(node)[place] : IArcs.None;
        }

        public bool Sends(int node) => Sign * flow.Excess[node] > 0;

        public bool Takes(int node) => Sign * flow.Excess[node] < 0;

        public void Push(int node, int place)
        {
            if (node == hub)
            {
                flow.PushOnHubArc(place, fromHub: forwards);
            }
            else if (place == graph.PairsOf(node).Length)
            {
                flow.PushOnHubArc(node, fromHub: !forwards);
            }
            else
            {
                flow.IsUsed[graph.PairsOf(node)[place]] ^= true;
            }
        }

        public void Deliver(int source, int sink)
        {
            flow.Excess[source] -= Sign;
            flow.Excess[sink] += Sign;
        }
    }
}
