using System.Collections;
using System.Globalization;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>Reads how many partners lines may have: a number, a range, or a hashtable of those by label.</summary>
internal static class QuotaReader
{
    /// <summary>An error shows so many numbers of a list at most.</summary>
    private const int MostShown = 6;

    public static List<(string Label, Quota Quota)> Read(object given, string parameter) =>
        ByLabel.Read(given) is { } table
            ? table.ConvertAll(item => ForLabel(item.Label, item.Value, parameter))
            : [(Limiter.Everyone, ToQuota(given, parameter))];

    private static (string Label, Quota Quota) ForLabel(string label, object? value, string parameter) =>
        (label, ToQuota(value, $"{parameter} for '{label}'"));

    /// <summary>PowerShell makes a list of (4..6), and passes a bare 4..6 as text.</summary>
    private static Quota ToQuota(object? value, string place)
    {
        IList? list = Lists.Read(value);
        string[] texts = list is null
            ? ArrayReader.ToText(value).Split("..", 2)
            : [.. list.Cast<object?>().Select(ArrayReader.ToText)];
        int[] counts = [.. texts.Select(ToCount).OfType<int>()];
        if (counts.Length == 0 || counts.Length < texts.Length)
        {
            string shown = list is null ? ArrayReader.ToText(value) : Wording.Some(texts, MostShown);
            throw new RefusalException(
                $"{place} needs a whole number from 0 up, or a range such as 4..6, and '{shown}' is neither."
            );
        }

        var quota = new Quota(counts.Min(), counts.Max());
        bool isRange =
            list is null
            || (counts.Distinct().Count() == counts.Length && counts.Length - 1 == quota.Most - quota.Least);
        return isRange
            ? quota
            : throw new RefusalException(
                $"{place} is the list {Wording.Some(texts, MostShown)}, which is no range. "
                    + $"Write ({quota.Least}..{quota.Most}) for a range, "
                    + "or a hashtable by label to give each its own number."
            );
    }

    private static int? ToCount(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int count) && count >= 0
            ? count
            : null;
}
