using System.Globalization;
using System.Numerics;
using PermPS.Matrices;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Reads a number, the same in every culture. Integers keep every digit.</summary>
internal static class NumberText
{
    public const char TypesetMinus = '−';

    /// <summary>Two doubles in full take about a quarter of this.</summary>
    private const int LongestComplex = 200;

    private static readonly HashSet<string> MissingOrInfinite = new(
        ["NA", "N/A", "#N/A", "<NA>", "NaN", "NULL", "NONE", "INF", "Infinity", "∞"],
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly CultureInfo Culture = CultureInfo.InvariantCulture;

    /// <exception cref="MatrixInputException">The text is no finite number.</exception>
    public static Entry Parse(ReadOnlySpan<char> text, long line, int column) =>
        TryParseReal(text, out Entry entry) || TryParseFortran(text, out entry)
            ? entry
            : throw new MatrixInputException(Fault(text), line, column, text.ToString());

    /// <summary>Also takes <c>1+2i</c>, <c>1+2j</c> and <c>(1+2j)</c>.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Entry entry)
    {
        // Without a point and a signed exponent, as 1D2, it would more likely be a label.
        bool mayBeFortran = text.Contains('.') && text is [_, .. var rest] && rest.ContainsAny('+', '-');
        return TryParseReal(text, out entry)
            || TryParseComplex(text, out entry)
            || (mayBeFortran && TryParseFortran(text, out entry));
    }

    /// <summary>True for text such as 1,234.50, $5 or 3 kg, which is no entry but may be meant as one.</summary>
    public static bool LooksNumeric(string text)
    {
        static bool IsSign(char letter) => char.IsSymbol(letter) || char.IsPunctuation(letter) || letter == ' ';
        return char.IsAsciiDigit(text.SkipWhile(IsSign).FirstOrDefault());
    }

    /// <summary>NaN or an infinity, as programs print them, or else null.</summary>
    public static double? NonFinite(ReadOnlySpan<char> text)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        bool isNegative = text is ['-' or TypesetMinus, ..];
        ReadOnlySpan<char> word = isNegative || text is ['+', ..] ? text[1..] : text;
        if (word is "∞" || word.Equals("inf", AnyCase) || word.Equals("infinity", AnyCase))
        {
            return isNegative ? double.NegativeInfinity : double.PositiveInfinity;
        }

        return word.Equals("nan", AnyCase) ? double.NaN : null;
    }

    /// <summary>Digits with an optional sign, or else null.</summary>
    public static long? Integer(ReadOnlySpan<char> text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, Culture, out long value) ? value : null;

    /// <summary>Digits alone, or else null.</summary>
    public static long? Natural(ReadOnlySpan<char> text) =>
        long.TryParse(text, NumberStyles.None, Culture, out long value) ? value : null;

    /// <summary>True for text that was meant as a number, or stands for a missing one, and so is no label.</summary>
    public static bool IsBroken(string text)
    {
        bool isSpreadsheetError = text is ['#', .., '!' or '?'];
        string word = text.TrimStart('-', '+', TypesetMinus);
        bool startsAsNumber = word is [(>= '0' and <= '9') or '.', ..];
        return isSpreadsheetError
            || MissingOrInfinite.Contains(word)
            || (startsAsNumber && TryParseDouble(text, out _));
    }

    /// <summary>Why the text cannot be an entry.</summary>
    public static string Fault(ReadOnlySpan<char> text)
    {
        if (text.Length > SizeCap.Digits.Most)
        {
            return $"{Quote(text)} is past {SizeCap.Digits}.";
        }

        if (!TryParseDouble(text, out double value) || double.IsNaN(value))
        {
            return $"{Quote(text)} is not a number.";
        }

        return value == 0
            ? $"{Quote(text)} is too small for a double and would be read as 0. Rescale its row."
            : $"{Quote(text)} is not a finite number.";
    }

    private static bool TryParseDouble(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, Culture, out value);

    public static bool TryParseReal(ReadOnlySpan<char> text, out Entry entry)
    {
        entry = default;
        if (text.Length > SizeCap.Digits.Most || !TryParseDouble(text, out double value))
        {
            return false;
        }

        if (Math.Abs(value) >= Entry.LargestExact && TryParseLarge(text, out BigInteger integer))
        {
            entry = Entry.Of(integer);
            return true;
        }

        // A zero in place of a tiny number would silently change the pattern.
        bool hasUnderflowed = value == 0 && Mantissa(text).ContainsAnyInRange('1', '9');
        entry = new Entry(value);
        return double.IsFinite(value) && !hasUnderflowed;
    }

    /// <summary>Fortran writes D for the E of a double's exponent.</summary>
    private static bool TryParseFortran(ReadOnlySpan<char> text, out Entry entry)
    {
        entry = default;
        int exponent = text.IndexOfAny('D', 'd');
        return exponent > 0 && TryParseReal($"{text[..exponent]}E{text[(exponent + 1)..]}", out entry);
    }

    private static bool TryParseLarge(ReadOnlySpan<char> text, out BigInteger integer)
    {
        integer = default;
        ReadOnlySpan<char> exponent = text[Mantissa(text).Length..];
        bool isWithinLimit =
            exponent.IsEmpty || (int.TryParse(exponent[1..], Culture, out int power) && power <= SizeCap.Digits.Most);
        return isWithinLimit && BigInteger.TryParse(text, NumberStyles.Float, Culture, out integer);
    }

    private static bool TryParseComplex(ReadOnlySpan<char> text, out Entry entry)
    {
        entry = default;
        ReadOnlySpan<char> inner = text is ['(', .. var enclosed, ')'] ? enclosed.Trim() : text;
        if (inner is not [_, .., 'i' or 'j' or 'I' or 'J'] || inner.Length > LongestComplex)
        {
            return false;
        }

        ReadOnlySpan<char> parts = inner[..^1];
        int split = StartOfImaginary(parts);
        Entry real = default;
        bool hasRealPart = split > 0;
        if (hasRealPart && !TryParseReal(parts[..split], out real))
        {
            return false;
        }

        if (!TryParseReal(Coefficient(parts[split..]), out Entry imaginary))
        {
            return false;
        }

        entry = imaginary.IsZero ? real : new Entry(real.Real, imaginary.Real);
        return imaginary.IsZero || (double.IsFinite(real.Real) && double.IsFinite(imaginary.Real));
    }

    /// <summary>The last sign that belongs to no exponent, or else the start.</summary>
    private static int StartOfImaginary(ReadOnlySpan<char> parts)
    {
        for (int at = parts.Length - 1; at > 0; at--)
        {
            if (parts[at] is '+' or '-' && parts[at - 1] is not ('e' or 'E'))
            {
                return at;
            }
        }

        return 0;
    }

    /// <summary>Closes the gap in <c>+ 2</c>, and reads a sign alone as 1.</summary>
    private static string Coefficient(ReadOnlySpan<char> text)
    {
        if (text[0] is not ('+' or '-'))
        {
            return text.ToString();
        }

        ReadOnlySpan<char> digits = text[1..].Trim();
        return digits.IsEmpty ? $"{text[0]}1" : $"{text[0]}{digits}";
    }

    private static ReadOnlySpan<char> Mantissa(ReadOnlySpan<char> text)
    {
        int exponent = text.IndexOfAny('e', 'E');
        return exponent < 0 ? text : text[..exponent];
    }
}
