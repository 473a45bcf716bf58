using System.Numerics;

namespace PermPS.Numerics;

/// <summary>Digits 2^Exponent.</summary>
internal readonly record struct LongFloat(BigInteger Digits, long Exponent);

/// <summary>Floating point with as many bits as are asked for.</summary>
internal readonly struct LongFloats(int bits) : IFloatingArithmetic<LongFloat>
{
    /// <summary>Digits are cut off and not rounded, and a negligible term is dropped. These cover both.</summary>
    private const int GuardBits = 4;

    public int Bits => bits;

    public LongFloat One => new(1, 0);

    private int Kept => bits + GuardBits;

    public LongFloat Of(WideNumber value) =>
        new((long)Math.ScaleB(value.Mantissa, WideNumber.FractionBits), value.Exponent - WideNumber.FractionBits);

    public WideNumber Round(LongFloat value) => ((WideNumber)value.Digits).Shift(value.Exponent);

    public long ExponentAbove(LongFloat value) =>
        value.Digits.IsZero
            ? IFloatingArithmetic<LongFloat>.ExponentOfZero
            : value.Exponent + BigInteger.Abs(value.Digits).GetBitLength();

    public LongFloat Negate(LongFloat value) => value with { Digits = -value.Digits };

    public LongFloat Multiply(LongFloat left, LongFloat right) => MultiplyAdd(left, right, default);

    public LongFloat MultiplyAdd(LongFloat left, LongFloat right, LongFloat addend)
    {
        var product = new LongFloat(left.Digits * right.Digits, left.Exponent + right.Exponent);
        if (product.Digits.IsZero)
        {
            return addend;
        }

        long exponent = Math.Max(ExponentAbove(product), ExponentAbove(addend)) - Kept;
        return new LongFloat(DigitsAt(product, exponent) + DigitsAt(addend, exponent), exponent);
    }

    public bool HasReciprocal(LongFloat value) => !value.Digits.IsZero;

    public LongFloat Reciprocal(LongFloat value)
    {
        int shift = Kept + (int)value.Digits.GetBitLength();
        return new LongFloat((BigInteger.One << shift) / value.Digits, -value.Exponent - shift);
    }

    /// <summary>How many times 2^exponent the value holds.</summary>
    private BigInteger DigitsAt(LongFloat value, long exponent) =>
        ExponentAbove(value) <= exponent ? 0 : value.Digits << (int)(value.Exponent - exponent);
}
