using PermPS.Diagrams;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// One layer of a diagram. A state numbers the nodes of each layer from 0, so that they need few bits.
/// </summary>
/// <param name="First">Where the layer starts in <paramref name="Nodes"/>.</param>
/// <param name="FirstChild">The child that has the number 0. It lies past <see cref="Diagram.Dead"/>.</param>
internal readonly record struct Transitions(Node[] Nodes, int First, int Width, int FirstChild)
{
    /// <summary>Stands for the child of a choice that breaks a rule.</summary>
    public const int NoChild = -1;

    public ReadOnlySpan<Node> Layer => Nodes.AsSpan(First, Width);

    public static Transitions Of(Diagram diagram, int place) =>
        new(diagram.Nodes, diagram.Start(place), diagram.Width(place), diagram.Start(place + 1));

    /// <param name="numbered">Its children are numbers from 0, or <see cref="NoChild"/>.</param>
    public static Transitions Of(Node[] numbered)
    {
        const int Shift = Diagram.Dead - NoChild;
        Node[] nodes = Array.ConvertAll(numbered, node => new Node(node.Pass + Shift, node.Take + Shift));
        return new Transitions(nodes, First: 0, nodes.Length, FirstChild: Shift);
    }

    /// <returns><see cref="NoChild"/> when the choice breaks a rule.</returns>
    public int Child(int number, bool takes)
    {
        Node node = Nodes[First + number];
        int child = takes ? node.Take : node.Pass;
        return child == Diagram.Dead ? NoChild : child - FirstChild;
    }
}
