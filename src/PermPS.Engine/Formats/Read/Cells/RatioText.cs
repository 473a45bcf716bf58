using System.Numerics;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Reads fractions and percentages.</summary>
internal static class RatioText
{
    public static bool TryParse(ReadOnlySpan<char> text, out Entry entry)
    {
        entry = default;
        return text switch
        {
            [.. var number, '%'] => TryParsePercent(number.TrimEnd(), out entry),
            [(>= '¼' and <= '¾') or (>= '⅐' and <= '⅞')] => TryParseSign(text[0], out entry),
            _ => TryParseFraction(text, out entry),
        };
    }

    /// <summary>Moves the point in the text, because dividing by 100 would round a second time.</summary>
    private static bool TryParsePercent(ReadOnlySpan<char> number, out Entry entry) =>
        NumberText.TryParseReal($"{number}e-2", out entry);

    private static bool TryParseSign(char sign, out Entry entry)
    {
        entry = new Entry(char.GetNumericValue(sign));
        return true;
    }

    private static bool TryParseFraction(ReadOnlySpan<char> text, out Entry entry)
    {
        entry = default;
        int slash = text.IndexOf('/');
        if (slash < 0 || Term(text[..slash]) is not { } above || Term(text[(slash + 1)..]) is not { Sign: > 0 } below)
        {
            return false;
        }

        BigInteger whole = BigInteger.DivRem(above, below, out BigInteger remainder);
        if (remainder.IsZero)
        {
            entry = Entry.Of(whole);
            return true;
        }

        entry = new Entry((double)above / (double)below);
        return double.IsNormal(entry.Real);
    }

    /// <summary>A leading zero, as in 01/03, shows a date.</summary>
    private static BigInteger? Term(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        ReadOnlySpan<char> digits = text is ['-' or '+', .. var unsigned] ? unsigned : text;
        bool isInteger = digits is not ([] or ['0', _, ..]) && !digits.ContainsAnyExceptInRange('0', '9');
        return isInteger && NumberText.TryParseReal(text, out Entry entry) ? entry.Integer : null;
    }
}
