using System.Globalization;
using System.Numerics;
using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>One number of a matrix.</summary>
/// <param name="Large">
/// The exact value of an integer that a double would round. <paramref name="Real"/> may then be infinite.
/// </param>
internal readonly record struct Entry(double Real, double Imaginary = 0, BigInteger? Large = null)
{
    /// <summary>A double holds every integer up to this one.</summary>
    public const double LargestExact = 1L << 53;

    /// <summary>From here on a double may print with an exponent, which a file of integers cannot hold.</summary>
    private const double ExponentFrom = 1e15;

    /// <summary>
    /// Logarithms up to this size keep four decimals, and their sums fit the exponent of a wide number.
    /// </summary>
    public const double LargestLog = 1e12;

    /// <summary>The logarithm of a weight that was given by it. <see cref="Real"/> is then only a stand-in.</summary>
    public double? Log { get; init; }

    public bool IsZero => Real == 0 && Imaginary == 0;

    public WideNumber WideReal =>
        this switch
        {
            { Log: { } log } => Elementary.Exp(log),
            { Large: { } large } => (WideNumber)large,
            _ => Real,
        };

    public WideComplex Wide => new(WideReal, Imaginary);

    public WideNumber Magnitude => Imaginary == 0 ? WideReal.Magnitude : Wide.Magnitude;

    public BigInteger Integer => Large ?? new BigInteger(Real);

    public static Entry Of(BigInteger value) =>
        BigInteger.Abs(value) <= (long)LargestExact
            ? new Entry((double)value)
            : new Entry((double)(WideNumber)value, 0, value);

    /// <summary>The stand-in is positive and no integer, as all such weights are taken to be.</summary>
    public static Entry OfLog(double log) => new(0.5) { Log = log };

    /// <summary>Text that reads back as the same number.</summary>
    public override string ToString()
    {
        if (Imaginary != 0)
        {
            char sign = Imaginary < 0 ? '-' : '+';
            return $"{new Entry(Real)}{sign}{new Entry(Math.Abs(Imaginary))}i";
        }

        bool isLongInteger = Large is not null || (Math.Abs(Real) >= ExponentFrom && double.IsInteger(Real));
        if (isLongInteger)
        {
            return Integer.ToString(CultureInfo.InvariantCulture);
        }

        // Adding 0 turns -0 into 0.
        return (Real + 0.0).ToString(CultureInfo.InvariantCulture);
    }

    public Entry Negate() => new(-Real, -Imaginary, -Large);

    public Entry Conjugate() => this with { Imaginary = -Imaginary };
}
