using System.Numerics;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>The sum along a route in floating point, with its rounding error.</summary>
internal sealed class RoundedSum(RouteBase route, WeightCost cost, Allowance allowance, IWorkContext context)
{
    /// <summary>
    /// A signed sum is repeated this often with its entries shaken a little, to see how far that moves it.
    /// </summary>
    public const int Shakes = 3;

    /// <summary>
    /// The most roundings by which a shake moves an entry. Equal numbers were rounded alike, so they share one part.
    /// Each also has its own, or terms that cancel exactly would go on doing so.
    /// </summary>
    private const double SharedShake = 8;
    private const double OwnShake = 64;

    /// <summary>So few shakes can all be lucky, so the error is this many times the largest move.</summary>
    private const double Caution = 16;

    /// <summary>
    /// A sum with a larger relative error is done again in exact arithmetic, if that takes no longer than so.
    /// </summary>
    private const double GoodError = 1e-10;
    private const double ExactSeconds = 10;

    /// <summary>What an exact binary fraction takes on the heap. Each row adds the digits of two doubles.</summary>
    private const int DyadicBytes = 64;
    private const int DyadicBytesPerRow = 14;

    private readonly Matrix matrix = route.Matrix;

    /// <summary>The most that a term has met on the route.</summary>
    private double roundings;

    /// <returns>Null when the allowance is not enough.</returns>
    public Answer? Run()
    {
        if (!matrix.IsNonNegative)
        {
            return Signed();
        }

        return InFloatingPoint(k => matrix.At(k).Wide) is { } sum ? WithError(sum, moved: 0) : null;
    }

    private static WideNumber Shake(WideNumber part, long place, int shake)
    {
        double Noise(long name) => 2 * StreamKey.FromSeed(shake).Branch(name).Open().NextDouble() - 1;
        double moved = SharedShake * Noise(BitConverter.DoubleToInt64Bits(part.Mantissa)) + OwnShake * Noise(place);
        return part * (1 + Answer.Epsilon * moved);
    }

    /// <summary>Where floating point cancels too much, exact arithmetic leaves only the doubt in the entries.</summary>
    private Answer? Signed()
    {
        double spentBefore = allowance.Spent;
        Answer? rounded = Shaken(InFloatingPoint);
        if (rounded is null || rounded.Radius <= rounded.Magnitude * GoodError)
        {
            return rounded;
        }

        int size = route.Block.Size;
        var exactCost = new WeightCost(
            Cost.Lattice.DyadicMove + Cost.Lattice.DyadicMovePerRow * size,
            DyadicBytes + DyadicBytesPerRow * size
        );
        double moves = (allowance.Spent - spentBefore) / cost.Seconds;
        if (moves * exactCost.Seconds > ExactSeconds)
        {
            return rounded;
        }

        return Shaken(entry => Exactly(entry, exactCost)) ?? rounded;
    }

    /// <param name="sum">Sums with the given entries, or gives up.</param>
    private Answer? Shaken(Func<Func<int, WideComplex>, WideComplex?> sum)
    {
        if (sum(k => matrix.At(k).Wide) is not { } value)
        {
            return null;
        }

        WideNumber moved = 0;
        for (int shake = 1; shake <= Shakes; shake++)
        {
            if (sum(k => ShakenEntry(k, shake)) is not { } other)
            {
                return null;
            }

            moved = WideNumber.Max(moved, (other - value).Magnitude);
        }

        return WithError(value, Caution * moved);
    }

    private WideComplex ShakenEntry(int k, int shake)
    {
        Entry entry = matrix.At(k);
        return new WideComplex(Shake(entry.WideReal, 2L * k, shake), Shake(entry.Imaginary, 2L * k + 1, shake));
    }

    private WideComplex? InFloatingPoint(Func<int, WideComplex> entry)
    {
        if (matrix.IsComplex)
        {
            return Sum(entry, count => new WideComplex((WideNumber)count, 0), cost, allowance);
        }

        WideNumber? sum = Sum(k => entry(k).Real, count => (WideNumber)count, cost, allowance);
        return sum is null ? null : new WideComplex(sum.Value, 0);
    }

    private WideComplex? Exactly(Func<int, WideComplex> entry, WeightCost exactCost) =>
        Sum(
            k => Dyadic.Of(entry(k)),
            count => new Dyadic(count, 0, 0),
            exactCost,
            new Allowance(ExactSeconds)
        )?.Rounded;

    private Answer WithError(WideComplex sum, WideNumber moved)
    {
        const int FinalRoundings = 4;
        var arrangements = (WideNumber)route.Arrangements;
        WideNumber radius = moved + sum.Magnitude * ((FinalRoundings + roundings) * Answer.Epsilon);
        return Answer.Of(sum * arrangements, radius * arrangements);
    }

    private T? Sum<T>(Func<int, T> ofEntry, Func<BigInteger, T> ofCount, WeightCost weightCost, Allowance limit)
        where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IEquatable<T>
    {
        RouteSum<T>? sum = route.Sum(ofEntry, ofCount, weightCost, limit, context);
        roundings = sum?.Roundings ?? roundings;
        return sum?.Value;
    }
}
