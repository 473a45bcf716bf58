using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Finds the rows and columns that the user names, by label or else by number.</summary>
internal static class Exclusions
{
    private const int MostHeadingsShown = 12;

    public static List<TableRow> WithoutRows(List<TableRow> rows, Table table)
    {
        foreach (string name in table.Options.ExcludeRow)
        {
            List<TableRow> named = rows.FindAll(row => HasLabel(row, name, isFirst: row == rows[0]));
            named = named.Count > 0 ? named : rows.FindAll(row => row.Line == NumberText.Natural(name));
            if (named.Count == 0)
            {
                throw new MatrixInputException($"There is no row {Quote(name)} to exclude.");
            }

            named.ForEach(row => table.Findings.ForgetLine(row.Line));
            table.Findings.Say($"Left out the row {Quote(name)}, as asked.");
            rows = [.. rows.Except(named)];
        }

        return rows.Count > 0 || table.Options.ExcludeRow.Count == 0
            ? rows
            : throw new MatrixInputException("-ExcludeRow leaves no row.");
    }

    public static Grid WithoutColumns(Grid grid, Table table)
    {
        Grid narrowed = grid.Rearranged(Columns(grid.Rows, table));
        if (narrowed.Rows.Count == 0)
        {
            throw new MatrixInputException("-ExcludeColumn leaves no column.");
        }

        // Numbers such as 1,2,3 are a header if a heading stands among them.
        bool namesHeading = table.Options.ExcludeColumn.Any(name => IsHeading(grid.Rows, name));
        return namesHeading ? narrowed.WithLabels(grid.HasHeader ?? true, grid.HasRowLabels) : narrowed;
    }

    /// <summary>The columns of -ExcludeColumn.</summary>
    public static HashSet<int> Columns(List<TableRow> rows, Table table)
    {
        var columns = new HashSet<int>();
        foreach (string name in table.Options.ExcludeColumn)
        {
            foreach (int column in FindColumns(rows, name, table.Options))
            {
                columns.Add(column);
                table.Findings.ForgetColumn(rows[0][column].Place);
            }

            table.Findings.Say($"Left out the column {Quote(name)}, as asked.");
        }

        return columns;
    }

    /// <returns>At least one column.</returns>
    public static List<int> FindColumns(List<TableRow> rows, string name, ReadOptions options)
    {
        TableRow header = rows[0];
        List<Cell> cells = [.. header.Cells(0, rows.Max(row => row.End))];
        List<Cell> named = cells.FindAll(cell => Says(cell, name));
        long? number = NumberText.Natural(name);

        // In a first row of data, a 2 is no heading.
        bool isHeader = options.Header ?? (header[0].IsBlank || Headings.IsUsual(header[0].Text));
        if (number is not null && (named.Count == 0 || !isHeader))
        {
            named = cells.FindAll(cell => cell.Place == number);
        }

        if (named.Count == 0)
        {
            IEnumerable<string> known = cells.Take(MostHeadingsShown).Select(cell => Quote(cell.Text));
            string cause = $"There is no column '{name}'. The header has: {string.Join(", ", known)}.";
            throw new MatrixInputException(cause, header.Line);
        }

        return named.ConvertAll(cell => cell.Column);
    }

    public static bool IsHeading(List<TableRow> rows, string name) =>
        rows[0].Cells(0, rows[0].End).Any(cell => cell.Kind != CellKind.Number && Says(cell, name));

    public static bool Says(Cell cell, string name) =>
        cell.Text.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The first row may be a header, in which the same word would label a column.</summary>
    private static bool HasLabel(TableRow row, string name, bool isFirst)
    {
        bool startsWithIt = row.FirstCell.Kind != CellKind.Number && Says(row.FirstCell, name);
        return startsWithIt || (!isFirst && row.CellsOf(CellKind.Text, 0).Any(cell => Says(cell, name)));
    }
}
