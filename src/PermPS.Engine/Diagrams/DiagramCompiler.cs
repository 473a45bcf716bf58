using System.Runtime.CompilerServices;
using PermPS.Numerics;

namespace PermPS.Diagrams;

/// <summary>
/// Compiles a line's rules. It lists the states that each layer can reach, and then merges, from the last layer back,
/// those with the same children. Until the end, a child is its number within its own layer.
/// </summary>
internal static class DiagramCompiler
{
    private const int NoChild = -1;

    /// <param name="mostNodes">It gives up once it has listed more states than this.</param>
    /// <returns>Null when it gave up.</returns>
    public static Diagram? Compile(LineRules line, long mostNodes)
    {
        bool hasHopelessRule = line.Rules.Any(rule => rule.Pairs.Length == 0 || rule.Most < rule.Least);
        if (hasHopelessRule)
        {
            return Diagram.Impossible;
        }

        if (ListStates(line, mostNodes) is not { } layers)
        {
            return null;
        }

        var futures = new StateTable(words: 1);
        int[] merged = [0];
        for (int place = layers.Length - 1; place >= 0; place--)
        {
            Pulse.Count(layers[place].Length);
            (layers[place], merged) = Merge(layers[place], merged, futures);
        }

        return merged[0] == NoChild ? Diagram.Impossible : Join(layers);
    }

    private static Node[][]? ListStates(LineRules line, long mostNodes)
    {
        var sums = new RunningSums(line);
        var parents = new StateTable(sums.Words);
        var children = new StateTable(sums.Words);
        parents.Add(new ulong[sums.Words]);
        var layers = new Node[line.Length][];
        long listed = 0;
        for (int place = 0; place < layers.Length; place++)
        {
            // A state of several words is charged for each, since the two widest layers are held in full.
            listed += parents.Count;
            if (listed + (long)parents.Count * StateTable.BytesPerState(sums.Words) / sizeof(ulong) > mostNodes)
            {
                return null;
            }

            children.Clear(expected: parents.Count);
            layers[place] = Expand(sums, place, parents, children);
            (parents, children) = (children, parents);
        }

        return layers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Node[] Expand(RunningSums sums, int place, StateTable parents, StateTable children)
    {
        var layer = new Node[parents.Count];
        Span<ulong> state = new ulong[sums.Words];
        for (int parent = 0; parent < layer.Length; parent++)
        {
            Pulse.Count();
            parents[parent].CopyTo(state);
            int pass = sums.TryDecide(place, takes: false, state) ? children.Add(state) : NoChild;
            parents[parent].CopyTo(state);
            int take = sums.TryDecide(place, takes: true, state) ? children.Add(state) : NoChild;
            layer[parent] = new Node(pass, take);
        }

        return layer;
    }

    /// <param name="below">What each state of the next layer has become.</param>
    /// <returns>The layer's distinct futures, and which of them each of its states has become.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Node[] Layer, int[] Merged) Merge(Node[] layer, int[] below, StateTable futures)
    {
        futures.Clear(expected: layer.Length);
        int[] merged = new int[layer.Length];
        for (int state = 0; state < layer.Length; state++)
        {
            (int pass, int take) = layer[state];
            var future = new Node(pass == NoChild ? NoChild : below[pass], take == NoChild ? NoChild : below[take]);
            if (future is { Pass: NoChild, Take: NoChild })
            {
                merged[state] = NoChild;
                continue;
            }

            ulong bits = Unsafe.BitCast<Node, ulong>(future);
            merged[state] = futures.Add(new ReadOnlySpan<ulong>(in bits));
            layer[merged[state]] = future;
        }

        return (layer[..futures.Count], merged);
    }

    private static Diagram Join(Node[][] layers)
    {
        int[] start = new int[layers.Length + 2];
        start[0] = Diagram.Root;
        for (int place = 0; place < layers.Length; place++)
        {
            start[place + 1] = start[place] + layers[place].Length;
        }

        start[^1] = start[^2] + 1;
        var nodes = new Node[start[^1]];
        for (int place = 0; place < layers.Length; place++)
        {
            Pulse.Count(layers[place].Length);
            Renumber(layers[place], firstChild: start[place + 1], nodes.AsSpan(start[place]));
        }

        return new Diagram(nodes, start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Renumber(Node[] layer, int firstChild, Span<Node> nodes)
    {
        for (int k = 0; k < layer.Length; k++)
        {
            (int pass, int take) = layer[k];
            nodes[k] = new Node(
                pass == NoChild ? Diagram.Dead : firstChild + pass,
                take == NoChild ? Diagram.Dead : firstChild + take
            );
        }
    }
}
