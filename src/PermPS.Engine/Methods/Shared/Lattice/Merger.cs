using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// Collects the children of sorted states, on one thread. Every move yields a sorted run, so equal states meet by
/// merging: memory is read in order, and nothing is hashed.
/// </summary>
internal sealed class Merger<TKey, TWeight>(TWeight one)
    where TKey : unmanaged, IKey<TKey>
    where TWeight : struct,
        IAdditionOperators<TWeight, TWeight, TWeight>,
        IMultiplyOperators<TWeight, TWeight, TWeight>,
        IEquatable<TWeight>
{
    /// <summary>
    /// A run waits while it is more than this many times as long as the next. Merging runs of like size keeps the work
    /// near that of one pass for each doubling.
    /// </summary>
    private const long LikeSizeRatio = 4;

    // Work counts in states read or written. A merge does both, and a move has a fixed cost besides.
    private const long WorkPerMergedState = 2;
    private const int WorkPerMove = 8;

    /// <summary>A new array is half as long again as asked, and this much more, so that later layers fit too.</summary>
    private const int ExtraRoom = 8;

    /// <summary>The runs of the current step that have yet to be merged, longest first.</summary>
    private readonly List<ArraySegment<State<TKey, TWeight>>> runs = [];
    private readonly List<State<TKey, TWeight>[]> spare = [];

    /// <summary>How many states were read or written so far.</summary>
    public long Work { get; private set; }

    /// <summary>There will be at least so many children.</summary>
    public int Least => runs[0].Count;

    public void Add(ReadOnlySpan<State<TKey, TWeight>> parents, in KeyMove<TKey> move, TWeight multiplier)
    {
        MergeRuns(all: false);
        runs.Add(Apply(parents, move, multiplier));
    }

    /// <summary>The children since the last call. Their array is the caller's until it is given back.</summary>
    public ArraySegment<State<TKey, TWeight>> Finish()
    {
        MergeRuns(all: true);
        ArraySegment<State<TKey, TWeight>> children = runs[0];
        runs.Clear();
        return children;
    }

    public void GiveBack(ArraySegment<State<TKey, TWeight>> states) => spare.Add(states.Array!);

    private void MergeRuns(bool all)
    {
        while (runs.Count > 1)
        {
            bool areOfLikeSize = LikeSizeRatio * runs[^1].Count >= runs[^2].Count;
            if (!all && !areOfLikeSize)
            {
                return;
            }

            runs[^2] = Merge(runs[^2], runs[^1]);
            runs.RemoveAt(runs.Count - 1);
        }
    }

    /// <summary>The states that one move leads to, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ArraySegment<State<TKey, TWeight>> Apply(
        ReadOnlySpan<State<TKey, TWeight>> parents,
        KeyMove<TKey> move,
        TWeight multiplier
    )
    {
        // To save a branch, every child is written, and one that is not allowed is overwritten by the next.
        State<TKey, TWeight>[] run = Rent(parents.Length + 1);
        int count = 0;
        foreach (ref readonly State<TKey, TWeight> state in parents)
        {
            ref State<TKey, TWeight> child = ref run[count];
            child.Key = state.Key + move.Change;
            child.Weight = state.Weight;
            count += move.Allows(state.Key);
        }

        if (!multiplier.Equals(one))
        {
            foreach (ref State<TKey, TWeight> child in run.AsSpan(0, count))
            {
                child.Weight *= multiplier;
            }
        }

        Work += WorkPerMove + parents.Length;
        return new(run, 0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ArraySegment<State<TKey, TWeight>> Merge(
        ArraySegment<State<TKey, TWeight>> first,
        ArraySegment<State<TKey, TWeight>> second
    )
    {
        if (first.Count == 0)
        {
            spare.Add(first.Array!);
            return second;
        }

        if (second.Count == 0)
        {
            spare.Add(second.Array!);
            return first;
        }

        State<TKey, TWeight>[] merged = Rent(first.Count + second.Count);
        ReadOnlySpan<State<TKey, TWeight>> left = first;
        ReadOnlySpan<State<TKey, TWeight>> right = second;
        int i = 0;
        int j = 0;
        int count = 0;

        // Unsigned comparisons let the compiler drop its own range checks.
        while ((uint)i < (uint)left.Length && (uint)j < (uint)right.Length)
        {
            if (TKey.Less(left[i].Key, right[j].Key))
            {
                merged[count++] = left[i++];
            }
            else if (TKey.Less(right[j].Key, left[i].Key))
            {
                merged[count++] = right[j++];
            }
            else
            {
                merged[count++] = new() { Key = left[i].Key, Weight = left[i].Weight + right[j].Weight };
                i++;
                j++;
            }
        }

        ReadOnlySpan<State<TKey, TWeight>> rest = i < left.Length ? left[i..] : right[j..];
        rest.CopyTo(merged.AsSpan(count));
        spare.Add(first.Array!);
        spare.Add(second.Array!);
        Work += WorkPerMergedState * count;
        return new(merged, 0, count + rest.Length);
    }

    /// <summary>The smallest spare array that is long enough. A new one replaces a spare that was too short.</summary>
    private State<TKey, TWeight>[] Rent(int length)
    {
        int best = -1;
        for (int k = 0; k < spare.Count; k++)
        {
            bool isLongEnough = spare[k].Length >= length;
            if (isLongEnough && (best < 0 || spare[k].Length < spare[best].Length))
            {
                best = k;
            }
        }

        if (best >= 0)
        {
            State<TKey, TWeight>[] array = spare[best];
            spare.RemoveAt(best);
            return array;
        }

        if (spare.Count > 0)
        {
            spare.RemoveAt(0);
        }

        return GC.AllocateUninitializedArray<State<TKey, TWeight>>(length + length / 2 + ExtraRoom);
    }
}
