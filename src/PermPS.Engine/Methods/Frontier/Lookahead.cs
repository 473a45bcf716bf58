using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Methods.Frontier;

/// <summary>
/// Guesses how many ways there are to finish each state, from the beliefs of the whole block. A free open column counts with
/// the messages that later rows send it. Each later row that has two open columns or more corrects that for their
/// competition: it is a dead end when all of them are used, or when two have no other row left.
/// </summary>
internal sealed class Lookahead(Route route, Beliefs beliefs, Pattern transpose, int[] source)
{
    private const int Lanes = 8;

    /// <summary>Just short of 1, so that a column with one row left gives large numbers rather than infinite ones.</summary>
    private const double Gamma = 0.99;

    private readonly Pattern pattern = beliefs.Pattern;
    private readonly List<int> open = [],
        waiting = [],
        ends = [];
    private readonly List<(int Column, float Offer)> terms = [];
    private readonly List<float> floors = [];
    private readonly int[] position = new int[transpose.RowCount],
        slot = new int[transpose.RowCount],
        openInRow = new int[beliefs.Pattern.RowCount];
    private readonly bool[] done = new bool[beliefs.Pattern.RowCount],
        begun = new bool[transpose.RowCount];
    private readonly double[] mass = new double[transpose.RowCount];
    private readonly float[] factors = new float[route.Bits];
    private readonly Vector256<float>[] free = new Vector256<float>[route.Bits];

    /// <summary>The cost of ranking one state.</summary>
    public int Operations => 2 * open.Count + terms.Count + 2 * ends.Count;

    public void Restart()
    {
        open.Clear();
        waiting.Clear();
        Array.Clear(openInRow);
        Array.Clear(done);
        Array.Clear(begun);
    }

    /// <summary>Notes that a step is done.</summary>
    public void Pass(in Step step)
    {
        if (step.Row < 0)
        {
            open.Remove(route.Moves[step.First].Counter.Class);
            return;
        }

        done[step.Row] = true;
        waiting.Remove(step.Row);
        for (int m = step.First; m < step.End; m++)
        {
            int j = route.Moves[m].Counter.Class;
            position[j] = route.Moves[m].Counter.Position;
            mass[j] = 1e-200;
            for (int k = transpose.Start[j]; k < transpose.Start[j + 1]; k++)
            {
                int row = transpose.Column[k];
                mass[j] += done[row] ? 0 : beliefs.Copies(row) * beliefs.Messages[source[k]];
                if (!begun[j] && !done[row] && row < route.Order.Length && ++openInRow[row] == 2)
                {
                    waiting.Add(row);
                }
            }

            if (!begun[j])
            {
                begun[j] = true;
                open.Add(j);
            }
        }

        foreach (Counter closed in step.Closing)
        {
            open.Remove(closed.Class);
        }
    }

    /// <summary>Writes each state's guess, as a mantissa and an exponent. The spans need room for a whole number of vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Guess<TKey>(ReadOnlySpan<State<TKey, double>> states, Span<float> mantissas, Span<int> exponents)
        where TKey : unmanaged
    {
        Prepare();
        int words = (route.Bits + 31) / 32;
        Span<int> planes = new int[words * Lanes];
        ReadOnlySpan<int> all = MemoryMarshal.Cast<State<TKey, double>, int>(states),
            columns = CollectionsMarshal.AsSpan(open),
            stops = CollectionsMarshal.AsSpan(ends);
        ReadOnlySpan<(int Column, float Offer)> offers = CollectionsMarshal.AsSpan(terms);
        Span<Vector256<int>> keys = MemoryMarshal.Cast<int, Vector256<int>>(planes);
        (Vector256<float>[] isFree, float[] factor, int[] at) = (free, factors, position);
        for (int first = 0; first < states.Length; first += Lanes)
        {
            for (int lane = 0; lane < Lanes && first + lane < states.Length; lane++)
            {
                for (int word = 0; word < words; word++)
                {
                    planes[word * Lanes + lane] = all[
                        (first + lane) * (Unsafe.SizeOf<State<TKey, double>>() / 4) + word
                    ];
                }
            }

            // Four factors at a time stay within a float's range.
            var product = new LaneProduct();
            Vector256<float> part = Vector256<float>.One;
            for (int c = 0; c < columns.Length; c++)
            {
                int bit = at[columns[c]];
                Vector256<float> mask = isFree[c] = Vector256
                    .Equals(keys[bit >> 5] & Vector256.Create(1 << bit), Vector256<int>.Zero)
                    .AsSingle();
                part *= Vector256.ConditionalSelect(mask, Vector256.Create(factor[c]), Vector256<float>.One);
                if ((c & 3) == 3)
                {
                    product.Multiply(part);
                    part = Vector256<float>.One;
                }
            }

            product.Multiply(part);
            for (int r = 0, k = 0; r < stops.Length; r++)
            {
                var sum = Vector256.Create(floors[r]);
                for (; k < stops[r]; k++)
                {
                    sum += isFree[offers[k].Column] & Vector256.Create(offers[k].Offer);
                }

                product.Multiply(sum);
            }

            product.Mantissa.CopyTo(mantissas[first..]);
            product.Exponent.CopyTo(exponents[first..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare()
    {
        terms.Clear();
        ends.Clear();
        floors.Clear();
        for (int c = 0; c < open.Count; c++)
        {
            (slot[open[c]], factors[c]) = (c, (float)Math.Min(mass[open[c]], 1e9));
        }

        foreach (int row in waiting)
        {
            double floor = 0;
            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                int j = pattern.Column[k];
                if (begun[j])
                {
                    double rest = mass[j] - Gamma * beliefs.Messages[k];
                    factors[slot[j]] *= (float)(rest / mass[j]);
                    terms.Add(
                        (slot[j], (float)Math.Clamp(beliefs.Values[k] / rest / beliefs.RowSums[row], 1e-12, 1e12))
                    );
                }
                else
                {
                    floor += beliefs.Offers[k] / beliefs.RowSums[row] + 1e-12;
                }
            }

            floors.Add((float)floor);
            ends.Add(terms.Count);
        }

        for (int c = 0; c < open.Count; c++)
        {
            factors[c] = Math.Max(factors[c], 1e-9f);
        }
    }
}
