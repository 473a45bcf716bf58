using System.Collections.Concurrent;
using System.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// Takes a step on a wide layer, in slices of the children's keys. A move keeps states in order, so the parents of a
/// slice are one stretch of the layer for each move. Slices share nothing, so they run on any thread, and they merge
/// within the cache. They are cut by the states alone, so the bits do not depend on the threads.
/// </summary>
/// <param name="moveSeconds">The forecast for one move on one state.</param>
/// <param name="mostStates">The widest layer that it may make.</param>
internal sealed class Slicer<TKey, TWeight>(
    Route route,
    TWeight[] multipliers,
    TWeight one,
    double moveSeconds,
    double mostStates,
    IWorkContext context
)
    where TKey : unmanaged, IKey<TKey>
    where TWeight : struct,
        IAdditionOperators<TWeight, TWeight, TWeight>,
        IMultiplyOperators<TWeight, TWeight, TWeight>,
        IEquatable<TWeight>
{
    /// <summary>A narrower layer fits the cache whole, and is not worth waking a thread for.</summary>
    public const int FewestStates = 4 * ParentsPerSlice;

    /// <summary>The few runs of a slice then fit a core's second-level cache together.</summary>
    private const int ParentsPerSlice = 4096;

    /// <summary>One parent in so many helps to place the cuts. A prime does not beat with the keys' bits.</summary>
    private const int SampleStride = 127;

    /// <summary>A new array is longer than asked by one part in so many, so that later layers fit too.</summary>
    private const int SpareRoomParts = 4;

    private readonly ConcurrentBag<Merger<TKey, TWeight>> idleMergers = [];

    /// <summary>The children in each slice. The arrays serve again in the next step.</summary>
    private ArraySegment<State<TKey, TWeight>>[] slices = [];

    /// <returns>The children, in their parents' array if they fit. Null when there are too many.</returns>
    public ArraySegment<State<TKey, TWeight>>? Replace(ArraySegment<State<TKey, TWeight>> parents, int t)
    {
        Step step = route.Steps[t];
        KeyMove<TKey>[] moves = [.. route.Moves[step.First..step.End].Select(move => new KeyMove<TKey>(move))];
        TKey[] cuts = Cuts(parents, moves);
        int count = cuts.Length + 1;
        Array.Resize(ref slices, Math.Max(slices.Length, count));

        int children = 0;
        double sliceSeconds = moveSeconds * parents.Count * moves.Length / count;
        double doneAfter = (t + 1.0) / route.Steps.Count;
        context.ForEach(count, _ => sliceSeconds, FillWhileThereIsRoom, doneAfter);
        if (children > mostStates)
        {
            return null;
        }

        return Join(count, WithRoom(parents, children), doneAfter);

        void FillWhileThereIsRoom(int slice)
        {
            if (Volatile.Read(ref children) > mostStates)
            {
                return;
            }

            Merger<TKey, TWeight> merger = idleMergers.TryTake(out Merger<TKey, TWeight>? idle) ? idle : new(one);
            for (int m = 0; m < moves.Length; m++)
            {
                int first = slice == 0 ? 0 : FirstReaching(parents, moves[m], cuts[slice - 1]);
                int end = slice == cuts.Length ? parents.Count : FirstReaching(parents, moves[m], cuts[slice]);
                merger.Add(parents[first..end], moves[m], multipliers[step.First + m]);
            }

            ArraySegment<State<TKey, TWeight>> merged = merger.Finish();
            slices[slice] = WithRoom(slices[slice], merged.Count);
            merged.CopyTo(slices[slice]);
            merger.GiveBack(merged);
            idleMergers.Add(merger);
            Interlocked.Add(ref children, merged.Count);
        }
    }

    /// <summary>Keys that part the children about evenly, taken from a sample of them.</summary>
    private static TKey[] Cuts(ReadOnlySpan<State<TKey, TWeight>> parents, KeyMove<TKey>[] moves)
    {
        List<TKey> sample = [];
        for (int k = 0; k < parents.Length / SampleStride; k++)
        {
            TKey key = parents[k * SampleStride].Key;
            ref readonly KeyMove<TKey> move = ref moves[k % moves.Length];
            if (move.Allows(key) == 1)
            {
                sample.Add(key + move.Change);
            }
        }

        sample.Sort(Keys.Compare);
        int count = Math.Max(1, Math.Min(sample.Count, parents.Length / ParentsPerSlice));
        return [.. Enumerable.Range(1, count - 1).Select(cut => sample[(int)((long)cut * sample.Count / count)])];
    }

    /// <summary>The first parent that the move would take to the cut or past it.</summary>
    private static int FirstReaching(ReadOnlySpan<State<TKey, TWeight>> parents, in KeyMove<TKey> move, TKey cut)
    {
        int low = 0;
        int high = parents.Length;
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            if (move.LeadsBelow(parents[middle].Key, cut))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private static ArraySegment<State<TKey, TWeight>> WithRoom(ArraySegment<State<TKey, TWeight>> old, int count)
    {
        State<TKey, TWeight>[] array = old.Array ?? [];
        if (array.Length < count)
        {
            array = GC.AllocateUninitializedArray<State<TKey, TWeight>>(count + count / SpareRoomParts);
        }

        return new(array, 0, count);
    }

    private ArraySegment<State<TKey, TWeight>> Join(int count, ArraySegment<State<TKey, TWeight>> layer, double done)
    {
        int[] starts = new int[count];
        for (int slice = 1; slice < count; slice++)
        {
            starts[slice] = starts[slice - 1] + slices[slice - 1].Count;
        }

        context.ForEach(
            count,
            slice => Cost.Lattice.CopiedState * slices[slice].Count,
            slice => slices[slice].CopyTo(layer[starts[slice]..]),
            done
        );
        return layer;
    }
}
