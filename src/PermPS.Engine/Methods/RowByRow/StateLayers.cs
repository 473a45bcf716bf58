using System.Runtime.CompilerServices;
using PermPS.Diagrams;
using PermPS.Numerics;

namespace PermPS.Methods.RowByRow;

/// <summary>The distinct states after some steps. It knows no weights, so it serves every arithmetic.</summary>
internal sealed class StateLayers
{
    /// <summary>The children of so many states are looked up together. They fit the fastest cache.</summary>
    private const int Batch = 256;

    private readonly int words;
    private readonly ulong[] listed;
    private readonly int[] numbers = new int[RuledStep.Choices * Batch];
    private StateTable parents;
    private StateTable children;
    private Node[] links = [];
    private int linkCount;

    public StateLayers(int words)
    {
        this.words = words;
        listed = new ulong[RuledStep.Choices * Batch * words];
        parents = new StateTable(words);
        children = new StateTable(words);
        parents.Add(new ulong[words]);
    }

    /// <summary>
    /// A state and its links. The tables and their spare room are what an allowance reckons beside a layer.
    /// </summary>
    public static int BytesPerState(int words) => words * sizeof(ulong) + Unsafe.SizeOf<Node>();

    public int Count => parents.Count;

    /// <summary>For each state before the last step, the numbers of its children.</summary>
    public ReadOnlySpan<Node> Links => links.AsSpan(0, linkCount);

    /// <returns>False as soon as there are too many states.</returns>
    public bool TryAdvance(RuledStep step, double mostStates)
    {
        linkCount = Count;
        if (links.Length < Count)
        {
            links = GC.AllocateUninitializedArray<Node>(Count + Count / 2);
        }

        children.Clear(expected: Count + Count / 2);
        for (int first = 0; first < Count; first += Batch)
        {
            Span<Node> own = links.AsSpan(first, Math.Min(Batch, Count - first));
            Pulse.Count(own.Length * words);
            int count = step.Branch(parents.Range(first, own.Length), words, listed, own);
            children.AddAll(listed.AsSpan(0, count * words), numbers);
            Renumber(own);
            if (children.Count > mostStates)
            {
                return false;
            }
        }

        (parents, children) = (children, parents);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Renumber(Span<Node> batch)
    {
        foreach (ref Node link in batch)
        {
            link = new Node(
                link.Pass == Transitions.NoChild ? link.Pass : numbers[link.Pass],
                link.Take == Transitions.NoChild ? link.Take : numbers[link.Take]
            );
        }
    }
}
