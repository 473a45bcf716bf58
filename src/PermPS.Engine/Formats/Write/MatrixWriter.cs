using System.Globalization;
using System.Text;
using System.Text.Json;
using nietras.SeparatedValues;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>Writes a matrix as text that reads back the same, labels included.</summary>
internal static class MatrixWriter
{
    /// <summary>Adds a first line about the labels only where the table alone would not read back the same.</summary>
    public static string Delimited(Matrix matrix, char delimiter, CancellationToken cancellation)
    {
        if ((long)matrix.RowCount * matrix.ColumnCount is 0 or > 200_000_000)
        {
            throw new RefusalException(
                $"A table cannot hold a {matrix.RowCount} x {matrix.ColumnCount} matrix. Write a .mtx file."
            );
        }

        string table = Cells(matrix, delimiter, cancellation);
        string labelled = string.Join(
            " and ",
            new[] { matrix.RowLabels is null ? null : "rows", matrix.ColumnLabels is null ? null : "columns" }
                .OfType<string>()
                .DefaultIfEmpty("none")
        );
        return new[] { "", $"{Dialect.Note}{labelled}\n", $"{Dialect.Note}{labelled}\nsep={delimiter}\n" }
            .Select(note => note + table)
            .FirstOrDefault(text => ReadsBack(text, matrix, cancellation))
            ?? throw new RefusalException("This matrix would not read back the same from a table. Write a .mtx file.");
    }

    private static string Cells(Matrix matrix, char delimiter, CancellationToken cancellation)
    {
        using var text = new StringWriter { NewLine = "\n" };
        using (
            SepWriter writer = Sep.New(delimiter)
                .Writer(options => options with { WriteHeader = false, Escape = true })
                .To(text)
        )
        {
            char point = delimiter == ';' ? ',' : '.';
            int first = matrix.RowLabels is null ? 0 : 1;
            for (int i = matrix.ColumnLabels is null ? 0 : -1; i < matrix.RowCount; i++)
            {
                cancellation.ThrowIfCancellationRequested();
#pragma warning disable CA2016 // The overload with a token is for asynchronous writing only.
                using SepWriter.Row row = writer.NewRow();
#pragma warning restore CA2016
                for (int j = -first; j < matrix.ColumnCount; j++)
                {
                    row[first + j]
                        .Set(
                            i < 0
                                ? j < 0
                                    ? ""
                                    : CellText.Guard(matrix.ColumnLabels![j])
                                : j < 0
                                    ? CellText.Guard(matrix.RowLabels![i])
                                    : matrix.At(i, j).ToString().Replace('.', point)
                        );
                }
            }
        }

        return text.ToString();
    }

    private static bool ReadsBack(string text, Matrix matrix, CancellationToken cancellation)
    {
        try
        {
            return DelimitedReader.Read(text, new ReadOptions { Cancellation = cancellation }).SameAs(matrix);
        }
        catch (MatrixInputException)
        {
            return false;
        }
    }
}
