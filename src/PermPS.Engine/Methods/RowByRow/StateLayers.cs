using System.Runtime.CompilerServices;
using PermPS.Diagrams;
using PermPS.Numerics;

namespace PermPS.Methods.RowByRow;

/// <summary>The distinct states after a step. It knows no weights, so it serves every arithmetic.</summary>
internal sealed class StateLayers(int words)
{
    /// <summary>The children of so many states are looked up together. They fit the fastest cache.</summary>
    private const int Batch = 256;

    private readonly ulong[] listed = new ulong[Batch * words];
    private StateTable current = new(words);
    private StateTable next = new(words);

    public int Count => current.Count;

    /// <summary>They may be the parents of the next step.</summary>
    public ReadOnlySpan<ulong> States => current.All;

    public Moves Passes { get; } = new();

    public Moves Takes { get; } = new();

    /// <summary>
    /// A state and its links. The tables and their spare room are what an allowance reckons beside a layer.
    /// </summary>
    public static int BytesPerState(int words) => words * sizeof(ulong) + Unsafe.SizeOf<Node>();

    /// <returns>False as soon as there are too many states.</returns>
    public bool TryAdvance(ReadOnlySpan<ulong> parents, RuledStep step, double mostStates)
    {
        int count = parents.Length / words;
        next.Clear(expected: count + count / 2);
        bool fits = TryList(parents, step, takes: false, mostStates) && TryList(parents, step, takes: true, mostStates);
        (current, next) = (next, current);
        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryList(ReadOnlySpan<ulong> parents, RuledStep step, bool takes, double mostStates)
    {
        int count = parents.Length / words;
        Moves moves = takes ? Takes : Passes;
        moves.Clear(room: count);
        for (int first = 0; first < count && next.Count <= mostStates; first += Batch)
        {
            ReadOnlySpan<ulong> batch = parents.Slice(first * words, Math.Min(Batch, count - first) * words);
            Pulse.Count(batch.Length);
            int children = step.Branch(batch, first, words, takes, listed, moves.Parents.AsSpan(moves.Count));
            next.AddAll(listed.AsSpan(0, children * words), moves.Children.AsSpan(moves.Count));
            moves.Count += children;
        }

        return next.Count <= mostStates;
    }
}

/// <summary>Where one choice of a step leads: from the number of a parent to that of its child.</summary>
internal sealed class Moves
{
    public int[] Parents { get; private set; } = [];

    public int[] Children { get; private set; } = [];

    public int Count { get; set; }

    public void Clear(int room)
    {
        Count = 0;
        if (Parents.Length < room)
        {
            Parents = GC.AllocateUninitializedArray<int>(room + room / 2);
            Children = GC.AllocateUninitializedArray<int>(Parents.Length);
        }
    }
}
