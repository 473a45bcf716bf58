namespace PermPS.Formats;

/// <summary>Finds the rows that stand above a grid.</summary>
internal static class Titles
{
    /// <param name="rows">None of them is empty.</param>
    public static int Count(List<TableRow> rows, Table table) =>
        table.Options.Skip is null ? AboveHeader(rows) ?? LoneCells(rows, table) : 0;

    public static MatrixInputException TitleOrRow(TableRow first, TableRow last) =>
        first.FirstCell.Fault(
            $"{MatrixInputException.Quote(first.FirstCell.Text)} could be a title or an empty row. "
                + $"Add -Skip {last.Line} for a title, or -Skip 0."
        );

    /// <summary>Whatever starts with words and is plainly smaller than a header below it is a title.</summary>
    private static int? AboveHeader(List<TableRow> rows)
    {
        int searched = Math.Min(rows.Count - 1, Table.HeadRows);
        for (int r = 1; r < searched && StartsWithWord(rows[r - 1]); r++)
        {
            TableRow header = rows[r];
            bool coversNextRow = header.End >= rows[r + 1].End - 1;
            if (
                coversNextRow
                && rows.Take(r).All(row => IsPlainlySmaller(row, header))
                && IsHeader(header, rows[r + 1])
            )
            {
                return r;
            }
        }

        return null;
    }

    /// <summary>Without a header, a lone word above wider rows may also be a labelled row with nothing in it.</summary>
    private static int LoneCells(List<TableRow> rows, Table table)
    {
        int count = rows.Take(Table.HeadRows).TakeWhile(row => row.Filled == 1 && StartsWithWord(row)).Count();
        List<TableRow> below = rows[count..];
        bool isAboveWiderRows = count > 0 && below.Exists(row => row.End - row.First > 1);
        bool isGivenAsHeader = count == 1 && table.Options.Header == true && rows[0].First > 0;
        if (!isAboveWiderRows || isGivenAsHeader)
        {
            return 0;
        }

        TableRow last = rows[count - 1];
        bool headsLastColumn = last.First > below[0].First && last.End == rows.Max(row => row.End);
        if (headsLastColumn)
        {
            return count - 1;
        }

        bool blankMayMeanNo = table.Options.ReadsLogs || !below.Exists(row => row.HasZeros);
        bool mayBeRow = last.Count >= below[0].End && StartsWithWord(below[0]) && blankMayMeanNo;
        if (mayBeRow)
        {
            table.Findings.Ask(TitleOrRow(rows[0], last));
        }

        return count;
    }

    private static bool IsPlainlySmaller(TableRow row, TableRow header)
    {
        // A header with an empty corner has one cell fewer than the rows below it.
        bool mayBeHeader = row.Filled > 1 && row.Count >= header.End && row.Filled >= header.Filled - 1;
        return row.Filled < header.Filled && !row.HasMarks && !mayBeHeader;
    }

    private static bool StartsWithWord(TableRow row) => row.FirstCell.IsWord;

    /// <summary>OK and 1/3 are labels in a header, unless the next row has entries of their kind.</summary>
    private static bool IsHeader(TableRow row, TableRow next)
    {
        List<Cell> cells = [.. row.Cells(0, row.Count)];
        bool answersAreWords = !next.Has(CellKind.Answer, next.First + 1);
        bool ratiosAreWords = !next.Has(CellKind.Ratio, next.First + 1);
        bool IsLabel(Cell cell) => cell.Kind == CellKind.Text || (cell.Kind == CellKind.Ratio && ratiosAreWords);
        return cells.Skip(row.First + 1).Any(IsLabel)
            && new Edge(cells, answersAreWords, ratiosAreWords).IsText(tableHasMarks: false);
    }
}
