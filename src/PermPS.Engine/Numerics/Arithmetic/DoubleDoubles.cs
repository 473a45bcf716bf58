using System.Runtime.CompilerServices;

namespace PermPS.Numerics;

/// <summary>(High + Low) 2^Exponent. High is zero or of magnitude in [1, 2), and Low is what it rounds off.</summary>
internal readonly record struct DoubleDouble(double High, double Low, long Exponent);

/// <summary>
/// Floating point with twice a double's digits, by the error-free sums and products of Knuth and Dekker.
/// </summary>
internal readonly struct DoubleDoubles : IFloatingArithmetic<DoubleDouble>
{
    // The layout of a double.
    private const int ExponentMask = 0x7FF;
    private const int ExponentBias = 1023;

    /// <summary>A term this many bits below another cannot change their sum, and is still far from underflow.</summary>
    private const int NegligibleGap = 200;

    /// <summary>Of the 106 bits, a product and a sum together lose fewer than six.</summary>
    public int Bits => 100;

    public DoubleDouble One => new(1, 0, 0);

    public DoubleDouble Of(WideNumber value) => new(value.Mantissa, 0, value.Exponent);

    public WideNumber Round(DoubleDouble value) => new(value.High, value.Exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ExponentAbove(DoubleDouble value) =>
        value.High == 0 ? IFloatingArithmetic<DoubleDouble>.ExponentOfZero : value.Exponent + 1;

    public DoubleDouble Negate(DoubleDouble value) => new(-value.High, -value.Low, value.Exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleDouble Multiply(DoubleDouble left, DoubleDouble right) => MultiplyAdd(left, right, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleDouble MultiplyAdd(DoubleDouble left, DoubleDouble right, DoubleDouble addend)
    {
        double product = left.High * right.High;
        if (product == 0)
        {
            return addend;
        }

        double crossTerms = left.High * right.Low + left.Low * right.High;
        double productRest = Math.FusedMultiplyAdd(left.High, right.High, -product) + crossTerms;
        long productExponent = left.Exponent + right.Exponent;

        // Both terms are scaled to the larger exponent. The mask takes min(gap, 0) without a branch.
        long gap = addend.High == 0 ? 0 : productExponent - addend.Exponent;
        long productShift = gap & (gap >> 63);
        double productScale = PowerOfTwo(Math.Max(productShift, -NegligibleGap));
        double addendScale = PowerOfTwo(Math.Max(productShift - gap, -NegligibleGap));
        (double sum, double sumRest) = TwoSum(product * productScale, addend.High * addendScale);
        double rest = sumRest + (productRest * productScale + addend.Low * addendScale);
        return Normalised(sum, rest, productExponent - productShift);
    }

    public bool HasReciprocal(DoubleDouble value) => value.High != 0;

    /// <summary>One step of Newton's method from the reciprocal of the high part.</summary>
    public DoubleDouble Reciprocal(DoubleDouble value)
    {
        double rough = 1 / value.High;
        double shortfall = Math.FusedMultiplyAdd(-rough, value.High, 1) - rough * value.Low;
        return Normalised(rough, rough * shortfall, -value.Exponent);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Sum, double Lost) TwoSum(double left, double right)
    {
        double sum = left + right;
        double rightPart = sum - left;
        return (sum, (left - (sum - rightPart)) + (right - rightPart));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Normalised(double first, double second, long exponent)
    {
        (double high, double low) = TwoSum(first, second);
        long biased = (BitConverter.DoubleToInt64Bits(high) >> WideNumber.FractionBits) & ExponentMask;
        double scale = PowerOfTwo(ExponentBias - biased);
        return biased == 0 ? default : new DoubleDouble(high * scale, low * scale, exponent + biased - ExponentBias);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PowerOfTwo(long exponent) =>
        BitConverter.Int64BitsToDouble((exponent + ExponentBias) << WideNumber.FractionBits);
}
