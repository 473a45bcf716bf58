using System.Globalization;
using System.Text;
using System.Text.Json;

namespace PermPS.Matrices;

/// <summary>A whole matrix as the text of a Matrix Market file, with its labels in comments.</summary>
internal static class MatrixMarketText
{
    /// <summary>Starts the comment that holds the row labels as a JSON list. Stored files depend on it.</summary>
    public const string RowNote = "%PermPS rows ";

    public const string ColumnNote = "%PermPS columns ";

    public static string Of(Matrix matrix)
    {
        var text = new StringBuilder($"%%MatrixMarket matrix coordinate {Field(matrix)} general\n");
        AppendLabels(text, RowNote, matrix.RowLabels);
        AppendLabels(text, ColumnNote, matrix.ColumnLabels);
        text.Append(CultureInfo.InvariantCulture, $"{matrix.RowCount} {matrix.ColumnCount} {matrix.NonZeroCount}\n");
        foreach ((int row, int column, int index) in matrix.Pattern.Entries())
        {
            Entry entry = matrix.At(index);
            Entry real = entry with { Imaginary = 0 };
            text.Append(CultureInfo.InvariantCulture, $"{row + 1} {column + 1} {real}");
            text.Append(matrix.IsComplex ? $" {new Entry(entry.Imaginary)}\n" : "\n");
        }

        return text.ToString();
    }

    private static string Field(Matrix matrix) =>
        matrix switch
        {
            { IsComplex: true } => "complex",
            { IsInteger: true } => "integer",
            _ => "real",
        };

    private static void AppendLabels(StringBuilder text, string note, IReadOnlyList<string>? labels)
    {
        if (labels is not null)
        {
            text.Append(note).Append(JsonSerializer.Serialize(labels)).Append('\n');
        }
    }
}
