using nietras.SeparatedValues;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Splits delimited text into the cells of a table, a row to a line.</summary>
internal static class DelimitedReader
{
    /// <summary>An error shows this many characters before a stray quote.</summary>
    private const int LeadIn = 10;

    public static Table Split(string text, ReadOptions options)
    {
        var dialect = new Dialect(text, options);
        var table = new Table(dialect.Options)
        {
            UsualDecimal = dialect.UsualDecimal,
            IsSpaced = dialect.Delimiter == ' ',
            IsBare = dialect.HasNote,
        };
        table.Findings.Say($"Cells are parted by {Describe(dialect.Delimiter)}.");
        if (dialect.Doubt is { } doubt)
        {
            table.Findings.Ask(doubt);
        }

        try
        {
            AddRows(dialect, table);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException or InvalidDataException)
        {
            throw new MatrixInputException($"The text cannot be split into cells: {error.Message}", inner: error);
        }

        return table;
    }

    private static string Describe(char delimiter) =>
        delimiter switch
        {
            ' ' => "spaces",
            '\t' => "tabs",
            _ => $"'{delimiter}'",
        };

    private static void AddRows(Dialect dialect, Table table)
    {
        bool hasQuotes = dialect.Text.Contains('"');
        SepReaderOptions settings = Sep.New(dialect.Delimiter).Reader() with
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = hasQuotes,
            Trim = hasQuotes && !table.IsSpaced ? SepTrim.Outer : SepTrim.None,
        };
        using SepReader reader = settings.FromText(dialect.Text);

        // The library numbers the first row wrongly when there is no header, so lines are counted here.
        long line = 1;
        while (reader.MoveNext())
        {
            // Reading a cell unescapes it in place, so this comes first.
            int lineCount = 1 + TextLine.CountEnds(reader.Current.Span);
            AddRow(reader.Current, line, dialect.Delimiter, table);
            line += lineCount;
        }
    }

    private static void AddRow(SepReader.Row row, long line, char delimiter, Table table)
    {
        ReadOnlySpan<char> whole = row.Span;
        if (whole.Trim(' ').IsEmpty)
        {
            return;
        }

        bool hasQuotes = whole.Contains('"');
        if (hasQuotes)
        {
            CheckQuotes(whole, delimiter, line);
        }

        table.BeginRow(line);
        bool hasEmptyCorner = whole.StartsWith("\"\" ");
        for (int j = 0; j < row.ColCount; j++)
        {
            bool triesDigits = j == Table.LabelColumns && !hasQuotes;
            if (triesDigits && TryAddDigits(whole, row.ColCount - j, delimiter, table))
            {
                break;
            }

            // Between spaces an empty cell is only a wider gap, except for the "" in the corner of a header.
            ReadOnlySpan<char> cell = row[j].Span;
            bool isGap = table.IsSpaced && cell.IsEmpty && !(hasEmptyCorner && j == 0);
            if (!isGap)
            {
                table.Add(cell);
            }
        }

        table.EndRow();
    }

    /// <summary>If as many delimiters as there are cells left stand between digits, those are the cells.</summary>
    private static bool TryAddDigits(ReadOnlySpan<char> row, int cellsLeft, char delimiter, Table table)
    {
        int length = 2 * cellsLeft;
        return length < row.Length
            && row[^length..].Count(delimiter) == cellsLeft
            && table.TryAddDigits(row[^length..]);
    }

    /// <summary>A stray quote would join cells or lines without a sign.</summary>
    private static void CheckQuotes(ReadOnlySpan<char> row, char delimiter, long line)
    {
        int at = 0;
        while (row[at..].IndexOf('"') is >= 0 and int distance)
        {
            int open = at + distance;
            int length = row[(open + 1)..].IndexOf('"');
            bool isDoubled = distance == 0 && at > 0;
            bool mayEnclose = isDoubled || EndsWhereCellStarts(row[..open], delimiter);
            bool joinsCells = length >= 0 && row.Slice(open + 1, length).ContainsAny(delimiter, '\r', '\n');
            if (length < 0 || (joinsCells && !mayEnclose))
            {
                string cause =
                    $"The quote in {Quote(row[Math.Max(0, open - LeadIn)..])} is never closed in its cell. "
                    + "Write a quote inside a cell as two, and put quotes around the cell.";
                throw new MatrixInputException(cause, line, row[..open].Count(delimiter) + 1, "\"");
            }

            at = open + length + 2;
        }
    }

    private static bool EndsWhereCellStarts(ReadOnlySpan<char> text, char delimiter)
    {
        ReadOnlySpan<char> unpadded = delimiter == ' ' ? text : text.TrimEnd(' ');
        return unpadded.IsEmpty || unpadded[^1] == delimiter;
    }
}
