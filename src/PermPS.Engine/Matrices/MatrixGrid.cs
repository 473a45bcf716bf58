using System.Globalization;
using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>The corner of a matrix as a small labelled grid, for the screen.</summary>
internal static class MatrixGrid
{
    // Together these fit a terminal of 80 by 24, with room for several columns.
    private const int MostRows = 12;
    private const int MostWidth = 78;
    private const int LongestLabel = 14;

    private const string Gap = "  ";

    public static string Of(Matrix matrix)
    {
        int shownRows = Math.Min(matrix.RowCount, MostRows);
        List<string[]> columns = ThoseThatFit(TextColumns(matrix, shownRows));
        string title = Title(matrix, shownRows, shownColumns: columns.Count - 1);
        IEnumerable<string> lines = Enumerable
            .Range(0, shownRows + 1)
            .Select(line => string.Join(Gap, columns.Select(column => column[line])));
        return string.Join('\n', [title, .. lines, .. LimitsText.Describe(matrix)]).TrimEnd();
    }

    private static string Title(Matrix matrix, int shownRows, int shownColumns)
    {
        string kind = matrix.Meaning switch
        {
            EntryMeaning.Log => "logarithms",
            EntryMeaning.Cost => "costs",
            _ => "non-zero",
        };
        string title = $"{matrix}, {matrix.NonZeroCount} {kind}";
        bool isCut = shownRows < matrix.RowCount || shownColumns < matrix.ColumnCount;
        return isCut ? $"{title} (showing {shownRows} x {shownColumns})" : title;
    }

    /// <summary>The row labels, then each column under its label. The cells of one column are equally wide.</summary>
    private static IEnumerable<string[]> TextColumns(Matrix matrix, int shownRows)
    {
        IEnumerable<int> rows = Enumerable.Range(0, shownRows);
        string[] labels = ["", .. rows.Select(row => Short(matrix.RowLabel(row)))];
        int labelWidth = labels.Max(label => label.Length);
        yield return Array.ConvertAll(labels, label => label.PadRight(labelWidth));

        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            string[] cells = [Short(matrix.ColumnLabel(column)), .. rows.Select(row => Cell(matrix, row, column))];
            int width = cells.Max(cell => cell.Length);
            yield return Array.ConvertAll(cells, cell => cell.PadLeft(width));
        }
    }

    private static List<string[]> ThoseThatFit(IEnumerable<string[]> columns)
    {
        List<string[]> fitting = [];
        int width = 0;
        foreach (string[] column in columns)
        {
            width += column[0].Length + Gap.Length;
            if (width > MostWidth)
            {
                break;
            }

            fitting.Add(column);
        }

        return fitting;
    }

    private static string Short(object label) => Wording.Shorten(label, LongestLabel);

    private static string Cell(Matrix matrix, int row, int column)
    {
        int k = matrix.Pattern.Find(row, column);
        if (k < 0)
        {
            return ".";
        }

        Entry entry = matrix.AsGiven(k);
        return entry.Imaginary == 0
            ? entry.WideReal.ToString("g6", CultureInfo.InvariantCulture)
            : entry.Wide.ToString("g3", CultureInfo.InvariantCulture);
    }
}
