using System.Globalization;
using System.Numerics;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Reads a number, the same in every culture. Integers keep every digit.</summary>
internal static class NumberText
{
    /// <exception cref="MatrixInputException">The text is no finite number.</exception>
    public static Entry Parse(ReadOnlySpan<char> text, long line, int column) =>
        TryParseReal(text, out Entry entry)
            ? entry
            : throw new MatrixInputException(Fault(text), line, column, text.ToString());

    /// <summary>Also takes <c>1+2i</c>, <c>1+2j</c> and <c>(1+2j)</c>.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Entry entry)
    {
        if (TryParseReal(text, out entry))
        {
            return true;
        }

        ReadOnlySpan<char> inner = text is ['(', .. var enclosed, ')'] ? enclosed.Trim() : text;
        if (inner is not [_, .., 'i' or 'j' or 'I' or 'J'] || inner.Length > 200)
        {
            return false;
        }

        // The imaginary part starts at the last sign that belongs to no exponent.
        int split = inner.Length - 2;
        while (split > 0 && (inner[split] is not ('+' or '-') || inner[split - 1] is 'e' or 'E'))
        {
            split--;
        }

        Entry real = default;
        string factor = inner[split] is '+' or '-'
            ? $"{inner[split]}{(inner[(split + 1)..^1].Trim() is [_, ..] digits ? digits : "1")}"
            : inner[..^1].ToString();
        bool parsed =
            TryParseReal(factor, out Entry imaginary) && (split == 0 || TryParseReal(inner[..split], out real));
        entry = imaginary.IsZero ? real : new Entry(real.Real, imaginary.Real);
        return parsed && (imaginary.IsZero || (double.IsFinite(real.Real) && double.IsFinite(imaginary.Real)));
    }

    /// <summary>True for text that was meant as a number, or stands for a missing one, and so is no label.</summary>
    public static bool IsBroken(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
        || text is ['#', .., '!' or '?']
        || text.TrimStart('-', '+').ToUpperInvariant() is "INF" or "NA" or "N/A" or "#N/A" or "NULL" or "NONE" or "∞";

    public static string Fault(ReadOnlySpan<char> text) =>
        text.Length > Limit.Digits.Most
            ? FormattableString.Invariant(
                $"{MatrixInputException.Quote(text)} is past the limit of {Limit.Digits.Most:N0} {Limit.Digits.What}."
            )
        : !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        || double.IsNaN(value)
            ? $"{MatrixInputException.Quote(text)} is not a number."
        : value == 0
            ? $"{MatrixInputException.Quote(text)} is too small for a double and would be read as 0. Rescale its row."
        : $"{MatrixInputException.Quote(text)} is not a finite number.";

    private static bool TryParseReal(ReadOnlySpan<char> text, out Entry entry)
    {
        double value = 0;
        bool parsed =
            text.Length <= Limit.Digits.Most
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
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
        return (
                exponent.IsEmpty
                || (
                    int.TryParse(exponent[1..], CultureInfo.InvariantCulture, out int power)
                    && power <= Limit.Digits.Most
                )
            ) && BigInteger.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out integer);
    }

    private static ReadOnlySpan<char> Digits(ReadOnlySpan<char> text) =>
        text.IndexOfAny('e', 'E') is >= 0 and int at ? text[..at] : text;
}
