using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    /// <summary>It neither reads nor writes any other bits of a state.</summary>
    public abstract IEnumerable<BitField> Touched { get; }

    /// <summary>Lists the children that one choice gives some states, equal ones included.</summary>
    /// <param name="first">The number of the first parent.</param>
    /// <param name="sources">Gets the number of each child's parent.</param>
    /// <returns>How many there are.</returns>
    public abstract int Branch(
        ReadOnlySpan<ulong> parents,
        int first,
        int words,
        bool takes,
        Span<ulong> children,
        Span<int> sources
    );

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

    public override IEnumerable<BitField> Touched => fields.Take(met + 1).Prepend(ownField);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Branch(
        ReadOnlySpan<ulong> parents,
        int first,
        int words,
        bool takes,
        Span<ulong> children,
        Span<int> sources
    ) =>
        words == 1
            ? Decide(parents, first, words: 1, takes, children, sources)
            : Decide(parents, first, words, takes, children, sources);

    /// <summary>Most states have one word, and with that constant the compiler drops every loop over words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Decide(
        ReadOnlySpan<ulong> parents,
        int first,
        int words,
        bool takes,
        Span<ulong> children,
        Span<int> sources
    )
    {
        ReadOnlySpan<int> ownChildren = ChildrenOf(own, takes);
        ReadOnlySpan<int> partnerChildren = ChildrenOf(partners.Transitions, takes);
        (BitField ofOwn, BitField ofPartner) = (ownField, fields[met]);
        (int firstOwn, int firstPartner) = (own.FirstChild, partners.Transitions.FirstChild);
        int parentCount = parents.Length / words;
        int count = 0;
        for (int parent = 0; parent < parentCount; parent++)
        {
            ReadOnlySpan<ulong> state = parents.Slice(parent * words, words);
            int ownChild = ownChildren[Choices * (int)ofOwn.Read(state)];
            int partnerChild = partnerChildren[Choices * (int)ofPartner.Read(state)];
            Span<ulong> child = children.Slice(count * words, words);
            for (int word = 0; word < words; word++)
            {
                child[word] = state[word];
            }

            ofOwn.Write(child, ownChild - firstOwn);
            ofPartner.Write(child, partnerChild - firstPartner);
            sources[count] = first + parent;

            // The next child overwrites a dead one, which is quicker than a branch that cannot be predicted.
            count += (ownChild != Diagram.Dead ? 1 : 0) & (partnerChild != Diagram.Dead ? 1 : 0);
        }

        for (int k = 0; met > 0 && k < count; k++)
        {
            Span<ulong> child = children.Slice(k * words, words);
            Insert(child, fields, met, ofPartner.Read(child));
        }

        return count;
    }

    /// <summary>The child of the node n stands at <see cref="RuledStep.Choices"/> times n.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<int> ChildrenOf(Transitions transitions, bool takes) =>
        MemoryMarshal.Cast<Node, int>(transitions.Layer)[(takes ? 1 : 0)..];
}

/// <summary>Lines that have become equal form a class before a turn. A state's one child counts as a pass.</summary>
/// <param name="fields">Those of the class's members.</param>
/// <param name="roots">By member, the number of its root if no turn has met it, and else 0.</param>
internal sealed class Joining(LineClass joined, BitField[] fields, int[] roots, double logStates) : RuledStep(logStates)
{
    public LineClass Class => joined;

    public int[] Roots => roots;

    public override IEnumerable<BitField> Touched => fields;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Branch(
        ReadOnlySpan<ulong> parents,
        int first,
        int words,
        bool takes,
        Span<ulong> children,
        Span<int> sources
    )
    {
        if (takes)
        {
            return 0;
        }

        parents.CopyTo(children);
        int count = parents.Length / words;
        for (int parent = 0; parent < count; parent++)
        {
            Span<ulong> state = children.Slice(parent * words, words);
            for (int member = 0; member < fields.Length; member++)
            {
                // The field of a line that no turn has met holds 0.
                Insert(state, fields, member, fields[member].Read(state) + roots[member]);
            }

            sources[parent] = first + parent;
        }

        return count;
    }
}
