namespace PermPS.Diagrams;

/// <summary>Where a node leads when its layer's pair is passed over, and when it is taken.</summary>
internal readonly record struct Node(int Pass, int Take);

/// <summary>
/// All the ways in which one line can keep its rules, as a layered decision diagram. A layer decides one pair, and a
/// node is a distinct future. Each path from <see cref="Root"/> to <see cref="End"/> is one way, and every node but
/// <see cref="Dead"/> lies on such a path.
/// </summary>
/// <param name="layerStart">The first node of each layer, then <see cref="End"/>, and then the number of nodes.</param>
internal sealed class Diagram(Node[] nodes, int[] layerStart)
{
    /// <summary>Where a choice leads that breaks a rule, now or later. It leads only to itself.</summary>
    public const int Dead = 0;

    /// <summary>The one node of the first layer.</summary>
    public const int Root = 1;

    /// <summary>The diagram of rules that cannot be kept.</summary>
    public static Diagram Impossible { get; } = new([default], [Root, Root]);

    private bool[]? takesNoMore;

    public Node[] Nodes => nodes;

    /// <summary>By node, true when the only way to finish from it passes over every pair.</summary>
    public bool[] TakesNoMore => takesNoMore ??= FindFull();

    public bool IsImpossible => nodes.Length == Root;

    /// <summary>How many pairs it decides.</summary>
    public int Length => layerStart.Length - 2;

    /// <summary>The one node after the last pair.</summary>
    public int End => layerStart[Length];

    /// <summary>The first of the nodes that decide the pair at a place. Those of the next place follow them.</summary>
    public int Start(int place) => layerStart[place];

    public int Width(int place) => layerStart[place + 1] - layerStart[place];

    private bool[] FindFull()
    {
        bool[] isFull = new bool[nodes.Length];
        isFull[End] = true;
        for (int node = End - 1; node >= Root; node--)
        {
            isFull[node] = nodes[node].Take == Dead && isFull[nodes[node].Pass];
        }

        return isFull;
    }
}
