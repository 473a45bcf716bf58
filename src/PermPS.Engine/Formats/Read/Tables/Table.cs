using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>The cells of a text, a worksheet or a list of objects, before it is known which are labels.</summary>
internal sealed class Table(ReadOptions options)
{
    /// <summary>Titles and the header must lie within this many rows.</summary>
    public const int HeadRows = 24;

    /// <summary>Rows up to this length may turn out to be pairs.</summary>
    public const int PairCells = 4;

    private readonly CellReader reader = new(options.DecimalSeparator);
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
        row = new TableRow(line);
        Rows.Add(row);
    }

    public void AddRow(long line, IEnumerable<string> cells)
    {
        BeginRow(line);
        foreach (string cell in cells)
        {
            Add(cell);
        }
    }

    /// <summary>Most large tables end each row in a long run of single digits, which can go in at once.</summary>
    /// <param name="text">A delimiter and a digit for each cell.</param>
    /// <returns>False, with nothing added, for any other text or while cells are still kept.</returns>
    public bool TryAddDigits(ReadOnlySpan<char> text)
    {
        bool needsText = row.Cells is not null || row.Filled == 0;
        if (needsText || values.TryAddDigits(text, row.Count) is not { } nonZero)
        {
            return false;
        }

        int count = text.Length / 2;
        row.AddDigits(count, hasZeros: nonZero < count);
        return true;
    }

    public void Add(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        int column = row.Count;
        bool mayNeedText = column < PairCells || filledRows <= HeadRows || options.ListsPairs;
        if (!mayNeedText)
        {
            row.DropTexts();
        }

        CellKind kind = reader.Read(text, out Entry entry, row.Line, column + 1);
        if (kind != CellKind.Blank)
        {
            filledRows += row.Filled == 0 ? 1 : 0;
            values.Add(column, entry);
        }

        row.Add(text, kind, entry.IsZero);
    }

    public List<TableRow> FilledRows() => Rows.FindAll(each => each.Filled > 0);

    public Matrix ToMatrix()
    {
        EndRow();
        if (Rows.Count == 0 || (filledRows == 0 && options.KeepEmpty != true))
        {
            throw new MatrixInputException("There is no table here: every cell is empty.");
        }

        bool listsPairs = options.ListsPairs || PairTable.Fits(this);
        Matrix matrix = listsPairs ? PairTable.Read(this) : new GridTable(this).ToMatrix();
        reader.CheckDecimals(UsualDecimal);
        return matrix;
    }

    private void EndRow()
    {
        row.Values = values.Take();
        entries += row.Values.Columns.Length;
        Limit.Entries.Check(entries, row.Line);
    }
}
