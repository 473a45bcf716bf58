namespace PermPS.Formats;

/// <summary>Finds the rows that stand above a table.</summary>
internal static class Titles
{
    /// <param name="rows">None of them is empty.</param>
    public static int Count(List<TableRow> rows, ReadOptions options)
    {
        if (options.Skip is not null)
        {
            return 0;
        }

        // Whatever starts with words and is plainly smaller than a header below it is a title.
        for (int r = 1; r < Math.Min(rows.Count - 1, Table.HeadRows) && StartsWithWords(rows[r - 1]); r++)
        {
            TableRow header = rows[r];
            if (
                IsHeader(header)
                && header.End >= rows[r + 1].End - 1
                && rows.Take(r)
                    .All(row =>
                        row.Filled < header.Filled
                        && !row.HasMarks
                        && (row.Filled == 1 || row.Count < header.End || row.Filled < header.Filled - 1)
                    )
            )
            {
                return r;
            }
        }

        // Without one, a lone cell of words above wider rows may also be a labelled row with nothing in it.
        int count = rows.Take(Table.HeadRows).TakeWhile(row => row.Filled == 1 && StartsWithWords(row)).Count();
        if (
            count == 0
            || count == rows.Count
            || rows.Skip(count).Max(row => row.End - row.First.Column) < 2
            || (count == 1 && options.Header == true && rows[0].First.Column > 0)
        )
        {
            return 0;
        }

        bool mayBeRow =
            rows[count - 1].Count >= rows[count].End
            && StartsWithWords(rows[count])
            && !rows.Skip(count).Any(row => row.HasZeros);
        return rows[count - 1].First.Column > rows[count].First.Column
            && rows[count - 1].End == rows.Max(row => row.End)
                ? count - 1
            : !mayBeRow ? count
            : throw new MatrixInputException(
                $"{MatrixInputException.Quote(rows[0].First.Text)} could be a title or an empty row. Add -Skip {rows[count - 1].Line} for a title, or -Skip 0.",
                rows[0].Line,
                1,
                rows[0].First.Text
            );
    }

    private static bool StartsWithWords(TableRow row) =>
        CellText.KindOf(row.First.Text) == CellKind.Text && !NumberText.IsBroken(row.First.Text);

    private static bool IsHeader(TableRow row) =>
        row.Filled > 1
        && row.Cells is { } cells
        && new Edge(cells).IsText(tableHasMarks: false)
        && row.Unreadable is not null;
}
