using System.Text.RegularExpressions;

namespace PermPS.Formats;

/// <summary>
/// Splits a matrix as R prints it: with [1,] and [,1] on an edge that has no names, and in blocks of columns if it is
/// wide.
/// </summary>
internal sealed partial class RDisplayReader(bool namesRows, bool namesColumns)
{
    private readonly List<string> header = [];
    private readonly List<(long Line, List<string> Cells)> rows = [];
    private int blockWidth;
    private int nextRow;

    /// <returns>Null unless the text starts as such a display does.</returns>
    public static Table? Split(string text, ReadOptions options)
    {
        IEnumerable<TextLine> lines = TextLine.Of(text).Where(line => line.Span.Trim() is not ([] or ['>', ..]));
        if (options.Skip is not null || lines.Take(2).ToList() is not [var top, var first])
        {
            return null;
        }

        bool namesColumns = !ColumnNumbers().IsMatch(top.Span);
        bool namesRows = !RowNumber().IsMatch(first.Span);
        if (namesColumns && (namesRows || RowNumber().IsMatch(top.Span)))
        {
            return null;
        }

        var reader = new RDisplayReader(namesRows, namesColumns);
        foreach (TextLine line in lines)
        {
            reader.Add(line);
        }

        options.Verbose?.Invoke("Read a matrix as R prints it.");
        return reader.ToTable(top.Number, options);
    }

    private void Add(TextLine line)
    {
        if (line.Span.TrimStart().StartsWith("[ reached"))
        {
            throw new MatrixInputException("R has left out the rest. Save the whole matrix to a file.", line.Number);
        }

        string[] words = line.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        bool startsBlock = namesColumns ? !RowNumber().IsMatch(line.Span) : ColumnNumbers().IsMatch(line.Span);
        if (startsBlock)
        {
            header.AddRange(words);
            blockWidth = words.Length;
            nextRow = 0;
            return;
        }

        // The name of a row may have spaces in it.
        int labelLength = words.Length - blockWidth;
        if (labelLength < 1 || (labelLength > 1 && !namesRows))
        {
            string cause = $"This row has {words.Length - 1} cells, but its header has {blockWidth}.";
            throw new MatrixInputException(cause, line.Number);
        }

        if (nextRow == rows.Count)
        {
            rows.Add((line.Number, namesRows ? [string.Join(' ', words[..labelLength])] : []));
        }

        rows[nextRow++].Cells.AddRange(words[labelLength..]);
    }

    private Table ToTable(long headerLine, ReadOptions options)
    {
        int width = header.Count + (namesRows ? 1 : 0);
        foreach ((long line, _) in rows.Where(row => row.Cells.Count != width))
        {
            throw new MatrixInputException("This row is missing from a block of columns.", line);
        }

        var table = new Table(
            options with
            {
                Header = namesColumns,
                RowLabels = namesRows,
                Skip = 0,
                DecimalSeparator = '.',
            }
        )
        {
            IsArray = true,
            IsSpaced = true,
        };
        if (namesColumns)
        {
            table.AddRow(headerLine, header);
        }

        rows.ForEach(row => table.AddRow(row.Line, row.Cells));
        return table;
    }

    [GeneratedRegex(@"^\s*(\[,\d+\]\s*)+$")]
    private static partial Regex ColumnNumbers();

    [GeneratedRegex(@"^\s*\[\d+,\]\s")]
    private static partial Regex RowNumber();
}
