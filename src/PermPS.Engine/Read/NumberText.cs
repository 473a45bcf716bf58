using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Matrices;

namespace PermPS.Read;

/// <summary>Reads the number in a cell. Integers keep every digit.</summary>
internal static class NumberText
{
    private const int LargestExponent = 10_000;

    /// <exception cref="MatrixInputException">The text is no finite number.</exception>
    public static Entry Parse(ReadOnlySpan<char> text, long line, int column) =>
        TryParse(text, out Entry entry) ? entry : throw new MatrixInputException(Fault(text), line, column, text.ToString());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<char> text, out Entry entry)
    {
        if (text.Length == 1 && char.IsAsciiDigit(text[0]))
        {
            entry = new Entry(text[0] - '0');
            return true;
        }

        bool parsed = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        entry = new Entry(value);
        if (parsed && Math.Abs(value) >= Entry.LargestExact && TryParseInteger(text, out BigInteger integer))
        {
            entry = Entry.Of(integer);
            return true;
        }

        // A zero with a non-zero digit has underflowed, and would silently change the pattern.
        return parsed && double.IsFinite(value) && (value != 0 || !Digits(text).ContainsAnyInRange('1', '9'));
    }

    private static bool TryParseInteger(ReadOnlySpan<char> text, out BigInteger integer)
    {
        ReadOnlySpan<char> exponent = text[Digits(text).Length..];
        integer = default;
        return (exponent.IsEmpty || (int.TryParse(exponent[1..], CultureInfo.InvariantCulture, out int power) && power <= LargestExponent))
            && BigInteger.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out integer);
    }

    private static ReadOnlySpan<char> Digits(ReadOnlySpan<char> text) => text.IndexOfAny('e', 'E') is >= 0 and int at ? text[..at] : text;

    private static string Fault(ReadOnlySpan<char> text) =>
        text.IsWhiteSpace() ? "The cell is empty. Write 0 for no entry."
        : !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || double.IsNaN(value)
            ? $"{MatrixInputException.Quote(text)} is not a number."
        : value == 0 ? $"{MatrixInputException.Quote(text)} is too small for a double and would be read as 0. Rescale its row."
        : $"{MatrixInputException.Quote(text)} is not a finite number.";
}
