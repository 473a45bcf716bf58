using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PermPS.Numerics;

/// <summary>
/// Arithmetic modulo four primes at once, one in each lane. A residue is a whole double of either sign, whose
/// magnitude is below its prime. Every step is exact.
/// </summary>
internal readonly struct PrimeLanes : IArithmetic<Vector256<double>>
{
    public const int Count = 4;

    /// <summary>
    /// Below 2 to this power, a product's quotient is found to within 3/4, so its remainder is in range.
    /// </summary>
    public const int PrimeBits = 50;

    /// <summary>Adding this and taking it away again rounds to a whole number.</summary>
    private const double Rounder = 3L << 51;

    private readonly Vector256<double> primes;
    private readonly Vector256<double> inverses;

    public PrimeLanes(ReadOnlySpan<long> primes)
        : this(Vector256.ConvertToDouble(Vector256.Create(primes))) { }

    private PrimeLanes(Vector256<double> primes)
    {
        this.primes = primes;
        inverses = Vector256<double>.One / primes;
    }

    public Vector256<double> One => Vector256<double>.One;

    /// <summary>For a number whose magnitude is below every prime.</summary>
    public static Vector256<double> Small(double value) => Vector256.Create(value);

    public static double[] Split(Vector256<double> residue) => [residue[0], residue[1], residue[2], residue[3]];

    /// <summary>The prime of one lane, in all of them.</summary>
    public PrimeLanes Only(int lane) => new(Vector256.Create(primes[lane]));

    public Vector256<double> Of(BigInteger value)
    {
        Span<double> residues = stackalloc double[Count];
        for (int lane = 0; lane < Count; lane++)
        {
            residues[lane] = (long)(value % (long)primes[lane]);
        }

        return Vector256.Create<double>(residues);
    }

    public Vector256<double> Negate(Vector256<double> value) => -value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Add(Vector256<double> left, Vector256<double> right) => Reduce(left + right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Multiply(Vector256<double> left, Vector256<double> right)
    {
        Vector256<double> rounded = left * right;
        return Reduce(rounded) + Fused(left, right, -rounded);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> MultiplyAdd(Vector256<double> left, Vector256<double> right, Vector256<double> addend) =>
        Add(Multiply(left, right), addend);

    public bool HasReciprocal(Vector256<double> value) => !Vector256.EqualsAny(value, Vector256<double>.Zero);

    /// <summary>By Fermat's little theorem.</summary>
    public Vector256<double> Reciprocal(Vector256<double> value) =>
        Power(value, Vector256.ConvertToInt64(primes) - Vector256.Create(2L));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<double> Power(Vector256<double> value, Vector256<long> exponents)
    {
        Vector256<double> result = One;
        Vector256<double> square = value;
        for (Vector256<long> rest = exponents; rest != Vector256<long>.Zero; rest >>>= 1)
        {
            Vector256<double> isOdd = (-(rest & Vector256<long>.One)).AsDouble();
            result = Multiply(result, Vector256.ConditionalSelect(isOdd, square, One));
            square = Multiply(square, square);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Fused(Vector256<double> left, Vector256<double> right, Vector256<double> addend) =>
        Fma.IsSupported ? Fma.MultiplyAdd(left, right, addend) : FusedByLane(left, right, addend);

    private static Vector256<double> FusedByLane(
        Vector256<double> left,
        Vector256<double> right,
        Vector256<double> addend
    )
    {
        return Vector256.Create(Lane(0), Lane(1), Lane(2), Lane(3));

        double Lane(int lane) => Math.FusedMultiplyAdd(left[lane], right[lane], addend[lane]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Reduce(Vector256<double> value)
    {
        Vector256<double> rounder = Vector256.Create(Rounder);
        Vector256<double> negatedQuotient = rounder - Fused(value, inverses, rounder);
        return Fused(negatedQuotient, primes, value);
    }
}
