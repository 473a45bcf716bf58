using PermPS.Matrices;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Takes a table that has a cell for each entry through the stages of reading.</summary>
internal static class GridReader
{
    private const int ShownLabels = 3;

    /// <param name="rows">None of them is empty.</param>
    public static Matrix Read(List<TableRow> rows, Table table)
    {
        ReadOptions options = table.Options;
        List<TableRow> emptyRows = table.Rows.FindAll(row => row.Filled == 0);
        var grid = new Grid(rows, emptyRows, options.Header, options.RowLabels);
        if (rows.Count == 0)
        {
            return ToMatrix(grid.WithLabels(false, false), table);
        }

        grid = FindTable(grid, table);
        grid = GiveRoles(grid, table);
        return ToMatrix(ReadCells(grid, table), table);
    }

    private static Grid FindTable(Grid grid, Table table)
    {
        grid = SizeLine.Remove(grid, table);
        grid = HeaderRows.Join(grid, Titles.Count(grid.Rows, table), table);
        RowLengths.Check(grid);
        return grid;
    }

    private static Grid GiveRoles(Grid grid, Table table)
    {
        grid = Exclusions.WithoutColumns(grid, table);
        grid = table.IsBare ? grid : TextColumns.SetAside(grid, table);
        grid = LabelGuess.Decide(grid, table);
        return table.IsBare ? grid : NumberLines.SetAside(grid, table);
    }

    private static Grid ReadCells(Grid grid, Table table)
    {
        int first = grid.FirstDataColumn;
        List<TableRow> body = grid.Body;
        IEnumerable<Cell> unreadable = body.SelectMany(row => row.CellsOf(CellKind.Text, first));
        UnreadableCells.Report(
            unreadable,
            cell => table.IsBare ? "" : AdviceOnWord(cell, grid, table.Options.Words),
            table
        );
        if (body.Count == 0 || first >= grid.End)
        {
            Cell label = grid.Rows[0].FirstCell;
            throw label.Fault(
                $"There are labels such as {Quote(label.Text)}, but no numbers. "
                    + "If cells were not split, name the -Delimiter."
            );
        }

        MarkCheck.Check(body.SelectMany(row => row.Cells(first, grid.End)), table);
        return table.Options.BlankMeansYes ? WithYesForBlanks(grid, table) : grid;
    }

    private static Grid WithYesForBlanks(Grid grid, Table table)
    {
        bool hasLabels = grid is { HasHeader: true, HasRowLabels: true };
        if (!hasLabels)
        {
            const string Cause = "A blank can only mean yes between labels of rows and columns, which mark the edges.";
            table.Findings.Ask(new MatrixInputException(Cause, grid.Rows[0].Line));
        }

        var builder = new TableRow.Builder();
        Grid trimmed = hasLabels ? grid.Rearranged([.. Enumerable.Range(grid.End, Margin(grid))]) : grid;
        IEnumerable<TableRow> body = trimmed.Body.Select(row => row.WithYes([""], grid.FirstDataColumn, builder));
        return trimmed.WithRows([.. trimmed.Rows.Take(grid.HasHeader == true ? 1 : 0), .. body]);
    }

    private static int Margin(Grid grid) => grid.Rows.Max(row => row.Count) - grid.End;

    private static string AdviceOnWord(Cell cell, Grid grid, SourceWords words)
    {
        if (cell.Column == grid.Left)
        {
            return $" If this {words.Column} holds labels, add {words.RowLabels}.";
        }

        if (cell.Row == grid.Rows[0])
        {
            return " If this row holds labels, add -Header.";
        }

        TableLine column = TableLine.Column(grid, cell.Column, grid.HasHeader == true);
        bool holdsNoEntries = column.Filled.All(other => other.Kind == CellKind.Text);
        return holdsNoEntries
            ? $" To leave out {column}, add {column.Exclusion}. For a list of pairs or choices, add -Row and -Column."
            : "";
    }

    private static Matrix ToMatrix(Grid grid, Table table)
    {
        Extent extent = Extent.Choose(grid, table);
        Entry WeightAt(int i, int j) => Logarithms.WeightOf(extent.Rows[i][extent.First + j], table);
        Matrix matrix = table.Options.ReadsLogs
            ? MatrixBuilder.From(extent.Rows.Count, extent.Width, WeightAt)
            : RowValues.Join(extent.Rows.ConvertAll(row => row.Values), extent.First, extent.Width);
        matrix.Label(
            grid.HasRowLabels == true ? Labels(extent.Rows.Select(row => row[grid.Left])) : null,
            grid.HasHeader == true ? Labels(grid.Rows[0].Cells(grid.FirstDataColumn, grid.End)) : null
        );
        table.Findings.Say(
            $"Read a grid of {extent}, with {Describe(matrix.RowLabels, "row")} "
                + $"and {Describe(matrix.ColumnLabels, "column")}."
        );
        if (table.Options.Warning is not null)
        {
            Suspicions.Of(matrix, grid, table.Options).ToList().ForEach(table.Findings.Warn);
        }

        return matrix;
    }

    private static string[] Labels(IEnumerable<Cell> cells) => [.. cells.Select(cell => LabelText.Unguard(cell.Text))];

    private static string Describe(IReadOnlyList<string>? labels, string edge)
    {
        if (labels is null)
        {
            return $"no {edge} labels";
        }

        string shown = string.Join(", ", labels.Take(ShownLabels).Select(label => Quote(label)));
        return $"the {edge} labels {shown}{(labels.Count > ShownLabels ? ", ..." : "")}";
    }
}
