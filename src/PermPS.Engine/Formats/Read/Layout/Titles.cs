namespace PermPS.Formats;

/// <summary>Finds the rows that stand above a table.</summary>
internal static class Titles
{
    /// <param name="rows">None of them is empty.</param>
    public static int Count(List<TableRow> rows, ReadOptions options) =>
        options.Skip is null ? AboveHeader(rows) ?? LoneCells(rows, options) : 0;

    /// <summary>Whatever starts with words and is plainly smaller than a header below it is a title.</summary>
    private static int? AboveHeader(List<TableRow> rows)
    {
        int searched = Math.Min(rows.Count - 1, Table.HeadRows);
        for (int r = 1; r < searched && StartsWithWord(rows[r - 1]); r++)
        {
            TableRow header = rows[r];
            bool coversNextRow = header.End >= rows[r + 1].End - 1;
            if (IsHeader(header) && coversNextRow && rows.Take(r).All(row => IsPlainlySmaller(row, header)))
            {
                return r;
            }
        }

        return null;
    }

    /// <summary>Without a header, a lone word above wider rows may also be a labelled row with nothing in it.</summary>
    private static int LoneCells(List<TableRow> rows, ReadOptions options)
    {
        int count = rows.Take(Table.HeadRows).TakeWhile(row => row.Filled == 1 && StartsWithWord(row)).Count();
        List<TableRow> below = rows[count..];
        bool isAboveWiderRows = count > 0 && below.Exists(row => row.End - row.First.Column > 1);
        bool isGivenAsHeader = count == 1 && options.Header == true && rows[0].First.Column > 0;
        if (!isAboveWiderRows || isGivenAsHeader)
        {
            return 0;
        }

        TableRow last = rows[count - 1];
        bool headsLastColumn = last.First.Column > below[0].First.Column && last.End == rows.Max(row => row.End);
        if (headsLastColumn)
        {
            return count - 1;
        }

        bool mayBeRow = last.Count >= below[0].End && StartsWithWord(below[0]) && !below.Exists(row => row.HasZeros);
        if (mayBeRow)
        {
            string title = rows[0].First.Text;
            string cause =
                $"{MatrixInputException.Quote(title)} could be a title or an empty row. "
                + $"Add -Skip {last.Line} for a title, or -Skip 0.";
            throw new MatrixInputException(cause, rows[0].Line, 1, title);
        }

        return count;
    }

    private static bool IsPlainlySmaller(TableRow row, TableRow header)
    {
        // A header with an empty corner has one cell fewer than the rows below it.
        bool mayBeHeader = row.Filled > 1 && row.Count >= header.End && row.Filled >= header.Filled - 1;
        return row.Filled < header.Filled && !row.HasMarks && !mayBeHeader;
    }

    private static bool StartsWithWord(TableRow row) => CellReader.IsWord(row.First.Text);

    private static bool IsHeader(TableRow row) =>
        row is { Filled: > 1, Cells: { } cells, Unreadable: not null } && new Edge(cells).IsText(tableHasMarks: false);
}
