using System.Globalization;
using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>What the text of a tag means: a number, a yes or a no, or just itself.</summary>
internal static class TagValues
{
    /// <summary>A comma before so many digits may as well group thousands.</summary>
    private const int DigitsOfGroup = 3;

    private static readonly string[] Yes = ["true", "yes", "y", "x", "1"];
    private static readonly string[] No = ["false", "no", "n", "0"];

    /// <returns>Null unless the text is a number from 0 up. It has no zeros at the end of its decimals.</returns>
    public static decimal? Amount(string text)
    {
        bool hasDecimalComma =
            text.Trim().Split(',') is [var whole, var decimals] && (decimals.Length != DigitsOfGroup || whole == "0");
        string plain = hasDecimalComma ? text.Replace(',', '.') : text;
        if (!decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount))
        {
            return null;
        }

        return amount >= 0 ? decimal.Parse(Text(amount), CultureInfo.InvariantCulture) : null;
    }

    public static string Text(decimal amount) =>
        amount.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>
    /// The lines whose tag has a value. One that no line has is tried in other spellings, then refused.
    /// </summary>
    /// <param name="place">Where the value was given, for the error.</param>
    public static int[] LinesWith(LineTags tags, Tag tag, string wanted, string place)
    {
        int[] Where(Func<int, bool> holds) => [.. Enumerable.Range(0, tags.Count).Pulsing().Where(holds)];
        int[] WhereValue(Func<string, bool> holds) => Where(line => tag.Values[line] is { } value && holds(value));

        wanted = wanted.Trim();
        if (TruthAsked(wanted, tag) is { } truth && tag.Values.All(value => Truth(value) is not null))
        {
            // A blank in a column of ticks is a no, but a line without a date is on no kind of day.
            bool blankIsNo = !tags.IsFromDates(tag.Name);
            return Where(line => Truth(tag.Values[line]) == truth && (blankIsNo || tag.Values[line] is not null));
        }

        if (wanted.Length == 0)
        {
            return Where(line => tag.Values[line] is null);
        }

        decimal? amount = Amount(wanted);
        int[] lines = WhereValue(value => value.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (lines.Length == 0 && amount is not null)
        {
            lines = WhereValue(value => Amount(value) == amount);
        }

        if (lines.Length == 0 && tags.IsFromDates(tag.Name) && DateTags.Meaning(tag.Name, wanted) is { } isMeant)
        {
            lines = Where(line => tags.DateOf(line) is { } date && isMeant(date));
        }

        if (lines.Length == 0 && Wildcard.Matcher(wanted) is { } matches)
        {
            lines = WhereValue(matches);
        }

        if (lines.Length > 0)
        {
            return lines;
        }

        string hint = Nearest.Suggest(wanted, tag.Values.OfType<string>().Distinct());
        throw new RefusalException($"{place}: no {tags.Side.Noun()} has the {tag.Name} '{wanted}'. {hint}".TrimEnd());
    }

    /// <summary>Yes and no stand for true and false, unless the tag has that very word.</summary>
    private static bool? TruthAsked(string wanted, Tag tag)
    {
        if (bool.TryParse(wanted, out bool truth))
        {
            return truth;
        }

        bool isYesOrNo = wanted.ToUpperInvariant() is "YES" or "NO";
        return isYesOrNo && !tag.Values.Contains(wanted, StringComparer.OrdinalIgnoreCase) ? Truth(wanted) : null;
    }

    private static bool? Truth(string? value)
    {
        if (value is null || No.Contains(value, StringComparer.OrdinalIgnoreCase))
        {
            return false;
        }

        return Yes.Contains(value, StringComparer.OrdinalIgnoreCase) ? true : null;
    }
}
