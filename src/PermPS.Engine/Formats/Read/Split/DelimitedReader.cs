using nietras.SeparatedValues;

namespace PermPS.Formats;

/// <summary>Reads delimited text, a row to a line.</summary>
internal static class DelimitedReader
{
    public static Matrix Read(string text, ReadOptions options)
    {
        var dialect = new Dialect(text, options);
        var table = new Table(dialect.Options)
        {
            UsualDecimal = dialect.UsualDecimal,
            IsSpaced = dialect.Delimiter == ' ',
        };
        try
        {
            bool quotes = dialect.Text.Contains('"');
            using SepReader reader = Sep.New(dialect.Delimiter)
                .Reader(settings =>
                    settings with
                    {
                        HasHeader = false,
                        DisableColCountCheck = true,
                        Unescape = quotes,
                        Trim = table.IsSpaced || !quotes ? SepTrim.None : SepTrim.Outer,
                    }
                )
                .FromText(dialect.Text);

            // The library numbers the first row wrongly when there is no header, so lines are counted here.
            for (long line = 1; reader.MoveNext(); )
            {
                ReadOnlySpan<char> whole = reader.Current.Span;
                int lines = 1 + whole.Count('\n') + whole.Count('\r') - whole.Count("\r\n");
                ReadRow(reader.Current, line, dialect.Delimiter, table);
                line += lines;
            }
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException or InvalidDataException)
        {
            throw new MatrixInputException($"The text cannot be split into cells: {error.Message}", inner: error);
        }

        return table.ToMatrix();
    }

    private static void ReadRow(SepReader.Row row, long line, char delimiter, Table table)
    {
        ReadOnlySpan<char> whole = row.Span;
        if (whole.Trim(' ').IsEmpty)
        {
            return;
        }

        bool quotes = whole.Contains('"');
        if (quotes)
        {
            CheckQuotes(whole, delimiter, line);
        }

        // Between spaces an empty cell is only a wider gap, except for the "" in the corner of a header.
        table.BeginRow(line);
        bool corner = quotes && whole.StartsWith("\"\" ");
        for (int j = 0; j < row.ColCount; j++)
        {
            // If as many delimiters as there are cells left stand between single digits, those digits are the cells.
            int rest = 2 * (row.ColCount - j);
            if (
                j == Table.PairCells + 1
                && !quotes
                && rest < whole.Length
                && whole[^rest..].Count(delimiter) == rest / 2
                && table.TryAddDigits(whole[^rest..])
            )
            {
                return;
            }

            ReadOnlySpan<char> cell = row[j].Span;
            if (!cell.IsEmpty || !table.IsSpaced || (corner && j == 0))
            {
                table.Add(cell);
            }
        }
    }

    /// <summary>A stray quote would join cells or lines without a sign.</summary>
    private static void CheckQuotes(ReadOnlySpan<char> row, char delimiter, long line)
    {
        for (int at = 0; row[at..].IndexOf('"') is >= 0 and int next; )
        {
            int open = at + next,
                length = row[(open + 1)..].IndexOf('"');
            bool startsCell =
                (next == 0 && at > 0)
                || (delimiter == ' ' ? row[..open] : row[..open].TrimEnd(' ')) is var before
                    && (before.IsEmpty || before[^1] == delimiter);
            if (length < 0 || (!startsCell && row.Slice(open + 1, length).IndexOfAny(delimiter, '\r', '\n') >= 0))
            {
                throw new MatrixInputException(
                    $"The quote in {MatrixInputException.Quote(row[Math.Max(0, open - 10)..])} is never closed in its cell. Write a quote inside a cell as two, and put quotes around the cell.",
                    line,
                    row[..open].Count(delimiter) + 1,
                    "\""
                );
            }

            at = open + length + 2;
        }
    }
}
