using System.Text.Json;
using System.Text.Json.Nodes;

namespace PermPS.Matrices;

/// <summary>
/// A matrix's limits, rules and tags as JSON. Rows and columns count from 1. Stored files depend on this text.
/// </summary>
/// <remarks>
/// Every release refuses a key that it does not know, and so never drops a limit. That is why a key beyond the first
/// four is written only where it says something.
/// </remarks>
internal static class LimitsJson
{
    public static string Of(Limits limits)
    {
        JsonObject json = Numbers(limits);
        AddAny(json, "statedPerRow", Write(limits.StatedPerRow));
        AddAny(json, "statedPerColumn", Write(limits.StatedPerColumn));
        AddAny(json, "mutual", limits.Mutual ? true : null);
        AddAny(json, "rules", IfAny(limits.Rules, Write));
        AddAny(json, "rowTags", IfAny(limits.RowTags, tag => Write(tag.Name, tag.Values)));
        AddAny(json, "columnTags", IfAny(limits.ColumnTags, tag => Write(tag.Name, tag.Values)));
        return json.ToJsonString();
    }

    /// <summary>Only what needs no labels and no tags. Checkpoints depend on this text.</summary>
    public static string OfNumbers(Limits limits) => Numbers(limits).ToJsonString();

    /// <returns>Null when the text is not the limits of such a matrix.</returns>
    public static Limits? Read(string text, int rowCount, int columnCount)
    {
        try
        {
            Limits limits = Fields.Read(JsonNode.Parse(text), ReadLimits);
            bool pairsFit = limits.Required.All(pair => (uint)pair.Row < rowCount && (uint)pair.Column < columnCount);
            bool rowsFit = Fit(limits.PerRow, limits.RowTags, rowCount);
            return pairsFit && rowsFit && Fit(limits.PerColumn, limits.ColumnTags, columnCount) ? limits : null;
        }
        catch (Exception error)
            when (error is JsonException or FormatException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static JsonObject Numbers(Limits limits) =>
        new()
        {
            ["perRow"] = Write(limits.PerRow?.Select(limit => (limit.Least, limit.Most))),
            ["perColumn"] = Write(limits.PerColumn?.Select(limit => (limit.Least, limit.Most))),
            ["require"] = Write(limits.Required.Select(pair => (pair.Row + 1, pair.Column + 1))),
            ["largest"] = limits.Largest,
        };

    private static JsonObject Write(StatedRule rule)
    {
        var json = new JsonObject { [rule.Side == Side.Rows ? "perRow" : "perColumn"] = Write(rule.Limit) };
        AddAny(json, "by", IfAny(rule.By, tag => tag));
        AddAny(json, "among", Write(rule.Among));
        AddAny(json, "within", rule.Within);
        AddAny(json, "size", rule.Size);
        AddAny(json, "for", Write(rule.For));
        AddAny(json, "name", rule.Name);
        return json;
    }

    private static JsonObject? Write(Selection? selection) =>
        selection switch
        {
            null => null,
            { Labels: { } labels } => new() { ["labels"] = List(labels, label => label) },
            _ => new() { ["tags"] = List(selection.Tags, tag => Write(tag.Tag, tag.Values)) },
        };

    private static JsonObject Write(string tag, string?[] values) =>
        new() { ["name"] = tag, ["values"] = List(values, value => value) };

    private static JsonArray? Write(LimitTable? table) =>
        table is null ? null : List(table.Items, item => new JsonArray(item.Label, item.Limit.Least, item.Limit.Most));

    private static JsonArray? Write(IEnumerable<(int First, int Second)>? pairs) =>
        pairs is null ? null : List(pairs, pair => new JsonArray(pair.First, pair.Second));

    private static JsonArray List<TItem>(IEnumerable<TItem> items, Func<TItem, JsonNode?> write) =>
        new([.. items.Select(write)]);

    private static JsonArray? IfAny<TItem>(IReadOnlyList<TItem> items, Func<TItem, JsonNode?> write) =>
        items.Count == 0 ? null : List(items, write);

    private static void AddAny(JsonObject json, string key, JsonNode? value)
    {
        if (value is not null)
        {
            json[key] = value;
        }
    }

    private static Limits ReadLimits(Fields json) =>
        new()
        {
            PerRow = ReadPairs(json["perRow"])?.Select(pair => new Limit(pair.First, pair.Second)).ToArray(),
            PerColumn = ReadPairs(json["perColumn"])?.Select(pair => new Limit(pair.First, pair.Second)).ToArray(),
            Required =
            [
                .. (ReadPairs(json["require"]) ?? [])
                    .Select(pair => (pair.First - 1, pair.Second - 1))
                    .Distinct()
                    .Order(),
            ],
            Largest = json["largest"]?.GetValue<bool>() ?? false,
            StatedPerRow = ReadTable(json["statedPerRow"]),
            StatedPerColumn = ReadTable(json["statedPerColumn"]),
            Mutual = json["mutual"]?.GetValue<bool>() ?? false,
            Rules = [.. Items(json["rules"]).Select(rule => Fields.Read(rule, ReadRule))],
            RowTags = ReadTags(json["rowTags"]),
            ColumnTags = ReadTags(json["columnTags"]),
        };

    private static StatedRule ReadRule(Fields json)
    {
        StatedRule rule = (ReadTable(json["perRow"]), ReadTable(json["perColumn"])) switch
        {
            ({ } table, null) => new(Side.Rows, table),
            (null, { } table) => new(Side.Columns, table),
            _ => throw new FormatException(),
        };
        int? within = json["within"]?.GetValue<int>();
        return rule with
        {
            By = [.. Items(json["by"]).Select(Text)],
            Among = json["among"] is { } among ? Fields.Read(among, ReadSelection) : null,
            Within = within < 1 ? throw new FormatException() : within,
            Size = json["size"]?.GetValue<string>(),
            For = json["for"] is { } obeying ? Fields.Read(obeying, ReadSelection) : null,
            Name = json["name"]?.GetValue<string>(),
        };
    }

    private static Selection ReadSelection(Fields json) =>
        new(
            json["labels"]?.AsArray().Select(Text).ToArray(),
            [.. ReadTags(json["tags"]).Select(tag => (tag.Name, Array.ConvertAll(tag.Values, value => value ?? "")))]
        );

    private static Tag[] ReadTags(JsonNode? list) => [.. Items(list).Select(tag => Fields.Read(tag, ReadTag))];

    private static Tag ReadTag(Fields json) =>
        new(Text(json["name"]), [.. Items(json["values"]).Select(value => value?.GetValue<string>())]);

    private static LimitTable? ReadTable(JsonNode? list)
    {
        static (string, StatedLimit) Item(JsonNode? item) =>
            item?.AsArray() is [var label, var least, var most]
                ? (Text(label), new StatedLimit(Text(least), Text(most)))
                : throw new FormatException();

        return list is null ? null : new LimitTable([.. list.AsArray().Select(Item)]);
    }

    private static IEnumerable<(int First, int Second)>? ReadPairs(JsonNode? list) =>
        list
            ?.AsArray()
            .Select(pair =>
                pair?.AsArray() is [{ } first, { } second]
                    ? (first.GetValue<int>(), second.GetValue<int>())
                    : throw new FormatException()
            );

    private static JsonArray Items(JsonNode? list) => list?.AsArray() ?? [];

    private static string Text(JsonNode? node) => node?.GetValue<string>() ?? throw new FormatException();

    private static bool Fit(Limit[]? totals, Tag[] tags, int count)
    {
        bool totalsFit =
            totals is null
            || (totals.Length == count && totals.All(limit => limit.Least >= 0 && limit.Least <= limit.Most));
        return totalsFit && Array.TrueForAll(tags, tag => tag.Values.Length == count);
    }

    /// <summary>An object that is refused if it has a key which its reader never asked for.</summary>
    private sealed class Fields(JsonObject json)
    {
        private readonly HashSet<string> asked = [];

        public JsonNode? this[string key]
        {
            get
            {
                asked.Add(key);
                return json[key];
            }
        }

        private bool AreAllKnown => json.All(field => asked.Contains(field.Key));

        public static TResult Read<TResult>(JsonNode? node, Func<Fields, TResult> read)
        {
            var fields = new Fields(node?.AsObject() ?? throw new FormatException());
            TResult result = read(fields);
            return fields.AreAllKnown ? result : throw new FormatException();
        }
    }
}
