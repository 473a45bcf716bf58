namespace PermPS.Formats;

/// <summary>The rows of a table that make the matrix, and its columns from the first to before the end.</summary>
internal sealed record Extent(List<TableRow> Rows, int First, int End)
{
    public int Width => End - First;

    private bool IsSquare => Rows.Count == Width;

    private int ShorterSide => Math.Min(Rows.Count, Width);

    /// <summary>
    /// Where blank means no, an empty row is someone who can do nothing, and dropping it would change the answer.
    /// </summary>
    public static Extent Choose(Grid grid, Table table)
    {
        var trimmed = new Extent(grid.Body, grid.FirstDataColumn, grid.End);
        Extent padded = WithEmptyLines(grid);
        if (table.Options.KeepEmpty is { } keep)
        {
            return keep ? padded : trimmed;
        }

        if (padded.ShorterSide == trimmed.ShorterSide)
        {
            return trimmed;
        }

        if (!grid.BlankMeansNo)
        {
            if (padded.IsSquare && !trimmed.IsSquare)
            {
                table.Findings.Warn(
                    $"Empty rows or columns are left out, which leaves {trimmed}. "
                        + "Add -KeepEmpty to count them as zeros."
                );
            }

            return trimmed;
        }

        if (padded.IsSquare == trimmed.IsSquare)
        {
            string question =
                $"With its empty rows and columns the matrix is {padded}, and without them {trimmed}. "
                + "Add -KeepEmpty or -KeepEmpty:$false.";
            table.Findings.Ask(new MatrixInputException(question));
        }

        return padded.IsSquare ? padded : trimmed;
    }

    public override string ToString() => $"{Rows.Count} x {Width}";

    /// <summary>A line without a label is no part of a labelled edge, so only the other edges can grow.</summary>
    private static Extent WithEmptyLines(Grid grid)
    {
        bool hasHeader = grid.HasHeader == true;
        bool hasRowLabels = grid.HasRowLabels == true;
        bool CouldBeRow(TableRow row) => row.Count >= grid.End && (!hasHeader || row.Index > grid.Rows[0].Index);
        List<TableRow> rows = hasRowLabels
            ? grid.Body
            : [.. grid.Body.Concat(grid.EmptyRows.Where(CouldBeRow)).OrderBy(row => row.Index)];
        if (hasHeader)
        {
            return new Extent(rows, grid.FirstDataColumn, grid.End);
        }

        int end = rows.Select(row => row.Count).DefaultIfEmpty(grid.End).Min();
        return new Extent(rows, hasRowLabels ? grid.FirstDataColumn : 0, end);
    }
}
