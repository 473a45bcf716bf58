using nietras.SeparatedValues;
using PermPS.Matrices;

namespace PermPS.Read;

/// <summary>Reads comma-separated numbers, a row to a line.</summary>
internal static class DelimitedReader
{
    public static Matrix Read(TextReader text, CancellationToken cancellation)
    {
        using SepReader reader = Sep.New(',')
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All })
            .From(text);
        var builder = new MatrixBuilder();
        int rows = 0, columns = 0;
        foreach (SepReader.Row row in reader)
        {
            cancellation.ThrowIfCancellationRequested();
            if (row.Span.IsWhiteSpace())
            {
                continue;
            }

            columns = rows == 0 ? row.ColCount : columns;
            if (row.ColCount != columns)
            {
                throw new MatrixInputException(
                    $"The row {MatrixInputException.Quote(row.Span)} has {row.ColCount} cells, but the rows above have {columns}.",
                    row.LineNumberFrom, Math.Min(row.ColCount, columns) + 1, row.Span.ToString());
            }

            for (int j = 0; j < columns; j++)
            {
                builder.Add(rows, j, NumberText.Parse(row[j].Span, row.LineNumberFrom, j + 1));
            }

            rows++;
        }

        return rows == 0 ? throw new MatrixInputException("The file holds no numbers.") : builder.Build(rows, columns);
    }
}
