using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS;

/// <summary>
/// A real number with a double's 53 bits and an exponent that does not overflow:
/// <see cref="Mantissa"/> × 2^<see cref="Exponent"/>.
/// </summary>
public readonly struct WideNumber
    : IComparable,
        IComparable<WideNumber>,
        IEquatable<WideNumber>,
        IFormattable,
        IAdditionOperators<WideNumber, WideNumber, WideNumber>,
        IMultiplyOperators<WideNumber, WideNumber, WideNumber>
{
    // The layout of a double.
    internal const int FractionBits = 52;
    private const long SignAndFractionMask = long.MinValue | ((1L << FractionBits) - 1);
    private const int ExponentMask = 0x7FF;
    private const int ExponentBias = 1023;
    private const long BitsOfOne = (long)ExponentBias << FractionBits;
    private const int SmallestNormalExponent = -1022;
    private const int LargestExponent = 1023;

    /// <summary>Enough doublings to make any subnormal double normal.</summary>
    private const int SubnormalLift = 60;

    /// <summary>With an exponent this far out, a double is already zero or infinite.</summary>
    private const int SaturatedExponent = 2000;

    /// <summary>A term this many bits below another cannot change their sum, and 2^-1000 is still normal.</summary>
    private const int NegligibleGap = 1000;

    private const int BitsOfPositiveLong = 63;

    /// <summary>Gives 15 significant digits, which a double always holds.</summary>
    private const int DefaultDecimals = 14;

    /// <summary>
    /// Repeated squaring doubles its error at each step, so powers of ten up to this one are taken in integers.
    /// Higher ones would cost more time that way.
    /// </summary>
    private const int LargestExactPowerOfTen = 100_000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideNumber(double mantissa, long exponent)
    {
        if (!double.IsNormal(mantissa))
        {
            if (!double.IsSubnormal(mantissa))
            {
                // Adding zero turns -0 into 0, so that equal numbers have equal fields.
                Mantissa = mantissa + 0.0;
                return;
            }

            mantissa *= 1L << SubnormalLift;
            exponent -= SubnormalLift;
        }

        long bits = BitConverter.DoubleToInt64Bits(mantissa);
        Mantissa = BitConverter.Int64BitsToDouble((bits & SignAndFractionMask) | BitsOfOne);
        Exponent = exponent + ((bits >> FractionBits) & ExponentMask) - ExponentBias;
    }

    /// <summary>Zero, or of magnitude in [1, 2).</summary>
    public double Mantissa { get; }

    /// <summary>The power of two.</summary>
    public long Exponent { get; }

    /// <summary>The natural logarithm of the magnitude.</summary>
    public double Log =>
        FitsDouble ? Math.Log(Math.Abs((double)this)) : Math.Log(Math.Abs(Mantissa)) + Exponent * Math.Log(2);

    internal bool IsZero => Mantissa == 0;

    internal bool FitsDouble => Exponent is >= SmallestNormalExponent and <= LargestExponent;

    internal WideNumber Magnitude => new(Math.Abs(Mantissa), Exponent);

    public static implicit operator WideNumber(double value) => new(value, 0);

    public static explicit operator WideNumber(BigInteger value)
    {
        BigInteger magnitude = BigInteger.Abs(value);
        int dropped = (int)Math.Max(0, magnitude.GetBitLength() - BitsOfPositiveLong);
        double leadingBits = (long)(magnitude >> dropped);
        return new WideNumber(value.Sign * leadingBits, dropped);
    }

    public static explicit operator double(WideNumber value) =>
        value.FitsDouble
            ? value.Mantissa * PowerOfTwo(value.Exponent)
            : Math.ScaleB(value.Mantissa, (int)Math.Clamp(value.Exponent, -SaturatedExponent, SaturatedExponent));

    public static explicit operator BigInteger(WideNumber value) =>
        value.Exponent <= FractionBits
            ? new BigInteger((double)value)
            : new BigInteger(Math.ScaleB(value.Mantissa, FractionBits)) << checked((int)value.Exponent - FractionBits);

    public static WideNumber operator *(WideNumber left, WideNumber right) =>
        new(left.Mantissa * right.Mantissa, left.Exponent + right.Exponent);

    public static WideNumber operator /(WideNumber left, WideNumber right) =>
        new(left.Mantissa / right.Mantissa, left.Exponent - right.Exponent);

    public static WideNumber operator -(WideNumber value) => new(-value.Mantissa, value.Exponent);

    public static WideNumber operator -(WideNumber left, WideNumber right) => left + -right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideNumber operator +(WideNumber left, WideNumber right)
    {
        if (left.IsZero || right.IsZero)
        {
            return left.IsZero ? right : left;
        }

        // Both terms are scaled to the larger exponent. The mask takes min(gap, 0) without a branch.
        long gap = left.Exponent - right.Exponent;
        long leftShift = gap & (gap >> 63);
        double leftPart = left.Mantissa * PowerOfTwo(Math.Max(leftShift, -NegligibleGap));
        double rightPart = right.Mantissa * PowerOfTwo(Math.Max(leftShift - gap, -NegligibleGap));
        return new WideNumber(leftPart + rightPart, left.Exponent - leftShift);
    }

    public static bool operator ==(WideNumber left, WideNumber right) => left.Equals(right);

    public static bool operator !=(WideNumber left, WideNumber right) => !left.Equals(right);

    public static bool operator <(WideNumber left, WideNumber right) => left.CompareTo(right) < 0;

    public static bool operator >(WideNumber left, WideNumber right) => left.CompareTo(right) > 0;

    public static bool operator <=(WideNumber left, WideNumber right) => left.CompareTo(right) <= 0;

    public static bool operator >=(WideNumber left, WideNumber right) => left.CompareTo(right) >= 0;

    /// <summary>Reads decimal notation with any exponent, such as <c>1.6e1133</c>.</summary>
    public static WideNumber Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] parts = text.Split(['e', 'E'], 2);
        WideNumber digits = ParseDigits(parts[0]);
        int power = parts.Length == 1 ? 0 : int.Parse(parts[1], CultureInfo.InvariantCulture);
        return digits.TimesPowerOfTen(power);
    }

    public int CompareTo(WideNumber other) => Equals(other) ? 0 : (this - other).Mantissa.CompareTo(0);

    public int CompareTo(object? obj) =>
        obj switch
        {
            null => 1,
            WideNumber wide => CompareTo(wide),
            BigInteger integer => CompareTo((WideNumber)integer),
            string text => CompareTo(Parse(text)),
            _ => CompareTo(Convert.ToDouble(obj, CultureInfo.InvariantCulture)),
        };

    public bool Equals(WideNumber other) => Mantissa.Equals(other.Mantissa) && Exponent == other.Exponent;

    public override bool Equals(object? obj) => obj is WideNumber other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(Mantissa, Exponent);

    public override string ToString() => ToString(null, CultureInfo.InvariantCulture);

    /// <summary>
    /// Outside a double's range the notation is always scientific, and only the precision of an E or G format counts.
    /// </summary>
    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        if (FitsDouble)
        {
            return ((double)this).ToString(format, formatProvider);
        }

        // Dividing by about the right power of ten leaves a double, whose own notation tells the rest of the power.
        long roughPower = (long)(Exponent * Math.Log10(2));
        double scaled = (double)TimesPowerOfTen(-roughPower);
        string[] parts = scaled.ToString(ScientificPattern(format), formatProvider).Split('E');
        long power = roughPower + long.Parse(parts[1], formatProvider);
        char letter = format is ['e' or 'g', ..] ? 'e' : 'E';
        return string.Create(CultureInfo.InvariantCulture, $"{parts[0]}{letter}{power:+0;-0}");
    }

    internal static WideNumber Factorial(int n)
    {
        WideNumber product = 1;
        for (int k = 2; k <= n; k++)
        {
            product *= k;
        }

        return product;
    }

    internal static WideNumber Max(WideNumber left, WideNumber right) => left >= right ? left : right;

    internal WideNumber Shift(long bits) => new(Mantissa, Exponent + bits);

    internal WideNumber Pow(long power)
    {
        WideNumber result = 1;
        WideNumber square = this;
        for (long rest = Math.Abs(power); rest > 0; rest >>= 1)
        {
            if ((rest & 1) == 1)
            {
                result *= square;
            }

            square *= square;
        }

        return power < 0 ? 1 / result : result;
    }

    /// <summary>What a script sees: a double wherever one can hold the number.</summary>
    internal object Box() => FitsDouble ? (double)this : (object)this;

    private static double PowerOfTwo(long exponent) =>
        BitConverter.Int64BitsToDouble((exponent + ExponentBias) << FractionBits);

    /// <summary>A whole number may have more digits than a double's range allows.</summary>
    private static WideNumber ParseDigits(string text) =>
        BigInteger.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out BigInteger whole)
            ? (WideNumber)whole
            : double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    /// <summary>An E format counts decimals and keeps trailing zeros. A G format counts all digits.</summary>
    private static string ScientificPattern(string? format)
    {
        bool isExponential = format is ['E' or 'e', ..];
        bool isGeneral = format is ['G' or 'g', ..];
        int decimals = DefaultDecimals;
        if ((isExponential || isGeneral) && int.TryParse(format.AsSpan(1), out int precision))
        {
            decimals = Math.Max(0, isExponential ? precision : precision - 1);
        }

        char placeholder = isExponential ? '0' : '#';
        return $"0.{new string(placeholder, decimals)}E0";
    }

    private WideNumber TimesPowerOfTen(long power)
    {
        long size = Math.Abs(power);
        WideNumber scale =
            size <= LargestExactPowerOfTen ? (WideNumber)BigInteger.Pow(10, (int)size) : ((WideNumber)10).Pow(size);
        return power < 0 ? this / scale : this * scale;
    }
}
