using System.Globalization;
using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>The corner of a matrix as a small labelled grid, for the screen.</summary>
internal static class MatrixGrid
{
    private const int MostRows = 12,
        MostWidth = 78,
        LongestCell = 14;

    public static string Of(Matrix matrix)
    {
        int rows = Math.Min(matrix.RowCount, MostRows),
            width = 0;
        var columns = new List<string[]>();
        for (int j = -1; j < matrix.ColumnCount; j++)
        {
            string[] cells =
            [
                j < 0 ? "" : Short(matrix.ColumnLabel(j)),
                .. Enumerable.Range(0, rows).Select(i => j < 0 ? Short(matrix.RowLabel(i)) : Cell(matrix.At(i, j))),
            ];
            int widest = cells.Max(cell => cell.Length);
            if ((width += widest + 2) > MostWidth)
            {
                break;
            }

            columns.Add(Array.ConvertAll(cells, cell => j < 0 ? cell.PadRight(widest) : cell.PadLeft(widest)));
        }

        bool cut = rows < matrix.RowCount || columns.Count <= matrix.ColumnCount;
        string title =
            $"{matrix}, {matrix.NonZeroCount} non-zero{(cut ? $" (showing {rows} x {columns.Count - 1})" : "")}";
        return string.Join(
                '\n',
                Enumerable
                    .Range(0, rows + 1)
                    .Select(line => string.Join("  ", columns.Select(column => column[line])))
                    .Prepend(title)
            )
            .TrimEnd();
    }

    private static string Short(object label) => Wording.Shorten(label, LongestCell);

    private static string Cell(Entry entry) =>
        entry.IsZero ? "."
        : entry.Imaginary != 0 ? entry.Wide.ToString("g3", CultureInfo.InvariantCulture)
        : entry.WideReal.ToString("g6", CultureInfo.InvariantCulture);
}
