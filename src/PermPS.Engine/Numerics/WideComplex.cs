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
            return new WideNumber(Math.Sqrt(square.Mantissa * (1 + (square.Exponent & 1))), square.Exponent >> 1);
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

    public string ToString(string? format, IFormatProvider? formatProvider) =>
        $"{Real.ToString(format, formatProvider)}{(Imaginary < 0 ? '-' : '+')}{Imaginary.Magnitude.ToString(format, formatProvider)}i";

    /// <summary>What a script sees: a <see cref="Complex"/> wherever one can hold the number.</summary>
    internal object Box() => Magnitude.FitsDouble ? new Complex((double)Real, (double)Imaginary) : this;
}
