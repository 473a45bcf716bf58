namespace PermPS.Formats;

/// <summary>Makes one header, as wide as the rows below it, of what stands between the titles and the data.</summary>
internal static class HeaderRows
{
    /// <summary>A poll has month, day and time, and pandas adds a line for the name of its index.</summary>
    private const int MostRows = 4;

    /// <param name="titles">How many rows seem to stand above the table.</param>
    public static Grid Join(Grid whole, int titles, Table table)
    {
        if (titles > 0)
        {
            table.Findings.Say($"The table starts on line {whole.Rows[titles].Line}, below a title.");
        }

        Grid grid = whole.WithRows(whole.Rows[titles..]);
        if (grid.HasHeader == false || grid.Rows.Count < 2)
        {
            return grid;
        }

        if (LacksCorner(grid, table))
        {
            TableRow header = grid.Rows[0];
            TableRow padded = header.WithLabels(header.Cells(0, header.Count).Select(cell => cell.Text).Prepend(""));
            return grid.WithRows([padded, .. grid.Rows.Skip(1)]).WithLabels(true, true);
        }

        bool mayStack = !table.IsBare && !table.IsArray && !table.IsSpaced && table.Options.Words == SourceWords.File;
        return mayStack ? Stack(grid, whole.Rows[..titles], table.Findings) : grid;
    }

    /// <summary>R, and pandas between spaces, write no cell above the row labels.</summary>
    private static bool LacksCorner(Grid grid, Table table)
    {
        TableRow first = grid.Rows[0];
        bool isOneShort = first.Count == grid.End - 1 && first.Filled == grid.End - 1;
        if (grid.HasRowLabels == false || !isOneShort || grid.Rows.Skip(1).Any(row => row.Count < grid.End))
        {
            return false;
        }

        bool ratiosAreLabels = !grid.HasInside(CellKind.Ratio);
        var header = new Edge([.. first.Cells(0, first.Count)], !grid.HasInside(CellKind.Answer), ratiosAreLabels);
        bool isNumberedByPandas = table.IsSpaced && first.Count > 2 && header.CountsFromZero;
        return grid.HasHeader == true || header.IsText(grid.HasMarks) || isNumberedByPandas;
    }

    private static Grid Stack(Grid grid, List<TableRow> titles, Findings findings)
    {
        int count = 1;
        while (count < Math.Min(MostRows, grid.Rows.Count - 1) && Continues(grid, count))
        {
            count++;
        }

        List<TableRow> stack = grid.Rows[..count];

        // A row such as ",Mon,,Tue," passes for a title, but may be what tells the labels below it apart.
        bool isHeader = count > 1 || HoldsOnlyWords(stack[0], grid);
        while (
            isHeader && HasRepeats(Labels(stack, grid)) && titles is [.. var higher, var last] && last.First > grid.Left
        )
        {
            stack.Insert(0, last);
            titles = higher;
        }

        if (stack.Count == 1)
        {
            return grid;
        }

        findings.Say($"Lines {stack[0].Line} to {stack[^1].Line} make the header.");
        string corner = stack.Select(row => row[grid.Left].Text).LastOrDefault(text => text != "", "");
        TableRow header = stack[^1].WithLabels([.. Enumerable.Repeat("", grid.Left), corner, .. Labels(stack, grid)]);
        return grid.WithRows([header, .. grid.Rows.Skip(count)]).WithLabels(true, grid.HasRowLabels);
    }

    /// <summary>True when this row belongs to the header, as those above it do.</summary>
    private static bool Continues(Grid grid, int index)
    {
        TableRow upper = grid.Rows[index - 1];
        TableRow row = grid.Rows[index];
        TableRow next = grid.Rows[index + 1];
        Cell corner = row[grid.Left];
        bool upperIsHeader = index > 1 || HoldsOnlyWords(upper, grid) || upper[grid.Left].IsBlank;
        bool cornerIsHeading = Headings.IsUsual(corner.Text) && !Headings.IsUsual(next[grid.Left].Text);
        if (!upperIsHeader || row.Count < grid.End || upper.Count < grid.End)
        {
            return false;
        }

        if (row.End == grid.Left + 1)
        {
            // pandas gives the name of its index a line of its own.
            return cornerIsHeading && (index > 1 || upper[grid.Left].IsBlank);
        }

        bool isBlankAboveLabels = corner.IsBlank && !next[grid.Left].IsBlank;
        if (!HoldsOnlyWords(row, grid))
        {
            bool standsApart = isBlankAboveLabels || (cornerIsHeading && upper[grid.Left].IsBlank);
            return standsApart && HoldsOnlyWords(upper, grid) && HoldsDayNumbers(row, next, grid);
        }

        // In a table of unknown words, or a list, the first row of data would look the same.
        bool isAboveData = grid.Rows.Skip(index + 1).Take(MostRows).Any(below => !HoldsOnlyWords(below, grid));
        bool isMergedCorner = corner.Text == upper[grid.Left].Text;
        bool isFull = row.Filled >= grid.Width - 1;
        bool isDistinct = !HasRepeats(Texts(row, grid));
        bool upperSpans = upper.Filled < grid.Width - 1 || HasRepeats(Texts(upper, grid));
        bool refinesUpper = cornerIsHeading
            ? upperSpans || (isDistinct && upper[grid.Left].IsBlank)
            : upperSpans && isDistinct;
        return isAboveData && (corner.IsBlank || isMergedCorner || (isFull && refinesUpper));
    }

    private static IEnumerable<Cell> BesideCorner(TableRow row, Grid grid) => row.Cells(grid.Left + 1, grid.End);

    private static string[] Texts(TableRow row, Grid grid) => [.. BesideCorner(row, grid).Select(cell => cell.Text)];

    private static bool HoldsOnlyWords(TableRow row, Grid grid) =>
        row.End > grid.Left + 1
        && BesideCorner(row, grid).All(cell => cell.IsBlank || (cell.IsWord && !Marks.IsHedge(cell.Text)));

    private static bool HoldsDayNumbers(TableRow row, TableRow next, Grid grid)
    {
        List<Cell> cells = [.. BesideCorner(row, grid)];
        bool areNumbers = cells.TrueForAll(cell => cell.Natural > 0 || cell.Kind == CellKind.Ratio);
        bool areDistinct = cells.Count > 1 && !HasRepeats(Texts(row, grid));
        return areNumbers && areDistinct && BesideCorner(next, grid).All(cell => cell.IsBinary);
    }

    private static bool HasRepeats(string[] labels) => labels.Distinct().Count() < labels.Length;

    /// <summary>A label in an upper row reaches right, over the columns that have a label in the lowest.</summary>
    private static string[] Labels(List<TableRow> stack, Grid grid)
    {
        TableRow lowest = stack.FindLast(row => row.End > grid.Left + 1)!;
        string[] reaching = [.. stack.Select(_ => "")];
        var labels = new List<string>();
        foreach (Cell below in BesideCorner(lowest, grid))
        {
            bool standsAlone = below.IsBlank || Headings.NamesAside(below.Text);
            for (int r = 0; r < stack.Count; r++)
            {
                Cell cell = stack[r][below.Column];
                reaching[r] = cell.IsBlank && !standsAlone ? reaching[r] : cell.Text;
            }

            labels.Add(string.Join(' ', reaching.Where(part => part != "").Distinct()));
        }

        return [.. labels];
    }
}
