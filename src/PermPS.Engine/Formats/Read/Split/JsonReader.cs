using System.Text;
using System.Text.Json;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Reads a JSON array of rows. A row is an array, or an object whose names label the columns.</summary>
internal sealed class JsonReader(byte[] bytes, ReadOptions options)
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    private Table? table;

    /// <summary>The names of the first row. None where rows are arrays.</summary>
    private List<string> header = [];
    private long line = 1;
    private int countedBytes;

    public static Matrix Read(string text, ReadOptions options)
    {
        try
        {
            return new JsonReader(Encoding.UTF8.GetBytes(text), options).Read();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string cause = error.Message.Split(" LineNumber")[0];
            long line = error is JsonException { LineNumber: { } fromZero } ? fromZero + 1 : 0;
            throw new MatrixInputException($"This is not valid JSON: {cause}", line, inner: error);
        }
    }

    private Matrix Read()
    {
        var json = new Utf8JsonReader(bytes, Lenient);
        if (!json.Read() || json.TokenType != JsonTokenType.StartArray)
        {
            throw Fault(json, 0, "A matrix in JSON is an array of rows, such as [[1, 0], [1, 1]].");
        }

        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            AddRow(ref json);
        }

        // This throws if anything follows the array.
        json.Read();
        return table?.ToMatrix() ?? new MatrixBuilder().Build(0, 0);
    }

    private void AddRow(ref Utf8JsonReader json)
    {
        bool isObject = json.TokenType == JsonTokenType.StartObject;
        if (!isObject && json.TokenType != JsonTokenType.StartArray)
        {
            throw Fault(json, 0, "Each row must be an array, as in [[1, 0], [1, 1]], or an object.");
        }

        long start = LineOf(json);
        (List<string> names, List<string> cells) = ReadRow(ref json);
        table ??= CreateTable(isObject ? names : null, start);
        bool hasSameNames = names.Count == header.Count && names.ToHashSet().SetEquals(header);
        if (!hasSameNames || names.Distinct().Count() < names.Count)
        {
            throw Fault(json, 0, "This row does not have the same names as the first, once each.");
        }

        table.AddRow(start, names.SequenceEqual(header) ? cells : header.Select(name => cells[names.IndexOf(name)]));
    }

    private Table CreateTable(List<string>? names, long start)
    {
        ReadOptions settled = options with
        {
            Header = names is null ? options.Header : true,
            KeepEmpty = true,
            Skip = 0,
            DecimalSeparator = '.',
        };
        var created = new Table(settled) { IsArray = true };
        if (names is not null)
        {
            header = names;
            created.AddRow(start, names);
        }

        return created;
    }

    private (List<string> Names, List<string> Cells) ReadRow(ref Utf8JsonReader json)
    {
        List<string> names = [];
        List<string> cells = [];
        while (json.Read() && json.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
        {
            bool opensLevel = json.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject;
            Limit.Nesting.Check(json.CurrentDepth + (opensLevel ? 1 : 0), LineOf(json));
            switch (json.TokenType)
            {
                case JsonTokenType.Null:
                    throw Fault(json, cells.Count + 1, "'null' is not a number. Write 0 for no entry.");
                case JsonTokenType.PropertyName:
                    names.Add(json.GetString()!);
                    break;
                case JsonTokenType.String:
                    cells.Add(json.GetString()!);
                    break;
                default:
                    cells.Add(Encoding.UTF8.GetString(json.ValueSpan));
                    break;
            }
        }

        return (names, cells);
    }

    private long LineOf(in Utf8JsonReader json)
    {
        line += bytes.AsSpan(countedBytes..(int)json.TokenStartIndex).Count((byte)'\n');
        countedBytes = (int)json.TokenStartIndex;
        return line;
    }

    private MatrixInputException Fault(in Utf8JsonReader json, int column, string cause) =>
        new(cause, LineOf(json), column, Encoding.UTF8.GetString(json.ValueSpan));
}
