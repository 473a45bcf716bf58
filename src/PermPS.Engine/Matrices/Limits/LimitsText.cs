using System.Text.Json;
using System.Text.Json.Nodes;
using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>A matrix's limits in words for the screen, and as JSON for files.</summary>
internal static class LimitsText
{
    /// <summary>A description names so many exceptions and pairs at most.</summary>
    private const int MostNamed = 6;

    public static IEnumerable<string> Describe(Matrix matrix)
    {
        Limits limits = matrix.Limits;
        if (limits.IsEmpty)
        {
            yield break;
        }

        Quotas quotas = matrix.Quotas;
        yield return $"Per row: {Describe(quotas.Rows, matrix.RowLabel)}";
        yield return $"Per column: {Describe(quotas.Columns, matrix.ColumnLabel)}";
        if (limits.Required.Length > 0)
        {
            string[] pairs = Array.ConvertAll(limits.Required, pair => matrix.PairText(pair.Row, pair.Column));
            yield return $"Required: {Wording.Some(pairs, MostNamed)}";
        }

        if (limits.Largest)
        {
            yield return "Only the assignments with the most pairs count";
        }
    }

    /// <summary>Rows and columns count from 1. Stored files and checkpoints depend on this text.</summary>
    public static string ToJson(Limits limits)
    {
        var json = new JsonObject
        {
            ["perRow"] = ToJson(limits.PerRow?.Select(quota => (quota.Least, quota.Most))),
            ["perColumn"] = ToJson(limits.PerColumn?.Select(quota => (quota.Least, quota.Most))),
            ["require"] = ToJson(limits.Required.Select(pair => (pair.Row + 1, pair.Column + 1))),
            ["largest"] = limits.Largest,
        };
        return json.ToJsonString();
    }

    /// <returns>Null when the text is not the limits of such a matrix.</returns>
    public static Limits? FromJson(string text, int rowCount, int columnCount)
    {
        try
        {
            JsonObject json = JsonNode.Parse(text)?.AsObject() ?? throw new FormatException();
            var limits = new Limits
            {
                PerRow = Pairs(json["perRow"])?.Select(pair => new Quota(pair.First, pair.Second)).ToArray(),
                PerColumn = Pairs(json["perColumn"])?.Select(pair => new Quota(pair.First, pair.Second)).ToArray(),
                Required =
                [
                    .. (Pairs(json["require"]) ?? [])
                        .Select(pair => (pair.First - 1, pair.Second - 1))
                        .Distinct()
                        .Order(),
                ],
                Largest = json["largest"]?.GetValue<bool>() ?? false,
            };

            // A limit that this release does not know must not be dropped.
            bool knowsAll = json.All(part => part.Key is "perRow" or "perColumn" or "require" or "largest");
            bool pairsFit = limits.Required.All(pair => (uint)pair.Row < rowCount && (uint)pair.Column < columnCount);
            return knowsAll && pairsFit && Fits(limits.PerRow, rowCount) && Fits(limits.PerColumn, columnCount)
                ? limits
                : null;
        }
        catch (Exception error)
            when (error is JsonException or FormatException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The commonest quota, and then the lines that have another.</summary>
    private static string Describe(Quota[] quotas, Func<int, object> label)
    {
        if (quotas.Length == 0)
        {
            return "none";
        }

        Quota usual = quotas.GroupBy(quota => quota).MaxBy(group => group.Count())!.Key;
        string[] others =
        [
            .. Enumerable
                .Range(0, quotas.Length)
                .Where(line => quotas[line] != usual)
                .Select(line => $"{label(line)} = {quotas[line]}"),
        ];
        return others.Length == 0 ? $"{usual}" : $"{usual}, but {Wording.Some(others, MostNamed)}";
    }

    private static JsonArray? ToJson(IEnumerable<(int First, int Second)>? pairs) =>
        pairs is null ? null : new JsonArray([.. pairs.Select(pair => new JsonArray(pair.First, pair.Second))]);

    private static IEnumerable<(int First, int Second)>? Pairs(JsonNode? list) =>
        list
            ?.AsArray()
            .Select(pair =>
                pair?.AsArray() is [{ } first, { } second]
                    ? (first.GetValue<int>(), second.GetValue<int>())
                    : throw new FormatException()
            );

    private static bool Fits(Quota[]? quotas, int count) =>
        quotas is null
        || (quotas.Length == count && quotas.All(quota => quota.Least >= 0 && quota.Least <= quota.Most));
}
