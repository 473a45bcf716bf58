using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Diagrams;
using PermPS.Numerics;

namespace PermPS.Methods.RowByRow;

/// <summary>For each state of a layer, the summed weight of the ways to reach it.</summary>
internal sealed class RuledWeights<TSum>(TSum one)
    where TSum : struct, IAdditionOperators<TSum, TSum, TSum>, IMultiplyOperators<TSum, TSum, TSum>, IEquatable<TSum>
{
    private TSum[] parents = [one];
    private TSum[] children = [];

    /// <summary>By child, how many terms it has summed.</summary>
    private int[] terms = [];

    /// <summary>That of the only state, once every step is done.</summary>
    public TSum Total => parents[0];

    /// <summary>In each step a term meets one for its entry, one for the product, and one for each sum.</summary>
    public double Roundings { get; private set; }

    /// <param name="count">How many children there are.</param>
    /// <param name="weight">What taking multiplies by.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(ReadOnlySpan<Node> links, int count, TSum weight)
    {
        MakeRoom(count);
        bool multiplies = !weight.Equals(one);
        int mostTerms = 0;
        for (int parent = 0; parent < links.Length; parent++)
        {
            if (parent % Pulse.StepsBetween == Pulse.StepsBetween - 1)
            {
                Pulse.Now();
            }

            (int pass, int take) = links[parent];
            if (pass != Transitions.NoChild)
            {
                children[pass] += parents[parent];
                mostTerms = Math.Max(mostTerms, ++terms[pass]);
            }

            if (take != Transitions.NoChild)
            {
                children[take] += multiplies ? parents[parent] * weight : parents[parent];
                mostTerms = Math.Max(mostTerms, ++terms[take]);
            }
        }

        Roundings += 2 + mostTerms;
        (parents, children) = (children, parents);
    }

    private void MakeRoom(int count)
    {
        children = Cleared(children);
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
