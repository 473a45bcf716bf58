using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Reads a table with one allowed pair on each line: a row's label, a column's label, and perhaps a value.</summary>
internal static class PairTable
{
    /// <summary>True for two columns of words, with at most one more beside them.</summary>
    public static bool Fits(Table table)
    {
        List<TableRow> rows = table.Rows.FindAll(row => row.Filled > 0);
        rows.RemoveRange(0, TitleCount(rows, table.Options));
        return table.Options.Format == MatrixFormat.Auto
            && !table.IsSpaced
            && rows.Count > 1
            && rows.TrueForAll(row => row.End is 2 or 3 && row.First.Column == 0 && row.Cells is not null)
            && rows.TrueForAll(row => CellText.KindOf(row[1]) == CellKind.Text && !NumberText.IsBroken(row[1]));
    }

    public static Matrix Read(Table table)
    {
        ReadOptions options = table.Options;
        List<TableRow> rows = table.Rows.FindAll(row => row.Filled > 0);
        rows.RemoveRange(
            0,
            options.Column is null
                ? TitleCount(rows, options)
                : Math.Max(
                    0,
                    rows.FindIndex(row => row.Cells!.Contains(options.Column, StringComparer.OrdinalIgnoreCase))
                )
        );
        int width = rows.Select(row => row.End).DefaultIfEmpty().Max();
        if (width < 2 || (width > 3 && options.Column is null))
        {
            throw new MatrixInputException(
                $"A list of pairs needs 2 or 3 columns, but this table has {width}. Name the ones to use with -Row and -Column."
            );
        }

        int Find(string? name, int usual) =>
            name is null ? usual
            : rows[0].Cells!.FindIndex(cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase))
                is >= 0
                    and int found
                ? found
            : throw new MatrixInputException(
                $"There is no column '{name}'. The header has: {MatrixInputException.Quote(string.Join(", ", rows[0].Cells!))}.",
                rows[0].Line
            );

        (int left, int right, int value) = (
            Find(options.Row, 0),
            Find(options.Column, 1),
            Find(options.Value, options.Column is null && width == 3 ? 2 : -1)
        );
        var pairs = new PairList(options.CaseSensitive);
        var cells = new CellText(options.DecimalSeparator);
        foreach (
            TableRow row in rows.Skip(
                (options.Row ?? options.Column ?? options.Value) is not null
                || (options.Header ?? HasHeader(rows, value))
                    ? 1
                    : 0
            )
        )
        {
            Entry entry = new(1);
            if (
                row.Count <= value
                || (value >= 0 && cells.Read(row[value], row.Line, value + 1, out entry) == CellKind.Text)
            )
            {
                throw new MatrixInputException(NumberText.Fault(row[value]), row.Line, value + 1, row[value]);
            }

            pairs.Add(CellText.Unguard(row[left]), CellText.Unguard(row[right]), entry, row.Line);
        }

        return pairs.ToMatrix();
    }

    /// <summary>A padded line with one label is a row that has no pair, and no title.</summary>
    private static int TitleCount(List<TableRow> rows, ReadOptions options) =>
        options.Skip is null ? rows.TakeWhile(row => row.Count == 1).Count() : 0;

    /// <summary>A heading is no number, and does not come again below itself.</summary>
    private static bool HasHeader(List<TableRow> rows, int value)
    {
        bool IsWord(TableRow row, int column) => CellText.KindOf(row[column]) == CellKind.Text;
        bool HeadsNumbers(int column) =>
            IsWord(rows[0], column) && rows.Count > 2 && !rows.Skip(1).Any(row => IsWord(row, column));

        return value >= 0 ? IsWord(rows[0], value)
            : !IsWord(rows[0], 0)
            || !IsWord(rows[0], 1)
            || rows.Skip(1).Any(row => row[0] == rows[0][0] || row[1] == rows[0][1])
                ? false
            : HeadsNumbers(0) || HeadsNumbers(1) ? true
            : throw new MatrixInputException(
                $"This is a list of pairs, and {MatrixInputException.Quote($"{rows[0][0]}, {rows[0][1]}")} could be its header or its first pair. Add -Header or -NoHeader.",
                rows[0].Line,
                1,
                rows[0][0]
            );
    }
}
