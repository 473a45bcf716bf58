using nietras.SeparatedValues;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>Writes a matrix as text that reads back the same, labels included.</summary>
internal static class MatrixWriter
{
    /// <summary>Even a 0 is two characters, held once while they are written and once as the whole text.</summary>
    private const double LeastBytesPerCell = 8;

    /// <summary>Adds a first line about the labels only where the table alone would not read back the same.</summary>
    public static string Delimited(Matrix matrix, char delimiter)
    {
        CheckNothingIsLost(matrix);
        long cellCount = (long)matrix.RowCount * matrix.ColumnCount;
        if (cellCount == 0 || cellCount > SizeCap.Entries.Most)
        {
            throw new RefusalException(
                $"A table cannot hold a {matrix.RowCount} x {matrix.ColumnCount} matrix. Write a .mtx file."
            );
        }

        MemoryBudget.RequireRoom(
            LeastBytesPerCell * cellCount,
            $"A table of {matrix.RowCount} x {matrix.ColumnCount} cells",
            "Write a .mtx file."
        );
        return TextThatReadsBack(matrix, delimiter)
            ?? throw new RefusalException(
                $"{Culprit(matrix, delimiter)} would not read back the same from a table. " + "Write a .mtx file."
            );
    }

    private static string? TextThatReadsBack(Matrix matrix, char delimiter)
    {
        string table = Join(Rows(matrix, Dialect.UsualDecimalBeside(delimiter)), delimiter);
        string note = $"{Dialect.Note}{LabelledEdges(matrix)}\n";
        string[] openings = ["", note, $"{note}sep={delimiter}\n"];
        return openings.Select(opening => opening + table).FirstOrDefault(text => ReadsBack(text, matrix));
    }

    /// <summary>Tries each label in a small table of its own.</summary>
    private static string Culprit(Matrix matrix, char delimiter)
    {
        string[] plain = ["Ann", "Bob"];
        bool IsLost(string[] rows, string[] columns) =>
            TextThatReadsBack(Families.Ones(2, 2).Label(rows, columns), delimiter) is null;

        if (matrix.RowLabels?.FirstOrDefault(label => IsLost([label, plain[1]], plain)) is { } row)
        {
            return Named("row", matrix.RowLabels, row);
        }

        return matrix.ColumnLabels?.FirstOrDefault(label => IsLost(plain, [label, plain[1]])) is { } column
            ? Named("column", matrix.ColumnLabels, column)
            : "This matrix";

        static string Named(string kind, IReadOnlyList<string> labels, string label) =>
            $"The label {MatrixInputException.Quote(label)} of {kind} {labels.ToList().IndexOf(label) + 1}";
    }

    /// <summary>Forbidden pairs are only zeros, so a table does hold those.</summary>
    private static void CheckNothingIsLost(Matrix matrix)
    {
        string? lost = matrix.Limits switch
        {
            { Rules: [var first, ..] } => $"the rules of this matrix, such as '{first.Title}'",
            { Mutual: true } => "the limits of this matrix, such as -Mutual",
            { IsEmpty: false } => "the limits of this matrix",
            { HasTags: true } => "the tags of this matrix",
            _ => null,
        };
        if (lost is not null)
        {
            throw new RefusalException($"CSV cannot hold {lost}. Write a .mtx file.");
        }

        if (matrix.Meaning != EntryMeaning.Weight)
        {
            throw new RefusalException($"CSV cannot say that it is read -As {matrix.Meaning}. Write a .mtx file.");
        }
    }

    private static string LabelledEdges(Matrix matrix) =>
        (matrix.RowLabels, matrix.ColumnLabels) switch
        {
            (null, null) => "none",
            (_, null) => "rows",
            (null, _) => "columns",
            _ => "rows and columns",
        };

    private static IEnumerable<IEnumerable<string>> Rows(Matrix matrix, char decimalSign)
    {
        if (matrix.ColumnLabels is not null)
        {
            IEnumerable<string> header = matrix.ColumnLabels.Select(LabelText.Guard);
            yield return matrix.RowLabels is null ? header : header.Prepend("");
        }

        foreach (int i in Enumerable.Range(0, matrix.RowCount))
        {
            IEnumerable<string> cells = Enumerable
                .Range(0, matrix.ColumnCount)
                .Select(j => matrix.At(i, j).ToString().Replace('.', decimalSign));
            yield return matrix.RowLabels is null ? cells : cells.Prepend(LabelText.Guard(matrix.RowLabels[i]));
        }
    }

    public static string Join(IEnumerable<IEnumerable<string>> rows, char delimiter)
    {
        using var text = new StringWriter { NewLine = "\n" };
        SepWriterOptions settings = Sep.New(delimiter).Writer() with { WriteHeader = false, Escape = true };
        using (SepWriter writer = settings.To(text))
        {
            foreach (IEnumerable<string> cells in rows)
            {
                Pulse.Now();
                WriteRow(writer, cells);
            }
        }

        return text.ToString();
    }

    private static void WriteRow(SepWriter writer, IEnumerable<string> cells)
    {
        using SepWriter.Row row = writer.NewRow();
        int column = 0;
        foreach (string cell in cells)
        {
            row[column++].Set(cell);
        }
    }

    private static bool ReadsBack(string text, Matrix matrix)
    {
        try
        {
            return MatrixFile.ReadText(text, MatrixFormat.Auto, new ReadOptions()).SameAs(matrix);
        }
        catch (MatrixInputException)
        {
            return false;
        }
    }
}
