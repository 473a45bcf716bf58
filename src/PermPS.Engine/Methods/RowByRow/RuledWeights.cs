using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Numerics;

namespace PermPS.Methods.RowByRow;

/// <summary>For each state of a layer, the summed weight of the ways to reach it.</summary>
internal sealed class RuledWeights<TSum>(TSum one)
    where TSum : struct, IAdditionOperators<TSum, TSum, TSum>, IMultiplyOperators<TSum, TSum, TSum>, IEquatable<TSum>
{
    private TSum[] current = [];
    private TSum[] next = [];
    private int count;

    /// <summary>By child, how many terms it has summed.</summary>
    private int[] terms = [];

    /// <summary>They may be the parents of the next step.</summary>
    public ReadOnlySpan<TSum> All => current.AsSpan(0, count);

    /// <summary>Follows the step that the layers have just made.</summary>
    /// <param name="weight">What taking multiplies by.</param>
    /// <returns>
    /// The roundings that a term meets: one for its entry, one for the product, and one for each sum.
    /// </returns>
    public int Advance(ReadOnlySpan<TSum> parents, StateLayers layers, TSum weight)
    {
        count = layers.Count;
        MakeRoom();
        int mostTerms = Math.Max(Add(parents, layers.Passes, one), Add(parents, layers.Takes, weight));
        (current, next) = (next, current);
        return 2 + mostTerms;
    }

    /// <returns>The most terms that one of the children has by now.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(ReadOnlySpan<TSum> parents, Moves moves, TSum weight)
    {
        (TSum[] sums, int[] termsOf) = (next, terms);
        ReadOnlySpan<int> sources = moves.Parents.AsSpan(0, moves.Count);
        ReadOnlySpan<int> children = moves.Children.AsSpan(0, sources.Length);
        bool multiplies = !weight.Equals(one);
        int mostTerms = 0;
        for (int move = 0; move < sources.Length; move++)
        {
            if (move % Pulse.StepsBetween == Pulse.StepsBetween - 1)
            {
                Pulse.Now();
            }

            int child = children[move];
            sums[child] += multiplies ? parents[sources[move]] * weight : parents[sources[move]];
            mostTerms = Math.Max(mostTerms, ++termsOf[child]);
        }

        return mostTerms;
    }

    private void MakeRoom()
    {
        next = Cleared(next);
        terms = Cleared(terms);

        TItem[] Cleared<TItem>(TItem[] items)
        {
            if (items.Length < count)
            {
                return new TItem[count + count / 2];
            }

            Array.Clear(items, 0, count);
            return items;
        }
    }
}
