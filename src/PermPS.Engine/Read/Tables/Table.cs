using PermPS.Matrices;

namespace PermPS.Read;

/// <summary>What is kept of one row of a table. Columns count from 0.</summary>
internal sealed class TableRow(long line, bool keepsCells)
{
    public long Line => line;

    /// <summary>The text of each cell, for the first rows and for short ones.</summary>
    public List<string>? Cells { get; set; } = keepsCells ? [] : null;

    public int Count { get; set; }

    /// <summary>How many cells are not blank.</summary>
    public int Filled { get; set; }

    /// <summary>The first cell that is not blank, which may be a label.</summary>
    public (int Column, string Text) First { get; set; } = (int.MaxValue, "");

    /// <summary>One past the last cell that is not blank.</summary>
    public int End { get; set; }

    /// <summary>The earliest cell after the first that is neither number nor mark.</summary>
    public (int Column, string Text)? Unreadable { get; set; }

    /// <summary>The one after that.</summary>
    public (int Column, string Text)? NextUnreadable { get; set; }

    public bool HasMarks { get; set; }

    /// <summary>True when a cell after the first says 0 or no, rather than being blank.</summary>
    public bool HasZeros { get; set; }

    public string this[int column] => column == First.Column ? First.Text : Cells?.ElementAtOrDefault(column) ?? "";

    /// <summary>Forgets the first cell, which makes the words after it the label.</summary>
    public void DropFirst() => (First, Unreadable, NextUnreadable, Filled) = (Unreadable!.Value, NextUnreadable, null, Filled - 1);
}

/// <summary>Collects the cells of a text file, a worksheet or a list of objects, before it is known which of them are labels.</summary>
internal sealed class Table(ReadOptions options)
{
    /// <summary>Titles and the header must lie within this many rows.</summary>
    public const int HeadRows = 24;

    /// <summary>Rows up to this length may turn out to be pairs.</summary>
    private const int PairCells = 4;

    private readonly CellText reader = new(options.DecimalSeparator);
    private TableRow row = null!;
    private int filledRows;

    public ReadOptions Options => options;

    public List<TableRow> Rows { get; } = [];

    /// <summary>Every cell that reads as a number, by its place in the table.</summary>
    public MatrixBuilder Values { get; } = new();

    public char UsualDecimal { get; init; } = '.';

    /// <summary>True when blank cells cannot be written, so a header may lack its corner.</summary>
    public bool IsSpaced { get; init; }

    /// <summary>True when the source has a shape of its own, so numbers are never labels.</summary>
    public bool IsArray { get; init; }

    public void BeginRow(long line)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        Limit.Rows.Check(Rows.Count, line);
        Limit.Entries.Check(Values.Count, line);
        Rows.Add(row = new TableRow(line, keepsCells: true));
    }

    public void Add(ReadOnlySpan<char> text)
    {
        int column = row.Count++;
        if (row.Cells is not null)
        {
            Keep(text, column);
        }

        Entry entry;
        CellKind kind = CellKind.Number;
        if (text.Length == 1 && char.IsAsciiDigit(text[0]))
        {
            entry = new Entry(text[0] - '0');
        }
        else if ((kind = reader.Read(text = text.Trim(), row.Line, column + 1, out entry)) == CellKind.Blank)
        {
            return;
        }

        row.End = column + 1;
        Values.Add(Rows.Count - 1, column, entry);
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
        if (Rows.Count == 0 || (filledRows == 0 && options.KeepEmpty != true))
        {
            throw new MatrixInputException("There is no table here: every cell is empty.");
        }

        Matrix matrix = options.ListsPairs || PairTable.Fits(this) ? PairTable.Read(this) : new GridTable(this).ToMatrix();
        reader.CheckDecimals(UsualDecimal);
        return matrix;
    }

    private void Keep(ReadOnlySpan<char> text, int column)
    {
        if (column >= PairCells && filledRows > HeadRows && !options.ListsPairs)
        {
            row.Cells = null;
        }
        else
        {
            row.Cells!.Add(text.Trim().ToString());
        }
    }
}
