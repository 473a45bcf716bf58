using System.Numerics;

namespace PermPS.Numerics;

/// <summary>(Real + i Imaginary) 2^Exponent. Any double is one, and their sums and products stay exact.</summary>
internal readonly record struct Dyadic(BigInteger Real, BigInteger Imaginary, long Exponent)
    : IAdditionOperators<Dyadic, Dyadic, Dyadic>,
        IMultiplyOperators<Dyadic, Dyadic, Dyadic>
{
    public WideComplex Rounded => new(((WideNumber)Real).Shift(Exponent), ((WideNumber)Imaginary).Shift(Exponent));

    public static Dyadic operator *(Dyadic left, Dyadic right) =>
        new(
            left.Real * right.Real - left.Imaginary * right.Imaginary,
            left.Real * right.Imaginary + left.Imaginary * right.Real,
            left.Exponent + right.Exponent
        );

    public static Dyadic operator +(Dyadic left, Dyadic right)
    {
        if (left.Exponent < right.Exponent)
        {
            return right + left;
        }

        int shift = checked((int)(left.Exponent - right.Exponent));
        return new((left.Real << shift) + right.Real, (left.Imaginary << shift) + right.Imaginary, right.Exponent);
    }

    public static Dyadic Of(WideComplex value)
    {
        var real = new Dyadic(Digits(value.Real), 0, value.Real.Exponent - WideNumber.FractionBits);
        var imaginary = new Dyadic(0, Digits(value.Imaginary), value.Imaginary.Exponent - WideNumber.FractionBits);
        return real + imaginary;
    }

    /// <summary>The mantissa as a whole number.</summary>
    private static long Digits(WideNumber part) => (long)Math.ScaleB(part.Mantissa, WideNumber.FractionBits);
}
