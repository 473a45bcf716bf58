using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>Parses JSON into nodes. The rows of an array are handed on one by one, so that none need be kept.</summary>
internal sealed partial class JsonReader(byte[] bytes, ReadOptions options)
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    private long line = 1;
    private int countedBytes;

    public static Matrix Read(string text, ReadOptions options)
    {
        try
        {
            byte[] bytes = Encoding.UTF8.GetBytes(JoinLines(QuoteNonFinite(text)));
            return new JsonReader(bytes, options with { DecimalSeparator = '.' }).Read();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string cause = error.Message.Split(" LineNumber")[0];
            long line = error is JsonException { LineNumber: { } fromZero } ? fromZero + 1 : 0;
            throw new MatrixInputException($"This is not valid JSON: {cause}", line, inner: error);
        }
    }

    public static bool IsValid(string text)
    {
        try
        {
            var json = new Utf8JsonReader(Encoding.UTF8.GetBytes(text), Lenient);
            return json.Read() && json.TrySkip() && !json.Read();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Python writes NaN and Infinity bare, though JSON has no such numbers.</summary>
    private static string QuoteNonFinite(string text) =>
        text.Contains("NaN", StringComparison.Ordinal) || text.Contains("Infinity", StringComparison.Ordinal)
            ? StringOrNonFinite().Replace(text, found => found.Value[0] == '"' ? found.Value : $"\"{found.Value}\"")
            : text;

    [GeneratedRegex(
        """
            "(\\.|[^"\\])*"|NaN|-?Infinity
            """,
        RegexOptions.NonBacktracking
    )]
    private static partial Regex StringOrNonFinite();

    /// <summary>JSON Lines has an object on each line, and no array around them.</summary>
    private static string JoinLines(string text)
    {
        if (text.AsSpan().TrimStart() is not ['{', ..])
        {
            return text;
        }

        string[] lines = text.TrimEnd().Split('\n', StringSplitOptions.TrimEntries);
        bool areObjects = lines.Length > 1 && lines.All(each => each is ['{', .., '}']);
        return areObjects ? $"[{string.Join(",\n", lines)}]" : text;
    }

    private Matrix Read()
    {
        var json = new Utf8JsonReader(bytes, Lenient);
        json.Read();
        if (json.TokenType != JsonTokenType.StartArray)
        {
            Node whole = ReadNode(ref json, level: 1);
            CheckEnd(ref json);
            return RecordReader.Read(whole, options);
        }

        var rows = new RowList(options);
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            rows.Add(ReadNode(ref json, level: 2));
        }

        CheckEnd(ref json);
        return rows.ToMatrix();
    }

    /// <summary>The library throws if anything follows the outermost value.</summary>
    private static void CheckEnd(ref Utf8JsonReader json) => json.Read();

    private Node ReadNode(ref Utf8JsonReader json, int level)
    {
        long start = LineOf(json);
        if (json.TokenType == JsonTokenType.Null && options.ReadsLogs)
        {
            // pandas writes null for NaN and for the infinities.
            return Node.Of(start, "", isString: false);
        }

        if (json.TokenType is not (JsonTokenType.StartArray or JsonTokenType.StartObject))
        {
            bool isString = json.TokenType == JsonTokenType.String;
            string text = isString ? json.GetString()! : Encoding.UTF8.GetString(json.ValueSpan);
            return Node.Of(start, text, isString && text is not ("NaN" or "Infinity" or "-Infinity"));
        }

        if (level > Node.MostLevels)
        {
            SizeCap.Nesting.Check(level, start);
        }

        Pulse.Count();
        List<string>? names = json.TokenType == JsonTokenType.StartObject ? [] : null;
        List<Node> items = [];
        while (json.Read() && json.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
        {
            if (json.TokenType == JsonTokenType.PropertyName)
            {
                names!.Add(json.GetString()!);
            }
            else
            {
                items.Add(ReadNode(ref json, level + 1));
            }
        }

        if (names?.Distinct().Count() < names?.Count)
        {
            throw new MatrixInputException("This object has a name twice.", start);
        }

        return names is null ? Node.List(start, items) : Node.Record(start, names, items);
    }

    private long LineOf(in Utf8JsonReader json)
    {
        line += bytes.AsSpan(countedBytes..(int)json.TokenStartIndex).Count((byte)'\n');
        countedBytes = (int)json.TokenStartIndex;
        return line;
    }
}
