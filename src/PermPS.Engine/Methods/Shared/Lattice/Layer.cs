using System.Numerics;

namespace PermPS.Methods.Shared.Lattice;

internal struct State<TKey, TWeight>
{
    public TKey Key;
    public TWeight Weight;
}

/// <summary>
/// The states after some steps of a route, sorted by key, each with the summed weight of the ways to reach it.
/// </summary>
internal sealed class Layer<TKey, TWeight>(Route route, TWeight[] multipliers, TWeight one)
    where TKey : unmanaged, IKey<TKey>
    where TWeight : struct,
        IAdditionOperators<TWeight, TWeight, TWeight>,
        IMultiplyOperators<TWeight, TWeight, TWeight>,
        IEquatable<TWeight>
{
    private readonly Merger<TKey, TWeight> merger = new(one);
    private ArraySegment<State<TKey, TWeight>> states = new([new() { Weight = one }]);

    public Span<State<TKey, TWeight>> States => states;

    /// <summary>The weight of all matchings, once every step is done.</summary>
    public TWeight Total => states.Count == 0 ? default : states[0].Weight;

    /// <summary>How many states were read or written so far, in the steps that were not sliced.</summary>
    public long Work => merger.Work;

    public void Restart()
    {
        states = new(states.Array!, 0, 1);
        States[0] = new() { Weight = one };
    }

    public void Keep(int count) => states = states[..count];

    /// <param name="proceed">Asked after each move, with the states so far. False abandons the layer.</param>
    public bool Advance(in Step step, Func<int, bool> proceed)
    {
        for (int m = step.First; m < step.End; m++)
        {
            merger.Add(states, new KeyMove<TKey>(route.Moves[m]), multipliers[m]);
            if (!proceed(merger.Least))
            {
                return false;
            }
        }

        ArraySegment<State<TKey, TWeight>> children = merger.Finish();
        merger.GiveBack(states);
        states = children;
        return true;
    }

    /// <returns>False when there would be too many states.</returns>
    public bool Advance(int step, Slicer<TKey, TWeight> slicer)
    {
        ArraySegment<State<TKey, TWeight>>? children = slicer.Replace(states, step);
        states = children ?? states;
        return children is not null;
    }
}
