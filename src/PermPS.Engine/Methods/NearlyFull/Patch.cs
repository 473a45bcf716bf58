using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;
using Residue = System.Runtime.Intrinsics.Vector256<double>;

namespace PermPS.Methods.NearlyFull;

/// <summary>
/// Some zeros of a block, and the means to find their rook polynomial. Its term k counts the ways to put k rooks on
/// them, no two in one line.
/// </summary>
internal abstract class Patch(Pattern zeros)
{
    /// <summary>Patches with the same shape have the same polynomial.</summary>
    public abstract string Shape { get; }

    /// <summary>The forecast for <see cref="Polynomial"/>.</summary>
    public abstract double Seconds { get; }

    /// <summary>How many terms the polynomial has. The last may be zero.</summary>
    public int Terms { get; } = Math.Min(zeros.RowCount, zeros.ColumnCount) + 1;

    /// <returns>Null when the zeros are neither nested nor narrow.</returns>
    public static Patch? Of(Pattern zeros, IWorkContext context)
    {
        if (Nesting.Of(zeros) is { } nesting)
        {
            return new NestedPatch(zeros, Array.ConvertAll(nesting.Rows, row => zeros[row].Length));
        }

        return SweepOrder.Of(zeros, context) is { } order ? new SweptPatch(zeros, order) : null;
    }

    public abstract Residue[] Polynomial(PrimeLanes lanes, IWorkContext context);
}

/// <summary>Zeros whose rows nest, such as the full square of a household.</summary>
/// <param name="lengths">Those of the rows, rising.</param>
internal sealed class NestedPatch(Pattern zeros, int[] lengths) : Patch(zeros)
{
    public override string Shape { get; } = string.Join(' ', lengths);

    public override double Seconds => (double)lengths.Length * Terms * Cost.Structure.ModularOperation;

    public override Residue[] Polynomial(PrimeLanes lanes, IWorkContext context)
    {
        var rooks = new Residue[Terms];
        rooks[0] = lanes.One;
        foreach (int length in lengths)
        {
            context.Pulse();

            // All the rooks of shorter rows stand in this row's columns.
            for (int placed = Math.Min(length, Terms - 1) - 1; placed >= 0; placed--)
            {
                Residue freeColumns = PrimeLanes.Small(length - placed);
                rooks[placed + 1] = lanes.MultiplyAdd(rooks[placed], freeColumns, rooks[placed + 1]);
            }
        }

        return rooks;
    }
}
