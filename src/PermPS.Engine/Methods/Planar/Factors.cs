using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Planar;

/// <summary>
/// A sparse matrix as L U, in any arithmetic. The pivots and the slots to their right hold U. The slots below hold -L,
/// so that every update is a product and a sum.
/// </summary>
internal sealed class Factors<T, TArithmetic>
    where T : struct
    where TArithmetic : struct, IArithmetic<T>
{
    private readonly Elimination layout;
    private readonly TArithmetic arithmetic;

    private Factors(Elimination layout, TArithmetic arithmetic)
    {
        this.layout = layout;
        this.arithmetic = arithmetic;
        Slots = new T[layout.Slots];
        Reciprocals = new T[layout.Size];
    }

    public T[] Slots { get; }

    /// <summary>Those of the pivots.</summary>
    public T[] Reciprocals { get; }

    public T Determinant => Slots.Take(layout.Size).Aggregate(arithmetic.One, arithmetic.Multiply);

    /// <param name="entries">By their numbers in the block.</param>
    /// <returns>Null when a pivot is zero.</returns>
    public static Factors<T, TArithmetic>? Of(
        Elimination layout,
        TArithmetic arithmetic,
        T[] entries,
        IWorkContext context
    )
    {
        var factors = new Factors<T, TArithmetic>(layout, arithmetic);
        for (int k = 0; k < entries.Length; k++)
        {
            factors.Slots[layout.SlotOfEntry[k]] = entries[k];
        }

        var row = new T[layout.Size];
        var column = new T[layout.Size];
        for (int place = 0; place < layout.Size; place++)
        {
            context.Pulse();
            if (!factors.TryFinish(place, row, column))
            {
                return null;
            }
        }

        return factors;
    }

    /// <summary>One column of the inverse, by place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T[] Solve(int place)
    {
        Pattern later = layout.Later;
        ReadOnlySpan<T> right = layout.Right(Slots);
        ReadOnlySpan<T> below = layout.Below(Slots);
        var solution = new T[layout.Size];
        solution[place] = arithmetic.One;
        for (int pivot = place; pivot < layout.Size; pivot++)
        {
            for (int k = later.Start[pivot]; k < later.Start[pivot + 1]; k++)
            {
                ref T term = ref solution[later.Column[k]];
                term = arithmetic.MultiplyAdd(below[k], solution[pivot], term);
            }
        }

        for (int pivot = layout.Size - 1; pivot >= 0; pivot--)
        {
            T excess = arithmetic.Negate(solution[pivot]);
            for (int k = later.Start[pivot]; k < later.Start[pivot + 1]; k++)
            {
                excess = arithmetic.MultiplyAdd(right[k], solution[later.Column[k]], excess);
            }

            solution[pivot] = arithmetic.Multiply(arithmetic.Negate(excess), Reciprocals[pivot]);
        }

        return solution;
    }

    /// <summary>Applies all earlier pivots to one row and column, which are spread out in full for that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFinish(int place, T[] row, T[] column)
    {
        Pattern later = layout.Later;
        Span<T> right = layout.Right(Slots);
        Span<T> below = layout.Below(Slots);
        for (int k = later.Start[place]; k < later.Start[place + 1]; k++)
        {
            row[later.Column[k]] = right[k];
            column[later.Column[k]] = below[k];
        }

        for (int k = layout.Earlier.Start[place]; k < layout.Earlier.Start[place + 1]; k++)
        {
            int own = layout.NumberInLater[k];
            Range rest = (own + 1)..later.Start[layout.Earlier.Column[k] + 1];
            Slots[place] = arithmetic.MultiplyAdd(below[own], right[own], Slots[place]);
            AddMultiple(row, later.Column.AsSpan(rest), right[rest], below[own]);
            AddMultiple(column, later.Column.AsSpan(rest), below[rest], right[own]);
        }

        if (!arithmetic.HasReciprocal(Slots[place]))
        {
            return false;
        }

        Reciprocals[place] = arithmetic.Reciprocal(Slots[place]);
        T factor = arithmetic.Negate(Reciprocals[place]);
        for (int k = later.Start[place]; k < later.Start[place + 1]; k++)
        {
            right[k] = row[later.Column[k]];
            below[k] = arithmetic.Multiply(column[later.Column[k]], factor);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMultiple(T[] target, ReadOnlySpan<int> places, ReadOnlySpan<T> source, T factor)
    {
        TArithmetic inRegisters = arithmetic;
        for (int k = 0; k < places.Length; k++)
        {
            ref T term = ref target[places[k]];
            term = inRegisters.MultiplyAdd(source[k], factor, term);
        }
    }
}
