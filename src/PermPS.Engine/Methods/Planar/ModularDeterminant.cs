using System.Runtime.Intrinsics;
using PermPS.Bounds;
using PermPS.Methods.Shared.Modular;
using PermPS.Numerics;
using PermPS.Work;
using Residue = System.Runtime.Intrinsics.Vector256<double>;

namespace PermPS.Methods.Planar;

/// <summary>Kasteleyn's determinant of an integer block.</summary>
internal sealed class ModularDeterminant : IModularCount
{
    /// <summary>An integer below this is its own residue.</summary>
    private const double SmallEntries = 1L << (PrimeLanes.PrimeBits - 1);

    private readonly Kasteleyn kasteleyn;
    private readonly Matrix matrix;

    public ModularDeterminant(Kasteleyn kasteleyn)
    {
        this.kasteleyn = kasteleyn;
        matrix = kasteleyn.Block.Matrix;
        Bits = Math.Min(HadamardBits(), Bregman.Bits(matrix));

        Elimination layout = kasteleyn.Elimination;
        double pivoted = matrix.IsNonNegative ? 0 : PrimeLanes.Count * Cost.Structure.PivotedOperation;
        RoundSeconds =
            layout.Operations * (Cost.Structure.ModularOperation + pivoted)
            + layout.Size * Cost.Structure.ModularReciprocal;
    }

    public double Bits { get; }

    public double RoundSeconds { get; }

    /// <summary>A pivot is zero where entries of both signs cancel, or where a prime happens to divide it.</summary>
    public Residue Modulo(PrimeLanes lanes, IWorkContext context)
    {
        if (Factors<Residue, PrimeLanes>.Of(kasteleyn.Elimination, lanes, Entries(lanes), context) is { } factors)
        {
            return factors.Determinant;
        }

        return Vector256.Create([.. Enumerable.Range(0, PrimeLanes.Count).Select(lane => Pivoted(lanes.Only(lane)))]);

        double Pivoted(PrimeLanes prime) =>
            new PivotedElimination(kasteleyn, prime, Entries(prime)).Determinant(context)[0];
    }

    private Residue[] Entries(PrimeLanes lanes) =>
        kasteleyn.Signed(lanes, k =>
            Math.Abs(matrix.Real[k]) < SmallEntries ? PrimeLanes.Small(matrix.Real[k]) : lanes.Of(matrix.At(k).Integer)
        );

    /// <summary>A determinant is at most the product of its rows' lengths.</summary>
    private double HadamardBits()
    {
        var squares = new WideNumber[matrix.RowCount];
        foreach ((int row, _, int k) in matrix.Pattern.Entries())
        {
            squares[row] += matrix.Magnitude(k) * matrix.Magnitude(k);
        }

        return squares.Sum(Elementary.Log) / (2 * Elementary.Log2);
    }
}
