using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Warns of what was read as part of a matrix, and may not be meant so.</summary>
internal static class Suspicions
{
    public static IEnumerable<string> Of(Matrix matrix, Grid grid, ReadOptions options)
    {
        string?[] found =
        [
            options.ReadsLogs ? null : BlankAmongZeros(grid),
            grid.HasMarks && !options.ReadsLogs ? WeightAmongMarks(matrix, options.Words) : null,
            NumberedPairs(grid),
            RepeatedLabel(matrix.RowLabels),
            RepeatedLabel(matrix.ColumnLabels),
        ];
        return found.OfType<string>();
    }

    /// <summary>In a list, a stray full stop or space makes one more row or column.</summary>
    public static string? NearTwins(IReadOnlyList<string> labels)
    {
        const int WideToPlain = 'Ａ' - 'A';
        static char Narrow(char letter) => letter is >= '！' and <= '～' ? (char)(letter - WideToPlain) : letter;
        static string Core(string label) =>
            string.Concat(label.Where(letter => !char.IsWhiteSpace(letter)).Select(Narrow)).Trim('.', ',', ';', '*');

        string[]? twins = labels.GroupBy(Core).FirstOrDefault(group => group.Count() > 1)?.ToArray();
        return twins is null ? null : $"{Quote(twins[0])} and {Quote(twins[1])} count as two labels.";
    }

    private static string? BlankAmongZeros(Grid grid)
    {
        int first = grid.FirstDataColumn;
        bool HasGap(TableRow row) => row.Filled - (row.First < first ? 1 : 0) < grid.End - first;
        List<TableRow> body = grid.Body;
        return body.Find(HasGap) is { } gappy && body.Exists(row => row.HasZeros)
            ? $"Line {gappy.Line} has a blank cell, which counts as 0, although other cells say 0 or no."
            : null;
    }

    private static string? WeightAmongMarks(Matrix matrix, SourceWords words)
    {
        if (matrix.IsZeroOne)
        {
            return null;
        }

        bool IsWeight(int index) => matrix.At(index) is not { Real: 1, Imaginary: 0 };
        (int i, int j, int index) = matrix.Pattern.Entries().First(entry => IsWeight(entry.Index));
        string row = Quote(matrix.RowLabel(i).ToString());
        string column = Quote(matrix.ColumnLabel(j).ToString());
        return $"The table has marks such as x, but also {matrix.At(index)} for row {row} and column {column}. "
            + "It counts as a weight. Leave out ids and totals with -ExcludeColumn, "
            + $"or name labels with {words.Labels}.";
    }

    /// <summary>Lines such as 1,2,0.5 are also how programs list the entries of a sparse matrix.</summary>
    private static string? NumberedPairs(Grid grid)
    {
        List<TableRow> body = grid.Body;
        if (grid.HasRowLabels == true || grid.Width is not (2 or 3) || body.Count <= grid.Width)
        {
            return null;
        }

        TableLine rows = TableLine.Column(body, grid.Left, hasHeader: false);
        TableLine columns = TableLine.Column(body, grid.Left + 1, hasHeader: false);
        bool HoldsIndices(TableLine line) =>
            line.Cells.All(cell => cell.Natural is not null) && !line.IsBinary && line.HasRepeats;
        bool arePairsDistinct =
            body.DistinctBy(row => (row[rows.Index].Text, row[columns.Index].Text)).Count() == body.Count;
        return HoldsIndices(rows) && HoldsIndices(columns) && arePairsDistinct
            ? "This is read as a grid. If each line has the numbers of a row and a column, add -Format Pairs."
            : null;
    }

    private static string? RepeatedLabel(IReadOnlyList<string>? labels)
    {
        string? repeated = labels?.GroupBy(label => label).FirstOrDefault(group => group.Count() > 1)?.Key;
        return repeated is null
            ? null
            : $"The label {Quote(repeated)} stands more than once, and each counts on its own. "
                + "For a list of pairs, name its columns with -Row and -Column.";
    }
}
