using System.Numerics;
using PermPS.Bounds;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>The exact method for sparse, banded and narrow blocks, and for those with few different rows or columns. It is one work unit.</summary>
internal sealed class RowByRowPlan : BlockPlan
{
    /// <summary>A signed sum is repeated this often with its entries shaken by a few roundings, to see how far that moves it.</summary>
    private const int Shakes = 3;

    private const double ExactDyadicSeconds = 10;

    private readonly Route route;
    private readonly double bits;
    private double[]? outcome;

    public RowByRowPlan(Route route, Recipe recipe)
        : base(route.Block, recipe)
    {
        this.route = route;
        bits = IsInteger ? Bregman.Bits(Block.Matrix) + 1 : 0;
        Kernel = $"row by row, {route.Bits} bits";
        bool fits = route.MostStates() * (route.Bits / 8 + 40 + Cost.HeapBytes) < Allowance.LayerBytes;
        UnitSeconds = fits
            ? route.Work() * Cost.Seconds * (IsInteger || Block.Matrix.IsNonNegative ? 1 : 1 + Shakes)
            : double.PositiveInfinity;
    }

    /// <summary>FrontierSmc is this method when its particles suffice for every state.</summary>
    public override PermanentMethod Method => Particles > 0 ? PermanentMethod.FrontierSmc : PermanentMethod.Exact;

    /// <summary>True when the integers are so long that floating point would be much faster.</summary>
    public bool HasLongIntegers => bits > 512;

    private bool IsInteger => Recipe.Algorithm == Algorithm.IntegerRowByRow;

    private WeightCost Cost =>
        !IsInteger ? new(Block.Matrix.IsComplex ? 1.6e-8 : 8e-9)
        : bits < 128 ? new(5e-9)
        : new(4e-8 + 2e-11 * bits, 32 + bits / 8);

    /// <summary>Visits rows or columns, whichever promises fewer states.</summary>
    public static Route FindRoute(Block block, long search, IWorkContext context)
    {
        Route byRows = new(block, byColumns: false, mergeEqual: true, search, context),
            byColumns = new(block, byColumns: true, mergeEqual: true, search, context);
        return byColumns.Work() < byRows.Work() ? byColumns : byRows;
    }

    /// <summary>Runs the unit now, if that turns out to fit the allowance, and keeps its outcome.</summary>
    public bool Try(Allowance allowance, IWorkContext context) => (outcome = Compute(allowance, context)) is not null;

    public override double[] Run(int unit, IWorkContext context) =>
        outcome
        ?? Compute(new Allowance(double.PositiveInfinity), context)
        ?? throw new RefusalException("The row-by-row method ran out of memory. Use -Method FrontierSmc.");

    public override Answer Combine(IReadOnlyList<double[]> outcomes) =>
        IsInteger
            ? Answer.Of(Outcome.Integer(outcomes[0]))
            : Answer.Of(
                new WideComplex(Outcome.Number(outcomes[0]), Outcome.Number(outcomes[0], 1)),
                Outcome.Number(outcomes[0], 2)
            );

    private double[]? Compute(Allowance allowance, IWorkContext context)
    {
        Matrix matrix = route.Matrix;
        if (IsInteger)
        {
            // Fixed-width sums may wrap on the way. They are right modulo their width, and the bound says that the end fits.
            BigInteger? sum =
                bits < 64 ? Integers<long>()
                : bits < 128 ? Integers<Int128>()
                : Integers<BigInteger>();
            return sum is null ? null : Outcome.Of(sum.Value * route.Arrangements);
        }

        Answer? answer = matrix.IsNonNegative
            ? Sum(k => matrix.At(k).WideReal, count => (WideNumber)count, Cost, allowance, context) is { } total
                ? Rounded(new WideComplex(total, 0), 0)
                : null
            : Signed(allowance, context);
        return answer is null ? null : Outcome.Of(answer.Value, answer.Imaginary, answer.Radius);

        BigInteger? Integers<T>()
            where T : struct, IBinaryInteger<T> =>
            Sum(k => T.CreateTruncating(matrix.At(k).Integer), T.CreateTruncating, Cost, allowance, context) is { } sum
                ? BigInteger.CreateTruncating(sum)
                : null;
    }

    /// <summary>Where floating point cancels too much, exact arithmetic leaves only the doubt that lies in the entries themselves.</summary>
    private Answer? Signed(Allowance allowance, IWorkContext context)
    {
        double before = allowance.Spent;
        Answer? rounded = Shaken(entry =>
            route.Matrix.IsComplex
                ? Sum(entry, count => new WideComplex((WideNumber)count, 0), Cost, allowance, context)
            : Sum(k => entry(k).Real, count => (WideNumber)count, Cost, allowance, context) is { } sum
                ? new WideComplex(sum, 0)
            : null
        );

        var cost = new WeightCost(3e-7 + 5e-9 * Block.Size, 64 + 14 * Block.Size);
        if (
            rounded is null
            || rounded.Radius <= rounded.Magnitude * 1e-10
            || (allowance.Spent - before) / Cost.Seconds * cost.Seconds > ExactDyadicSeconds
        )
        {
            return rounded;
        }

        return Shaken(entry =>
            Sum(
                k => Dyadic.Of(entry(k)),
                count => new Dyadic(count, 0, 0),
                cost,
                new Allowance(ExactDyadicSeconds),
                context
            )?.Rounded
        ) ?? rounded;
    }

    private Answer? Shaken(Func<Func<int, WideComplex>, WideComplex?> sum)
    {
        if (sum(k => route.Matrix.At(k).Wide) is not { } value)
        {
            return null;
        }

        WideNumber moved = 0;
        for (int shake = 1; shake <= Shakes; shake++)
        {
            // Equal numbers were rounded alike, so they share one shake. Each also has its own, or terms that cancel exactly would go on doing so.
            double Noise(long name) => 2 * StreamKey.FromSeed(shake).Branch(name).Open().NextDouble() - 1;
            WideNumber Shake(WideNumber part, long place) =>
                part
                * (1 + Answer.Epsilon * (8 * Noise(BitConverter.DoubleToInt64Bits(part.Mantissa)) + 64 * Noise(place)));
            if (
                sum(k => new WideComplex(
                    Shake(route.Matrix.At(k).WideReal, 2L * k),
                    Shake(route.Matrix.At(k).Imaginary, 2L * k + 1)
                ))
                is not { } other
            )
            {
                return null;
            }

            moved = WideNumber.Max(moved, (other - value).Magnitude);
        }

        return Rounded(value, 16 * moved);
    }

    /// <summary>A term meets one rounding for each entry, each multiplication and each level of merging.</summary>
    private Answer Rounded(WideComplex sum, WideNumber moved)
    {
        double roundings = 4 + route.Steps.Sum(step => 2.0 + Math.Min(step.End - step.First, 64));
        var arrangements = (WideNumber)route.Arrangements;
        return Answer.Of(sum * arrangements, (moved + sum.Magnitude * (roundings * Answer.Epsilon)) * arrangements);
    }

    private T? Sum<T>(
        Func<int, T> ofEntry,
        Func<BigInteger, T> ofCount,
        WeightCost cost,
        Allowance allowance,
        IWorkContext context
    )
        where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IEquatable<T> =>
        new ExactSum<T>(route, route.Multipliers(ofEntry, ofCount), ofCount(1), cost, allowance, context).Run();
}
