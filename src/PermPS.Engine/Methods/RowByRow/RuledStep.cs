using System.Runtime.CompilerServices;
using PermPS.Diagrams;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// Leads from one layer of states to the next. A state holds the node of each open line in that line's field, except
/// that the nodes of a class stand in its members' fields in rising order.
/// </summary>
/// <param name="logStates">About the logarithm of the most states there can be before it.</param>
internal abstract class RuledStep(double logStates)
{
    /// <summary>A state has at most so many children: one for passing, and one for taking.</summary>
    public const int Choices = 2;

    public double LogStates => logStates;

    /// <summary>Lists the children of some states, equal ones included.</summary>
    /// <param name="links">For each parent, the places of its children in the list.</param>
    /// <returns>How many there are.</returns>
    public abstract int Branch(ReadOnlySpan<ulong> parents, int words, Span<ulong> children, Span<Node> links);

    /// <summary>Puts a node among the sorted ones that stand before a field, which is overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void Insert(Span<ulong> state, BitField[] fields, int last, long node)
    {
        int place = last;
        for (; place > 0 && fields[place - 1].Read(state) is var before && before > node; place--)
        {
            fields[place].Write(state, before);
        }

        fields[place].Write(state, node);
    }
}

/// <summary>
/// The line whose turn it is takes or passes over the member of a class that has the lowest node of those still to
/// come. The members that it has met stay sorted apart from those.
/// </summary>
/// <param name="fields">Those of the class's members.</param>
/// <param name="met">How many of them the turn has met before.</param>
internal sealed class Decision(
    BitField ownField,
    Transitions own,
    LineClass partners,
    BitField[] fields,
    int met,
    double logStates
) : RuledStep(logStates)
{
    public LineClass Partners => partners;

    public int Met => met;

    /// <summary>One of the pairs that it may stand for. They all have the same weight.</summary>
    public int Pair => partners.Pairs[met];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Branch(ReadOnlySpan<ulong> parents, int words, Span<ulong> children, Span<Node> links) =>
        words == 1 ? Decide(parents, words: 1, children, links) : Decide(parents, words, children, links);

    /// <summary>Most states have one word, and with that constant the compiler drops every loop over words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Decide(ReadOnlySpan<ulong> parents, int words, Span<ulong> children, Span<Node> links)
    {
        ReadOnlySpan<Node> ownNodes = own.Layer;
        ReadOnlySpan<Node> partnerNodes = partners.Transitions.Layer;
        BitField partnerField = fields[met];
        int count = 0;
        for (int parent = 0; parent < links.Length; parent++)
        {
            ReadOnlySpan<ulong> state = parents.Slice(parent * words, words);
            Node ofOwn = ownNodes[(int)ownField.Read(state)];
            Node ofPartner = partnerNodes[(int)partnerField.Read(state)];
            int pass = Transitions.NoChild;
            if (ofOwn.Pass != Diagram.Dead && ofPartner.Pass != Diagram.Dead)
            {
                pass = count++;
                Write(state, ofOwn.Pass, ofPartner.Pass, children.Slice(pass * words, words));
            }

            int take = Transitions.NoChild;
            if (ofOwn.Take != Diagram.Dead && ofPartner.Take != Diagram.Dead)
            {
                take = count++;
                Write(state, ofOwn.Take, ofPartner.Take, children.Slice(take * words, words));
            }

            links[parent] = new Node(pass, take);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(ReadOnlySpan<ulong> parent, int ownChild, int partnerChild, Span<ulong> child)
    {
        for (int word = 0; word < parent.Length; word++)
        {
            child[word] = parent[word];
        }

        ownField.Write(child, ownChild - own.FirstChild);
        Insert(child, fields, met, partnerChild - partners.Transitions.FirstChild);
    }
}

/// <summary>Lines that have become equal form a class before a turn. A state's one child counts as a pass.</summary>
/// <param name="fields">Those of the class's members.</param>
/// <param name="roots">By member, the number of its root if no turn has met it, and else 0.</param>
internal sealed class Joining(LineClass joined, BitField[] fields, int[] roots, double logStates) : RuledStep(logStates)
{
    public LineClass Class => joined;

    public int[] Roots => roots;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Branch(ReadOnlySpan<ulong> parents, int words, Span<ulong> children, Span<Node> links)
    {
        parents.CopyTo(children);
        for (int parent = 0; parent < links.Length; parent++)
        {
            Span<ulong> state = children.Slice(parent * words, words);
            for (int member = 0; member < fields.Length; member++)
            {
                // The field of a line that no turn has met holds 0.
                Insert(state, fields, member, fields[member].Read(state) + roots[member]);
            }

            links[parent] = new Node(parent, Transitions.NoChild);
        }

        return links.Length;
    }
}
