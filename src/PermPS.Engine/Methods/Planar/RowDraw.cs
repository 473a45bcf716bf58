using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Planar;

/// <summary>
/// Draws the entries of some rows in turn, by Wilson's method (1997). Each choice changes the inverse by a matrix of
/// rank one, which only needs to be followed on these rows and the columns that they meet.
/// </summary>
/// <param name="entries">With their signs.</param>
internal sealed class RowDraw<T, TArithmetic>(Kasteleyn kasteleyn, TArithmetic arithmetic, T[] entries)
    where T : struct
    where TArithmetic : struct, IFloatingArithmetic<T>
{
    /// <summary>A row's chances must add up to 1 within this, which no number of draws could show.</summary>
    private const double Tolerance = 1e-11;

    private readonly Pattern pattern = kasteleyn.Block.Matrix.Pattern;
    private readonly Elimination layout = kasteleyn.Elimination;

    /// <returns>Null when the bits are not enough.</returns>
    public int[]? Run(int[] places, Factors<T, TArithmetic> factors, RandomStream random, IWorkContext context)
    {
        int[] rows = Array.ConvertAll(places, place => layout.RowAt[place]);
        int[] columns = [.. rows.SelectMany(row => pattern[row].ToArray()).Distinct().Order()];
        List<T[]> inverse = [];
        foreach (int place in places)
        {
            context.Pulse();
            T[] solution = factors.Solve(place);
            inverse.Add(Array.ConvertAll(columns, column => solution[layout.PlaceOfColumn[column]]));
        }

        int[] drawn = new int[rows.Length];
        for (int turn = 0; turn < rows.Length; turn++)
        {
            context.Pulse();
            double[] cumulative = CumulativeChances(rows[turn], columns, inverse[turn]);
            if (!(Math.Abs(cumulative[^1] - 1) <= Tolerance))
            {
                return null;
            }

            drawn[turn] = pattern.Start[rows[turn]] + random.Pick(cumulative);
            Condition(inverse[turn..], Array.BinarySearch(columns, pattern.Column[drawn[turn]]));
        }

        return drawn;
    }

    /// <summary>
    /// A chance within the rounding of 0 counts as 0, since no matching may be left after that choice.
    /// </summary>
    private double[] CumulativeChances(int row, int[] columns, T[] inverse)
    {
        double[] cumulative = new double[pattern[row].Length];
        double total = 0;
        for (int place = 0; place < cumulative.Length; place++)
        {
            int k = pattern.Start[row] + place;
            T derivative = inverse[Array.BinarySearch(columns, pattern.Column[k])];
            double chance = (double)arithmetic.Round(arithmetic.Multiply(entries[k], derivative));
            total += chance > FloatingDeterminant.ToleratedError ? chance : 0;
            cumulative[place] = total;
        }

        return cumulative;
    }

    /// <summary>Makes the inverse that of the minor without the first row and a column.</summary>
    private void Condition(List<T[]> inverse, int column)
    {
        T[] taken = inverse[0];
        T overPivot = arithmetic.Negate(arithmetic.Reciprocal(taken[column]));
        foreach (T[] other in inverse.Skip(1))
        {
            T factor = arithmetic.Multiply(other[column], overPivot);
            for (int k = 0; k < other.Length; k++)
            {
                other[k] = arithmetic.MultiplyAdd(taken[k], factor, other[k]);
            }

            other[column] = default;
        }
    }
}
