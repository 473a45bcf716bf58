using PermPS.Numerics;

namespace PermPS.Report;

/// <summary>One assignment as a table, with each row's and each column's number of partners.</summary>
internal static class AssignmentGrid
{
    /// <summary>A wider matrix is no longer readable as a grid, so each row then lists its partners.</summary>
    private const int MostColumns = 120;

    public static void Add(HtmlPage page, IReadOnlyList<MatrixPair> pairs)
    {
        Matrix matrix = pairs[0].Matrix;
        ILookup<int, int> partners = pairs.Pulsing().ToLookup(pair => pair.RowIndex, pair => pair.ColumnIndex);
        IEnumerable<int> rows = Enumerable.Range(0, matrix.RowCount);
        if (matrix.ColumnCount > MostColumns)
        {
            page.Table(["Row", "Load", "Columns"], rows.Select(ListRow));
            return;
        }

        int[] columns = [.. Enumerable.Range(0, matrix.ColumnCount)];
        ILookup<int, MatrixPair> inColumn = pairs.ToLookup(pair => pair.ColumnIndex);
        object?[] columnLoads = ["Load", pairs.Count, .. columns.Select(column => inColumn[column].Count())];
        page.Grid(
            ["", "Load", .. columns.Select(column => $"{matrix.ColumnLabel(column)}")],
            rows.Select(GridRow).Append(columnLoads)
        );

        object?[] ListRow(int row) =>
            [matrix.RowLabel(row), partners[row].Count(), string.Join(", ", partners[row].Select(matrix.ColumnLabel))];

        object?[] GridRow(int row) =>
            [matrix.RowLabel(row), partners[row].Count(), .. columns.Select(column => Mark(row, column))];

        string Mark(int row, int column)
        {
            if (partners[row].Contains(column))
            {
                return "■";
            }

            return matrix.Pattern.Find(row, column) >= 0 ? "·" : "";
        }
    }
}
