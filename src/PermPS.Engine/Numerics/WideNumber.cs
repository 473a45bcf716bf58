using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace PermPS;

/// <summary>A real number with a double's 53 bits and an exponent that does not overflow: <see cref="Mantissa"/> × 2^<see cref="Exponent"/>.</summary>
public readonly struct WideNumber
    : IComparable,
        IComparable<WideNumber>,
        IEquatable<WideNumber>,
        IFormattable,
        IAdditionOperators<WideNumber, WideNumber, WideNumber>,
        IMultiplyOperators<WideNumber, WideNumber, WideNumber>
{
    private const long FractionBits = (1L << 52) - 1;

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

            (mantissa, exponent) = (mantissa * (1L << 60), exponent - 60);
        }

        long bits = BitConverter.DoubleToInt64Bits(mantissa);
        Mantissa = BitConverter.Int64BitsToDouble((bits & (long.MinValue | FractionBits)) | (1023L << 52));
        Exponent = exponent + ((bits >> 52) & 0x7FF) - 1023;
    }

    /// <summary>Zero, or of magnitude in [1, 2).</summary>
    public double Mantissa { get; }

    /// <summary>The power of two.</summary>
    public long Exponent { get; }

    /// <summary>The natural logarithm of the magnitude.</summary>
    public double Log =>
        FitsDouble ? Math.Log(Math.Abs((double)this)) : Math.Log(Math.Abs(Mantissa)) + Exponent * Math.Log(2);

    internal bool IsZero => Mantissa == 0;

    internal bool FitsDouble => Exponent is >= -1022 and <= 1023;

    internal WideNumber Magnitude => new(Math.Abs(Mantissa), Exponent);

    public static implicit operator WideNumber(double value) => new(value, 0);

    public static explicit operator WideNumber(BigInteger value)
    {
        BigInteger magnitude = BigInteger.Abs(value);
        int dropped = (int)Math.Max(0, magnitude.GetBitLength() - 63);
        return new WideNumber(value.Sign * (double)(long)(magnitude >> dropped), dropped);
    }

    public static explicit operator double(WideNumber value) =>
        value.FitsDouble
            ? value.Mantissa * PowerOfTwo(value.Exponent)
            : Math.ScaleB(value.Mantissa, (int)Math.Clamp(value.Exponent, -2000, 2000));

    public static explicit operator BigInteger(WideNumber value) =>
        value.Exponent <= 52
            ? new BigInteger((double)value)
            : new BigInteger(Math.ScaleB(value.Mantissa, 52)) << checked((int)value.Exponent - 52);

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

        long gap = left.Exponent - right.Exponent,
            below = gap & (gap >> 63);
        return new WideNumber(
            left.Mantissa * PowerOfTwo(Math.Max(below, -1000))
                + right.Mantissa * PowerOfTwo(Math.Max(below - gap, -1000)),
            left.Exponent - below
        );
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
        WideNumber digits = BigInteger.TryParse(
            parts[0],
            NumberStyles.Integer,
            CultureInfo.InvariantCulture,
            out BigInteger whole
        )
            ? (WideNumber)whole
            : double.Parse(parts[0], NumberStyles.Float, CultureInfo.InvariantCulture);
        return digits.TimesPowerOfTen(parts.Length == 1 ? 0 : int.Parse(parts[1], CultureInfo.InvariantCulture));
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

    /// <summary>Outside a double's range the notation is always scientific, and only the precision of an E or G format counts.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        if (FitsDouble)
        {
            return ((double)this).ToString(format, formatProvider);
        }

        bool scientific = format is ['E' or 'e', ..];
        int decimals =
            format is ['E' or 'e' or 'G' or 'g', _, ..] && int.TryParse(format.AsSpan(1), out int precision)
                ? Math.Max(0, scientific ? precision : precision - 1)
                : 14;
        long power = (long)(Exponent * Math.Log10(2));
        string[] parts = ((double)TimesPowerOfTen(-power))
            .ToString($"0.{new string(scientific ? '0' : '#', decimals)}E0", formatProvider)
            .Split('E');
        power += long.Parse(parts[1], formatProvider);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{parts[0]}{(format is ['e' or 'g', ..] ? 'e' : 'E')}{power:+0;-0}"
        );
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
        WideNumber result = 1,
            square = this;
        for (long rest = Math.Abs(power); rest > 0; rest >>= 1, square *= square)
        {
            result = (rest & 1) == 0 ? result : result * square;
        }

        return power < 0 ? 1 / result : result;
    }

    /// <summary>What a script sees: a double wherever one can hold the number.</summary>
    internal object Box() => FitsDouble ? (double)this : (object)this;

    private static double PowerOfTwo(long exponent) => BitConverter.Int64BitsToDouble((exponent + 1023) << 52);

    // Repeated squaring doubles its error at each step, so powers of a moderate size are taken in integers.
    private WideNumber TimesPowerOfTen(long power)
    {
        long size = Math.Abs(power);
        WideNumber scale = size <= 100_000 ? (WideNumber)BigInteger.Pow(10, (int)size) : ((WideNumber)10).Pow(size);
        return power < 0 ? this / scale : this * scale;
    }
}
