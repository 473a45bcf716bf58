using System.Globalization;
using System.Numerics;

namespace PermPS;

/// <summary>A complex number whose parts do not overflow.</summary>
public readonly record struct WideComplex(WideNumber Real, WideNumber Imaginary)
    : IFormattable,
        IAdditionOperators<WideComplex, WideComplex, WideComplex>,
        IMultiplyOperators<WideComplex, WideComplex, WideComplex>
{
    public WideNumber Magnitude
    {
        get
        {
            if (Imaginary.IsZero)
            {
                return Real.Magnitude;
            }

            WideNumber square = Real * Real + Imaginary * Imaginary;

            // An odd exponent gives a factor of 2 to the mantissa, so that it can be halved.
            double mantissa = square.Mantissa * (1 + (square.Exponent & 1));
            return new WideNumber(Math.Sqrt(mantissa), square.Exponent >> 1);
        }
    }

    public static WideComplex operator +(WideComplex left, WideComplex right) =>
        new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    public static WideComplex operator -(WideComplex left, WideComplex right) =>
        new(left.Real - right.Real, left.Imaginary - right.Imaginary);

    public static WideComplex operator *(WideComplex left, WideNumber right) =>
        new(left.Real * right, left.Imaginary * right);

    public static WideComplex operator *(WideComplex left, WideComplex right) =>
        new(
            left.Real * right.Real - left.Imaginary * right.Imaginary,
            left.Real * right.Imaginary + left.Imaginary * right.Real
        );

    public override string ToString() => ToString(null, CultureInfo.InvariantCulture);

    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        string real = Real.ToString(format, formatProvider);
        char sign = Imaginary < 0 ? '-' : '+';
        string imaginary = Imaginary.Magnitude.ToString(format, formatProvider);
        return $"{real}{sign}{imaginary}i";
    }

    /// <summary>What a script sees: a <see cref="Complex"/> wherever one can hold the number.</summary>
    internal object Box() => Magnitude.FitsDouble ? new Complex((double)Real, (double)Imaginary) : this;
}
