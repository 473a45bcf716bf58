using PermPS.Matrices;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Reads a table with an allowed pair on each line: two labels, and perhaps a value.</summary>
internal static class PairTable
{
    /// <summary>True for two columns of words, with at most one more beside them.</summary>
    public static bool Fits(Table table)
    {
        if (table.Options.Format != MatrixFormat.Auto || table.IsSpaced)
        {
            return false;
        }

        List<TableRow> rows = BelowTitles(table);
        return rows.Count > 1
            && rows.TrueForAll(row => row is { First.Column: 0, End: 2 or 3, Cells: not null })
            && rows.TrueForAll(row => CellReader.IsWord(row[1]));
    }

    public static Matrix Read(Table table)
    {
        ReadOptions options = table.Options;
        List<TableRow> rows = BelowTitles(table);
        (int left, int right, int? value) = FindColumns(rows, options);
        bool namesColumns = (options.Row ?? options.Column ?? options.Value) is not null;
        bool hasHeader = namesColumns || (options.Header ?? HasHeader(rows, value));
        var pairs = new PairList(options.CaseSensitive);
        var cells = new CellReader(options.DecimalSeparator);
        foreach (TableRow row in rows.Skip(hasHeader ? 1 : 0))
        {
            Entry entry = value is { } column ? ReadValue(row, column, cells) : new Entry(1);
            pairs.Add(LabelText.Unguard(row[left]), LabelText.Unguard(row[right]), entry, row.Line);
        }

        return pairs.ToMatrix();
    }

    private static List<TableRow> BelowTitles(Table table)
    {
        List<TableRow> rows = table.FilledRows();
        if (table.Options.Column is { } heading)
        {
            int header = rows.FindIndex(row => row.Cells!.Contains(heading, StringComparer.OrdinalIgnoreCase));
            return rows[Math.Max(0, header)..];
        }

        // A padded line with one label is a row that has no pair, and no title.
        return table.Options.Skip is null ? [.. rows.SkipWhile(row => row.Count == 1)] : rows;
    }

    private static (int Left, int Right, int? Value) FindColumns(List<TableRow> rows, ReadOptions options)
    {
        int width = rows.Select(row => row.End).DefaultIfEmpty().Max();
        bool areNamed = options.Column is not null;
        if (width < 2 || (width > 3 && !areNamed))
        {
            throw new MatrixInputException(
                $"A list of pairs needs 2 or 3 columns, but this table has {width}. "
                    + "Name the ones to use with -Row and -Column."
            );
        }

        int? third = !areNamed && width == 3 ? 2 : null;
        TableRow header = rows[0];
        return (
            Find(header, options.Row) ?? 0,
            Find(header, options.Column) ?? 1,
            Find(header, options.Value) ?? third
        );
    }

    private static int? Find(TableRow header, string? name)
    {
        if (name is null)
        {
            return null;
        }

        int column = header.Cells!.FindIndex(cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (column < 0)
        {
            string known = Quote(string.Join(", ", header.Cells));
            throw new MatrixInputException($"There is no column '{name}'. The header has: {known}.", header.Line);
        }

        return column;
    }

    private static Entry ReadValue(TableRow row, int column, CellReader cells) =>
        column < row.Count && cells.Read(row[column], out Entry entry) != CellKind.Text
            ? entry
            : throw new MatrixInputException(NumberText.Fault(row[column]), row.Line, column + 1, row[column]);

    /// <summary>A heading is no number, and does not come again below itself.</summary>
    private static bool HasHeader(List<TableRow> rows, int? value)
    {
        TableRow first = rows[0];
        if (value is { } valueColumn)
        {
            return IsText(first, valueColumn);
        }

        bool recurs = rows.Skip(1).Any(row => row[0] == first[0] || row[1] == first[1]);
        if (!IsText(first, 0) || !IsText(first, 1) || recurs)
        {
            return false;
        }

        bool HeadsNumbers(int column) => rows.Count > 2 && !rows.Skip(1).Any(row => IsText(row, column));
        if (HeadsNumbers(0) || HeadsNumbers(1))
        {
            return true;
        }

        string cause =
            $"This is a list of pairs, and {Quote($"{first[0]}, {first[1]}")} could be its header or its first pair. "
            + "Add -Header or -NoHeader.";
        throw new MatrixInputException(cause, first.Line, 1, first[0]);
    }

    private static bool IsText(TableRow row, int column) => CellReader.KindOf(row[column]) == CellKind.Text;
}
