using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Planar;

/// <summary>Kasteleyn's determinant of a non-negative block, with as many bits as it takes to trust it.</summary>
internal abstract class FloatingDeterminant
{
    /// <summary>
    /// Leaves the result's 1e-10 to the rounding of the entries, and room for what is of second order.
    /// </summary>
    public const double ToleratedError = 1e-13;

    public abstract WideNumber Value { get; }

    /// <summary>By entry: its signed value times the inverse's transposed entry.</summary>
    public abstract double[] Probabilities { get; }

    /// <summary>
    /// The forecast with twice a double's digits, which nearly always do. The gradient takes two thirds.
    /// </summary>
    public static double Seconds(Kasteleyn kasteleyn) =>
        3 * kasteleyn.Elimination.Operations * Cost.Structure.FloatingOperation;

    public static FloatingDeterminant Of(Kasteleyn kasteleyn, IWorkContext context) =>
        WithEnoughBits(kasteleyn, context, determinant => determinant);

    /// <summary>Doubles the bits until the determinant can be trusted and gives a result.</summary>
    public static TResult WithEnoughBits<TResult>(
        Kasteleyn kasteleyn,
        IWorkContext context,
        Func<FloatingDeterminant, TResult?> use
    )
        where TResult : class
    {
        var quick = new DoubleDoubles();
        TResult? result = Use(FloatingDeterminant<DoubleDouble, DoubleDoubles>.Try(kasteleyn, quick, context));
        for (int bits = 2 * quick.Bits; result is null; bits *= 2)
        {
            result = Use(FloatingDeterminant<LongFloat, LongFloats>.Try(kasteleyn, new LongFloats(bits), context));
        }

        return result;

        TResult? Use(FloatingDeterminant? determinant) => determinant is null ? null : use(determinant);
    }

    /// <summary>Draws an entry for each of some rows, as they come in a random matching.</summary>
    /// <param name="places">Those of the rows in the elimination.</param>
    /// <returns>Null when the bits are not enough.</returns>
    public abstract int[]? DrawRows(int[] places, RandomStream random, IWorkContext context);
}

internal sealed class FloatingDeterminant<T, TArithmetic> : FloatingDeterminant
    where T : struct
    where TArithmetic : struct, IFloatingArithmetic<T>
{
    private readonly Kasteleyn kasteleyn;
    private readonly TArithmetic arithmetic;
    private readonly T[] entries;
    private readonly Factors<T, TArithmetic> factors;

    private FloatingDeterminant(
        Kasteleyn kasteleyn,
        TArithmetic arithmetic,
        T[] entries,
        Factors<T, TArithmetic> factors
    )
    {
        this.kasteleyn = kasteleyn;
        this.arithmetic = arithmetic;
        this.entries = entries;
        this.factors = factors;
        Probabilities = new double[entries.Length];
    }

    public override WideNumber Value => arithmetic.Round(factors.Determinant);

    public override double[] Probabilities { get; }

    /// <returns>Null when the bits are not enough.</returns>
    public static FloatingDeterminant? Try(Kasteleyn kasteleyn, TArithmetic arithmetic, IWorkContext context)
    {
        Matrix matrix = kasteleyn.Block.Matrix;
        T[] entries = kasteleyn.Signed(arithmetic, k => arithmetic.Of(matrix.Magnitude(k)));
        if (Factors<T, TArithmetic>.Of(kasteleyn.Elimination, arithmetic, entries, context) is not { } factors)
        {
            return null;
        }

        var determinant = new FloatingDeterminant<T, TArithmetic>(kasteleyn, arithmetic, entries, factors);
        return determinant.TryFindProbabilities(context) ? determinant : null;
    }

    public override int[]? DrawRows(int[] places, RandomStream random, IWorkContext context) =>
        new RowDraw<T, TArithmetic>(kasteleyn, arithmetic, entries).Run(places, factors, random, context);

    /// <summary>
    /// That those of each line add up to 1 checks the gradient, on which the bound on the error rests.
    /// </summary>
    private bool TryFindProbabilities(IWorkContext context)
    {
        Elimination layout = kasteleyn.Elimination;
        Pattern pattern = kasteleyn.Block.Matrix.Pattern;
        var gradient = new Gradient<T, TArithmetic>(layout, arithmetic, factors, context);
        var sums = new T[2 * layout.Size];
        bool noneIsNegative = true;
        foreach ((int row, int column, int k) in pattern.Entries())
        {
            T derivative = gradient.Slots[layout.SlotOfEntry[k]];
            double probability = (double)arithmetic.Round(arithmetic.Multiply(entries[k], derivative));
            noneIsNegative &= probability >= -ToleratedError;
            Probabilities[k] = Math.Clamp(probability, 0, 1);
            sums[row] = arithmetic.MultiplyAdd(entries[k], derivative, sums[row]);
            sums[layout.Size + column] = arithmetic.MultiplyAdd(entries[k], derivative, sums[layout.Size + column]);
        }

        bool allAddUp = Array.TrueForAll(sums, sum => Math.Abs((double)arithmetic.Round(sum) - 1) <= ToleratedError);
        return noneIsNegative && allAddUp && gradient.RelativeError <= ToleratedError;
    }
}
