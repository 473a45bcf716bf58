using System.Globalization;
using System.Text;
using System.Text.Json;

namespace PermPS.Matrices;

/// <summary>A whole matrix as the text of a Matrix Market file, with notes for what the format lacks.</summary>
internal static class MatrixMarketText
{
    // Each of these starts a comment. Stored files depend on them.
    public const string RowNote = "%PermPS rows ";
    public const string ColumnNote = "%PermPS columns ";
    public const string MeaningNote = "%PermPS as ";
    public const string LimitsNote = "%PermPS limits ";
    public const string CautionNote = "%PermPS caution ";

    /// <summary>Ends a line whose note goes on in the next, after <see cref="Continuation"/>.</summary>
    public const char Continues = '\\';

    public const string Continuation = "%PermPS more ";

    /// <summary>With its start and its end, a line then stays within the format's 1,024 characters.</summary>
    private const int LongestPiece = 1000;

    public static string Of(Matrix matrix)
    {
        var text = new StringBuilder($"%%MatrixMarket matrix coordinate {Field(matrix)} general\n");
        AppendNote(text, RowNote, Json(matrix.RowLabels));
        AppendNote(text, ColumnNote, Json(matrix.ColumnLabels));
        AppendNote(text, MeaningNote, matrix.Meaning == EntryMeaning.Weight ? null : $"{matrix.Meaning}");
        AppendNote(text, LimitsNote, matrix.WasLimited ? LimitsJson.Of(matrix.Limits) : null);
        AppendNote(text, CautionNote, Json(matrix.Caution));
        text.Append(CultureInfo.InvariantCulture, $"{matrix.RowCount} {matrix.ColumnCount} {matrix.NonZeroCount}\n");
        foreach ((int row, int column, int index) in matrix.Pattern.Entries())
        {
            Entry entry = matrix.AsGiven(index);
            Entry real = entry with { Imaginary = 0 };
            text.Append(CultureInfo.InvariantCulture, $"{row + 1} {column + 1} {real}");
            text.Append(matrix.IsComplex ? $" {new Entry(entry.Imaginary)}\n" : "\n");
        }

        return text.ToString();
    }

    /// <summary>A long integer is written in full under either field, and we read every digit of it back.</summary>
    private static string Field(Matrix matrix)
    {
        if (matrix.IsComplex)
        {
            return "complex";
        }

        bool holdsIntegers =
            matrix.IsInteger && Enumerable.Range(0, matrix.NonZeroCount).All(k => IsInteger(matrix.At(k)));
        return holdsIntegers ? "integer" : "real";
    }

    /// <summary>Other programs read integers into 64 bits. A large double is only whole by rounding.</summary>
    private static bool IsInteger(Entry whole) =>
        whole.Large is { } exact
            ? exact >= long.MinValue && exact <= long.MaxValue
            : Math.Abs(whole.Real) <= Entry.LargestExact;

    /// <summary>This escapes all but ASCII, so a character is a byte, and a note can be cut anywhere.</summary>
    private static string? Json(object? value) => value is null ? null : JsonSerializer.Serialize(value);

    private static void AppendNote(StringBuilder text, string note, string? content)
    {
        if (content is not null)
        {
            IEnumerable<string> pieces = content.Chunk(LongestPiece).Select(piece => new string(piece));
            text.Append(note).AppendJoin($"{Continues}\n{Continuation}", pieces).Append('\n');
        }
    }
}
