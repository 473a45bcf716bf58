using System.Runtime.CompilerServices;
using PermPS.Diagrams;
using PermPS.Numerics;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// Gives each class its transitions, from the last turn back. Nodes with the same future get the same number, whichever
/// member's diagram they are in, so lines that began with different totals can stand in for each other.
/// </summary>
internal sealed class NodeNumbers
{
    private readonly LineDiagrams diagrams;
    private readonly StateTable distinct = new(words: 1);

    /// <summary>By line, the layer that was numbered last.</summary>
    private readonly int[] places;

    /// <summary>By line, the numbers of that layer's nodes. Null where they keep their own.</summary>
    private readonly int[]?[] numbers;

    /// <summary>By line, how many numbers its class has for that layer.</summary>
    private readonly int[] widths;
    private readonly int[] widest;

    public NodeNumbers(LineDiagrams diagrams, Turn[] turns)
    {
        this.diagrams = diagrams;
        int lines = diagrams.Graph.LineCount;
        numbers = new int[lines][];
        places = new int[lines];
        widths = new int[lines];
        widest = new int[lines];
        for (int line = 0; line < lines; line++)
        {
            places[line] = diagrams[line].Length;
            widths[line] = 1;
            widest[line] = EqualLines.Widest(diagrams[line]);
        }

        foreach (Turn turn in Enumerable.Reverse(turns))
        {
            places[turn.Line] = turn.FirstPlace;
            widths[turn.Line] = diagrams[turn.Line].Width(turn.FirstPlace);
            turn.Classes.ForEach(Number);
        }
    }

    /// <summary>The number of the line's root in its first class.</summary>
    public int OfRoot(int line) => numbers[line]?[0] ?? 0;

    /// <summary>No number that the line's bits must hold is larger.</summary>
    public int Largest(int line) => widest[line] - 1;

    /// <summary>
    /// Sorts nodes by how many partners they have yet to take, where only a total binds. A turn then leaves the
    /// members that it has met below those to come, and so makes few states beyond those between turns.
    /// </summary>
    private static long Rank(Node node)
    {
        long pass = node.Pass == Transitions.NoChild ? node.Take : node.Pass;
        long take = node.Take == Transitions.NoChild ? node.Pass : node.Take;
        return pass + take;
    }

    private void Number(LineClass equals)
    {
        int first = equals.Members[0];
        equals.WidthAfter = widths[first];
        equals.Members.ForEach(line => places[line]--);
        equals.Transitions = equals.Members.Count == 1 ? OfOne(first) : OfSeveral(equals.Members);
        foreach (int line in equals.Members)
        {
            widths[line] = equals.Transitions.Width;
            widest[line] = Math.Max(widest[line], widths[line]);
        }
    }

    private Transitions OfOne(int line)
    {
        Transitions own = numbers[line] is null
            ? Transitions.Of(diagrams[line], places[line])
            : Transitions.Of(WithNumberedChildren(line));
        numbers[line] = null;
        return own;
    }

    private Transitions OfSeveral(List<int> members)
    {
        distinct.Clear(expected: 0);
        Dictionary<Diagram, int[]> ofDiagram = [];
        foreach (int line in members)
        {
            if (!ofDiagram.TryGetValue(diagrams[line], out int[]? own))
            {
                ofDiagram[diagrams[line]] = own = Array.ConvertAll(WithNumberedChildren(line), Arrive);
            }

            numbers[line] = own;
        }

        // The order of arrival breaks ties, in the low half of the key.
        long[] keys = new long[distinct.Count];
        for (int arrival = 0; arrival < keys.Length; arrival++)
        {
            keys[arrival] = (Rank(Arrived(arrival)) << (BitFields.WordBits / 2)) + arrival;
        }

        Array.Sort(keys);
        var nodes = new Node[keys.Length];
        int[] ofArrival = new int[keys.Length];
        for (int number = 0; number < keys.Length; number++)
        {
            int arrival = (int)keys[number];
            nodes[number] = Arrived(arrival);
            ofArrival[arrival] = number;
        }

        foreach (int[] own in ofDiagram.Values)
        {
            for (int node = 0; node < own.Length; node++)
            {
                own[node] = ofArrival[own[node]];
            }
        }

        return Transitions.Of(nodes);
    }

    private int Arrive(Node node) => distinct.Add([Unsafe.BitCast<Node, ulong>(node)]);

    private Node Arrived(int arrival) => Unsafe.BitCast<ulong, Node>(distinct[arrival][0]);

    private Node[] WithNumberedChildren(int line)
    {
        var own = Transitions.Of(diagrams[line], places[line]);
        Pulse.Count(own.Width);
        var nodes = new Node[own.Width];
        for (int node = 0; node < nodes.Length; node++)
        {
            nodes[node] = new Node(Numbered(own.Child(node, takes: false)), Numbered(own.Child(node, takes: true)));
        }

        return nodes;

        int Numbered(int child) => child == Transitions.NoChild ? child : numbers[line]?[child] ?? child;
    }
}
