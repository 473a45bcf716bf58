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
    private readonly List<ArraySegment<State<TKey, TWeight>>> runs = [];
    private readonly List<State<TKey, TWeight>[]> spare = [];
    private ArraySegment<State<TKey, TWeight>> states = new([new() { Weight = one }]);

    public Span<State<TKey, TWeight>> States => states;

    /// <summary>The weight of all matchings, once every step is done.</summary>
    public TWeight Total => states.Count == 0 ? default : states[0].Weight;

    /// <summary>How many states were read or written so far.</summary>
    public long Work { get; private set; }

    public void Restart() => (states, States[0]) = (new(states.Array!, 0, 1), new() { Weight = one });

    public void Keep(int count) => states = states[..count];

    /// <param name="proceed">Asked with the size of each run. False abandons the layer.</param>
    public bool Advance(in Step step, Func<int, bool> proceed)
    {
        for (int m = step.First; m < step.End; m++)
        {
            runs.Add(Apply(new Rule<TKey>(step, route.Moves[m]), multipliers[m]));

            // Merging runs of like size keeps the work near that of one pass for each doubling.
            while (runs.Count > 1 && (m == step.End - 1 || 4L * runs[^1].Count >= runs[^2].Count))
            {
                runs[^2] = Merge(runs[^2], runs[^1]);
                runs.RemoveAt(runs.Count - 1);
            }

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ArraySegment<State<TKey, TWeight>> Apply(Rule<TKey> rule, TWeight multiplier)
    {
        State<TKey, TWeight>[] run = Rent(states.Count + 1);
        int count = 0;
        foreach (ref State<TKey, TWeight> state in States)
        {
            ref State<TKey, TWeight> child = ref run[count];
            child.Key = state.Key + rule.Change;
            child.Weight = state.Weight;
            count += rule.Allows(state.Key);
        }

        foreach (ref State<TKey, TWeight> child in run.AsSpan(0, multiplier.Equals(one) ? 0 : count))
        {
            child.Weight *= multiplier;
        }

        Work += 8 + states.Count;
        return new(run, 0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ArraySegment<State<TKey, TWeight>> Merge(
        ArraySegment<State<TKey, TWeight>> first,
        ArraySegment<State<TKey, TWeight>> second
    )
    {
        if (first.Count == 0 || second.Count == 0)
        {
            spare.Add((first.Count == 0 ? first : second).Array!);
            return first.Count == 0 ? second : first;
        }

        State<TKey, TWeight>[] merged = Rent(first.Count + second.Count);
        ReadOnlySpan<State<TKey, TWeight>> left = first,
            right = second;
        int i = 0,
            j = 0,
            count = 0;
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
                merged[count++] = new() { Key = left[i].Key, Weight = left[i++].Weight + right[j++].Weight };
            }
        }

        ReadOnlySpan<State<TKey, TWeight>> rest = i < left.Length ? left[i..] : right[j..];
        rest.CopyTo(merged.AsSpan(count));
        spare.Add(first.Array!);
        spare.Add(second.Array!);
        Work += 2L * count;
        return new(merged, 0, count + rest.Length);
    }

    /// <summary>The smallest spare array that is long enough. A new one replaces a spare that was too short.</summary>
    private State<TKey, TWeight>[] Rent(int length)
    {
        int best = -1;
        for (int k = 0; k < spare.Count; k++)
        {
            best = spare[k].Length >= length && (best < 0 || spare[k].Length < spare[best].Length) ? k : best;
        }

        State<TKey, TWeight>[] array =
            best >= 0 ? spare[best] : GC.AllocateUninitializedArray<State<TKey, TWeight>>(length + length / 2 + 8);
        if (spare.Count > 0)
        {
            spare.RemoveAt(Math.Max(0, best));
        }

        return array;
    }
}
