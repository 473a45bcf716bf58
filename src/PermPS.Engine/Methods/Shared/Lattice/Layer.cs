using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS.Methods.Shared.Lattice;

internal struct State<TKey, TWeight>
{
    public TKey Key;
    public TWeight Weight;
}

/// <summary>
/// The states after some steps of a route, sorted by key, each with the summed weight of the ways to reach it.
/// Every move yields a sorted run, so equal states meet by merging: memory is read in order, and nothing is hashed.
/// </summary>
internal sealed class Layer<TKey, TWeight>(Route route, TWeight[] multipliers, TWeight one)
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
    private ArraySegment<State<TKey, TWeight>> states = new([new() { Weight = one }]);

    public Span<State<TKey, TWeight>> States => states;

    /// <summary>The weight of all matchings, once every step is done.</summary>
    public TWeight Total => states.Count == 0 ? default : states[0].Weight;

    /// <summary>How many states were read or written so far.</summary>
    public long Work { get; private set; }

    public void Restart()
    {
        states = new(states.Array!, 0, 1);
        States[0] = new() { Weight = one };
    }

    public void Keep(int count) => states = states[..count];

    /// <param name="proceed">Asked with the size of each run. False abandons the layer.</param>
    public bool Advance(in Step step, Func<int, bool> proceed)
    {
        for (int m = step.First; m < step.End; m++)
        {
            var rule = new Rule<TKey>(route.Moves[m]);
            runs.Add(Apply(rule, multipliers[m]));
            MergeRuns(all: m == step.End - 1);
            if (!proceed(runs[0].Count))
            {
                return false;
            }
        }

        spare.Add(states.Array!);
        states = runs[0];
        runs.Clear();
        return true;
    }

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
    private ArraySegment<State<TKey, TWeight>> Apply(Rule<TKey> rule, TWeight multiplier)
    {
        // To save a branch, every child is written, and one that is not allowed is overwritten by the next.
        State<TKey, TWeight>[] run = Rent(states.Count + 1);
        int count = 0;
        foreach (ref State<TKey, TWeight> state in States)
        {
            ref State<TKey, TWeight> child = ref run[count];
            child.Key = state.Key + rule.Change;
            child.Weight = state.Weight;
            count += rule.Allows(state.Key);
        }

        if (!multiplier.Equals(one))
        {
            foreach (ref State<TKey, TWeight> child in run.AsSpan(0, count))
            {
                child.Weight *= multiplier;
            }
        }

        Work += WorkPerMove + states.Count;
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
