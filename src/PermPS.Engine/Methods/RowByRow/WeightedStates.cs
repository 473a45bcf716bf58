using System.Runtime.CompilerServices;
using PermPS.Diagrams;
using PermPS.Numerics;

namespace PermPS.Methods.RowByRow;

/// <summary>A list of states, each with its weight.</summary>
internal sealed class WeightedStates<TSum>(int words)
    where TSum : struct
{
    private ulong[] states = [];
    private TSum[] weights = [];

    public int Count { get; private set; }

    public ReadOnlySpan<ulong> States => states.AsSpan(0, Count * words);

    public ReadOnlySpan<TSum> Weights => weights.AsSpan(0, Count);

    public void Clear() => Count = 0;

    public void Add(ReadOnlySpan<ulong> moreStates, ReadOnlySpan<TSum> moreWeights)
    {
        MakeRoom(Count + moreWeights.Length);
        moreStates.CopyTo(states.AsSpan(Count * words));
        moreWeights.CopyTo(weights.AsSpan(Count));
        Count += moreWeights.Length;
    }

    /// <summary>Adds those of another list from one place up to another.</summary>
    public void Add(WeightedStates<TSum> other, int first, int end) =>
        Add(other.States[(first * words)..(end * words)], other.Weights[first..end]);

    /// <summary>Becomes a copy of another list, in the order of the pieces that a stretch puts its states in.</summary>
    /// <returns>Where each piece starts, and then where the last one ends.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Sort(WeightedStates<TSum> other, Stretch stretch)
    {
        Clear();
        MakeRoom(other.Count);
        Count = other.Count;

        // Most states have one word, and with that constant the compiler drops every loop over words.
        return words == 1 ? Sort(other, stretch, length: 1) : Sort(other, stretch, words);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PieceOf(ReadOnlySpan<ulong> state, ulong[] touched, int pieces, Span<ulong> rest)
    {
        const int HashBits = 32;
        for (int word = 0; word < state.Length; word++)
        {
            rest[word] = state[word] & ~touched[word];
        }

        return (int)(((long)(uint)StateTable.Hash(rest) * pieces) >> HashBits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int[] Sort(WeightedStates<TSum> other, Stretch stretch, int length)
    {
        Pulse.Count(Count);
        ReadOnlySpan<ulong> unsorted = other.States;
        Span<ulong> rest = new ulong[length].AsSpan(0, length);
        (ulong[] touched, int pieces) = (stretch.Touched, stretch.Pieces);
        int[] bounds = new int[pieces + 1];
        for (int k = 0; k < Count; k++)
        {
            bounds[PieceOf(unsorted.Slice(k * length, length), touched, pieces, rest)]++;
        }

        for (int piece = 0; piece < pieces; piece++)
        {
            bounds[piece + 1] += bounds[piece];
        }

        // Each piece fills from its end, which leaves its bound at its start.
        for (int k = Count - 1; k >= 0; k--)
        {
            ReadOnlySpan<ulong> state = unsorted.Slice(k * length, length);
            int place = --bounds[PieceOf(state, touched, pieces, rest)];
            weights[place] = other.weights[k];
            for (int word = 0; word < length; word++)
            {
                states[place * length + word] = state[word];
            }
        }

        return bounds;
    }

    private void MakeRoom(int count)
    {
        if (weights.Length < count)
        {
            Array.Resize(ref weights, count + count / 2);
            Array.Resize(ref states, weights.Length * words);
        }
    }
}
