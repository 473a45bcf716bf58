using System.Collections;
using System.Globalization;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>Reads a limit: a number, a range, a tag, a kind of share, or a hashtable of those by label.</summary>
internal static class LimitReader
{
    /// <summary>An error shows so many numbers of a list at most.</summary>
    private const int MostShown = 6;

    /// <summary>For a parameter that takes only numbers and ranges.</summary>
    public static List<(string Label, Limit Limit)> Read(object given, string parameter)
    {
        Limit ToLimit(StatedLimit limit) =>
            (ToCount(limit.Least), ToCount(limit.Most)) is ({ } least, { } most)
                ? new Limit(least, most)
                : throw new RefusalException(
                    $"{parameter} needs a whole number from 0 up, or a range such as 4..6, and '{limit}' is neither."
                );

        return [.. ReadStated(given, parameter).Items.Select(item => (item.Label, ToLimit(item.Limit)))];
    }

    /// <param name="takesDecimals">True where sizes are added, and not partners counted.</param>
    public static LimitTable ReadStated(object given, string parameter, bool takesDecimals = false)
    {
        (string, StatedLimit) ForLabel((string Label, object? Value) item) =>
            (item.Label, ToLimit(item.Value, $"{parameter} for '{item.Label}'", takesDecimals));

        return ByLabel.ReadInOrder(given) is { } table
            ? new LimitTable([.. table.Select(ForLabel)])
            : LimitTable.ForAll(ToLimit(given, parameter, takesDecimals));
    }

    /// <summary>PowerShell makes a list of (4..6), and passes a bare 4..6 as text.</summary>
    private static StatedLimit ToLimit(object? value, string place, bool takesDecimals) =>
        Lists.Read(value) switch
        {
            null => FromText(ArrayReader.ToText(value), place, takesDecimals),
            { Count: 1 } list => FromText(ArrayReader.ToText(list[0]), place, takesDecimals),
            var list => FromList(list, place),
        };

    private static StatedLimit FromText(string text, string place, bool takesDecimals)
    {
        var limit = StatedLimit.Parse(text);
        bool IsFit(string end) =>
            TagValues.Amount(end) is { } number ? takesDecimals || decimal.IsInteger(number) : end.Any(char.IsLetter);
        if (!IsFit(limit.Least) || !IsFit(limit.Most))
        {
            throw Unfit(place, text, takesDecimals);
        }

        bool runsBackwards = TagValues.Amount(limit.Least) > TagValues.Amount(limit.Most);
        return runsBackwards ? new StatedLimit(limit.Most, limit.Least) : limit;
    }

    private static StatedLimit FromList(IList list, string place)
    {
        string[] texts = [.. list.Cast<object?>().Select(ArrayReader.ToText)];
        int[] counts = [.. texts.Select(ToCount).OfType<int>()];
        if (counts.Length == 0 || counts.Length < texts.Length)
        {
            throw Unfit(place, Wording.Some(texts, MostShown), takesDecimals: false);
        }

        var limit = new Limit(counts.Min(), counts.Max());
        bool isRange = counts.Distinct().Count() == counts.Length && counts.Length - 1 == limit.Most - limit.Least;
        return isRange
            ? StatedLimit.Of(limit)
            : throw new RefusalException(
                $"{place} is the list {Wording.Some(texts, MostShown)}, which is no range. "
                    + $"Write ({limit.Least}..{limit.Most}) for a range, "
                    + "or a hashtable by label to give each its own number."
            );
    }

    private static RefusalException Unfit(string place, string shown, bool takesDecimals) =>
        new(
            $"{place} needs a {(takesDecimals ? "" : "whole ")}number from 0 up, or a range such as 4..6, "
                + $"and '{shown}' is neither."
        );

    private static int? ToCount(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int count) && count >= 0
            ? count
            : null;
}
