using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Planar;

/// <summary>
/// The derivative of a determinant's logarithm by the number in each slot: the transposed inverse, on just those
/// slots. Takahashi's recurrence finds it from the last pivot back. It also tells how far rounding has moved the
/// determinant, since L U is the true product of a matrix whose slots are off by a few roundings of their terms.
/// </summary>
internal sealed class Gradient<T, TArithmetic>
    where T : struct
    where TArithmetic : struct, IFloatingArithmetic<T>
{
    private readonly Elimination layout;
    private readonly TArithmetic arithmetic;
    private readonly Factors<T, TArithmetic> factors;

    public Gradient(Elimination layout, TArithmetic arithmetic, Factors<T, TArithmetic> factors, IWorkContext context)
    {
        this.layout = layout;
        this.arithmetic = arithmetic;
        this.factors = factors;
        Slots = new T[layout.Slots];
        WideNumber sensitivity = 0;
        int mostTerms = 0;
        for (int pivot = layout.Size - 1; pivot >= 0; pivot--)
        {
            context.Pulse();
            double side = layout.Later[pivot].Length + 1;
            sensitivity += new WideNumber(side * side, Finish(pivot));
            mostTerms = Math.Max(mostTerms, layout.Earlier[pivot].Length);
        }

        // Each term of a slot's sum rounds once. So do the reciprocal, the product with it, and the determinant's.
        const int OtherRoundings = 3;
        RelativeError = (sensitivity * (mostTerms + OtherRoundings)).Shift(-arithmetic.Bits);
    }

    public T[] Slots { get; }

    /// <summary>A bound on that of the determinant, to first order.</summary>
    public WideNumber RelativeError { get; }

    /// <returns>The exponent above every term that the pivot added to a slot, times that slot's derivative.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Finish(int pivot)
    {
        Range own = layout.Later.Start[pivot]..layout.Later.Start[pivot + 1];
        ReadOnlySpan<T> lower = layout.Below(factors.Slots)[own];
        T[] upper = layout.Right(factors.Slots)[own].ToArray();
        T factor = arithmetic.Negate(factors.Reciprocals[pivot]);
        for (int k = 0; k < upper.Length; k++)
        {
            upper[k] = arithmetic.Multiply(upper[k], factor);
        }

        Span<T> right = layout.Right(Slots)[own];
        Span<T> below = layout.Below(Slots)[own];
        long largest = AddLaterSlots(layout.Later[pivot], lower, upper, right, below);
        T diagonal = factors.Reciprocals[pivot];
        for (int k = 0; k < upper.Length; k++)
        {
            diagonal = arithmetic.MultiplyAdd(upper[k], right[k], diagonal);
            largest = Math.Max(largest, Exponent(right[k]) + Exponent(upper[k]));
            largest = Math.Max(largest, Exponent(below[k]) + Exponent(lower[k]));
        }

        Slots[pivot] = diagonal;
        return Math.Max(largest, Exponent(diagonal)) + Exponent(factors.Slots[pivot]);
    }

    /// <summary>Goes through the slot of every pair of a pivot's later places.</summary>
    /// <param name="lower">The pivot's column over minus the pivot.</param>
    /// <param name="upper">Its row, likewise.</param>
    /// <param name="right">Gathers the derivatives of its row.</param>
    /// <param name="below">Gathers those of its column.</param>
    /// <returns>The exponent above every derivative times its factors in both.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long AddLaterSlots(ReadOnlySpan<int> places, ReadOnlySpan<T> lower, T[] upper, Span<T> right, Span<T> below)
    {
        Pattern later = layout.Later;
        ReadOnlySpan<T> allRight = layout.Right(Slots);
        ReadOnlySpan<T> allBelow = layout.Below(Slots);
        long largest = IFloatingArithmetic<T>.ExponentOfZero;
        for (int first = 0; first < places.Length; first++)
        {
            largest = Math.Max(
                largest,
                Add(Slots[places[first]], lower[first], upper[first], ref right[first], ref below[first])
            );

            // The first place has all the later ones among its own.
            int k = later.Start[places[first]];
            for (int second = first + 1; second < places.Length; second++)
            {
                while (later.Column[k] != places[second])
                {
                    k++;
                }

                long across = Add(allRight[k], lower[first], upper[second], ref right[second], ref below[first]);
                long down = Add(allBelow[k], lower[second], upper[first], ref right[first], ref below[second]);
                largest = Math.Max(largest, Math.Max(across, down));
            }
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Add(in T derivative, in T lower, in T upper, ref T right, ref T below)
    {
        right = arithmetic.MultiplyAdd(derivative, lower, right);
        below = arithmetic.MultiplyAdd(derivative, upper, below);
        return Exponent(derivative) + Exponent(lower) + Exponent(upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Exponent(T value) => arithmetic.ExponentAbove(value);
}
