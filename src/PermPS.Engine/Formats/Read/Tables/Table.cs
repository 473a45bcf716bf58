using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Collects the cells of a text file, a worksheet or a list of objects, before it is known which of them are labels.</summary>
internal sealed class Table(ReadOptions options)
{
    /// <summary>Titles and the header must lie within this many rows.</summary>
    public const int HeadRows = 24;

    /// <summary>Rows up to this length may turn out to be pairs.</summary>
    public const int PairCells = 4;

    private readonly CellText reader = new(options.DecimalSeparator);
    private readonly RowValues.Collector values = new();
    private TableRow row = new(0);
    private long entries;
    private int filledRows;

    public ReadOptions Options => options;

    public List<TableRow> Rows { get; } = [];

    public char UsualDecimal { get; init; } = '.';

    /// <summary>True when blank cells cannot be written, so a header may lack its corner.</summary>
    public bool IsSpaced { get; init; }

    /// <summary>True when the source has a shape of its own, so numbers are never labels.</summary>
    public bool IsArray { get; init; }

    public void BeginRow(long line)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        Limit.Rows.Check(Rows.Count, line);
        EndRow();
        Rows.Add(row = new TableRow(line));
    }

    /// <summary>Most large tables end each row in a long run of single digits, which can go in at once.</summary>
    /// <param name="text">A delimiter and a digit for each cell.</param>
    /// <returns>False, with nothing added, for any other text or while cells are still kept.</returns>
    public bool TryAddDigits(ReadOnlySpan<char> text)
    {
        if (row.Cells is not null || row.Filled == 0 || values.TryAddDigits(text, row.Count) is not { } nonZero)
        {
            return false;
        }

        row.End = row.Count += text.Length / 2;
        row.Filled += text.Length / 2;
        row.HasZeros |= nonZero < text.Length / 2;
        return true;
    }

    public void Add(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        int column = row.Count++;
        row.Cells = column >= PairCells && filledRows > HeadRows && !options.ListsPairs ? null : row.Cells;
        row.Cells?.Add(text.ToString());
        CellKind kind = reader.Read(text, row.Line, column + 1, out Entry entry);
        if (kind == CellKind.Blank)
        {
            return;
        }

        row.End = column + 1;
        values.Add(column, entry);
        if (row.Filled++ == 0)
        {
            row.First = (column, text.ToString());
            filledRows++;
        }
        else if (kind == CellKind.Text)
        {
            row.NextUnreadable ??= row.Unreadable is null ? null : (column, text.ToString());
            row.Unreadable ??= (column, text.ToString());
        }
        else
        {
            row.HasMarks |= kind == CellKind.Mark;
            row.HasZeros |= entry.IsZero;
        }
    }

    public Matrix ToMatrix()
    {
        EndRow();
        if (Rows.Count == 0 || (filledRows == 0 && options.KeepEmpty != true))
        {
            throw new MatrixInputException("There is no table here: every cell is empty.");
        }

        Matrix matrix =
            options.ListsPairs || PairTable.Fits(this) ? PairTable.Read(this) : new GridTable(this).ToMatrix();
        reader.CheckDecimals(UsualDecimal);
        return matrix;
    }

    private void EndRow() => Limit.Entries.Check(entries += (row.Values = values.Take()).Columns.Length, row.Line);
}
