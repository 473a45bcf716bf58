using System.Text;
using System.Text.Json;
using PermPS.Methods.Shared.Lattice;

namespace PermPS.Formats;

/// <summary>Reads a JSON array of rows. A row is an array, or an object whose names label the columns.</summary>
internal sealed class JsonReader(byte[] bytes, ReadOptions options)
{
    private List<string>? names;
    private long line = 1;
    private int counted;

    public static Matrix Read(string text, ReadOptions options)
    {
        try
        {
            return new JsonReader(Encoding.UTF8.GetBytes(text), options).Read();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new MatrixInputException(
                $"This is not valid JSON: {error.Message.Split(" LineNumber")[0]}",
                (error as JsonException)?.LineNumber + 1 ?? 0,
                inner: error
            );
        }
    }

    private Matrix Read()
    {
        var json = new Utf8JsonReader(
            bytes,
            new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
        );
        Table? table = null;
        if (!json.Read() || json.TokenType != JsonTokenType.StartArray)
        {
            throw Fault(json, 0, "A matrix in JSON is an array of rows, such as [[1, 0], [1, 1]].");
        }

        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            bool isObject = json.TokenType == JsonTokenType.StartObject;
            if (!isObject && json.TokenType != JsonTokenType.StartArray)
            {
                throw Fault(json, 0, "Each row must be an array, as in [[1, 0], [1, 1]], or an object.");
            }

            table ??= new Table(
                options with
                {
                    Header = isObject ? true : options.Header,
                    KeepEmpty = true,
                    Skip = 0,
                    DecimalSeparator = '.',
                }
            )
            {
                IsArray = true,
            };
            long start = LineOf(json);
            (List<string> keys, List<string> cells) = ReadRow(ref json);
            if (table.Rows.Count == 0 && isObject)
            {
                Add(table, start, names = keys);
            }

            if (
                keys.Count != (names?.Count ?? 0)
                || (names is not null && !keys.ToHashSet().SetEquals(names))
                || keys.Distinct().Count() < keys.Count
            )
            {
                throw Fault(json, 0, "This row does not have the same names as the first, once each.");
            }

            Add(
                table,
                start,
                names is null || keys.SequenceEqual(names) ? cells : names.ConvertAll(name => cells[keys.IndexOf(name)])
            );
        }

        json.Read();
        return table?.ToMatrix() ?? new Matrices.MatrixBuilder().Build(0, 0);
    }

    private static void Add(Table table, long line, List<string> cells)
    {
        table.BeginRow(line);
        cells.ForEach(cell => table.Add(cell));
    }

    private (List<string> Keys, List<string> Cells) ReadRow(ref Utf8JsonReader json)
    {
        List<string> keys = [],
            cells = [];
        while (json.Read() && json.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
        {
            Limit.Nesting.Check(
                json.CurrentDepth + (json.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject ? 1 : 0),
                LineOf(json)
            );
            (json.TokenType == JsonTokenType.PropertyName ? keys : cells).Add(
                json.TokenType switch
                {
                    JsonTokenType.Null => throw Fault(
                        json,
                        cells.Count + 1,
                        "'null' is not a number. Write 0 for no entry."
                    ),
                    JsonTokenType.String or JsonTokenType.PropertyName => json.GetString()!,
                    _ => Encoding.UTF8.GetString(json.ValueSpan),
                }
            );
        }

        return (keys, cells);
    }

    private long LineOf(in Utf8JsonReader json)
    {
        line += bytes.AsSpan(counted..(int)json.TokenStartIndex).Count((byte)'\n');
        counted = (int)json.TokenStartIndex;
        return line;
    }

    private MatrixInputException Fault(in Utf8JsonReader json, int column, string cause) =>
        new(cause, LineOf(json), column, Encoding.UTF8.GetString(json.ValueSpan));
}
