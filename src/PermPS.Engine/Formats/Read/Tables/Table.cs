using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>The cells of a text, a worksheet or a list of objects, before it is known which are labels.</summary>
internal sealed class Table(ReadOptions options)
{
    /// <summary>Titles and the header must lie within this many rows.</summary>
    public const int HeadRows = 24;

    /// <summary>Numbers in so many columns keep their text, since they may turn out to be labels.</summary>
    public const int LabelColumns = 5;

    private readonly TableRow.Builder builder = new();
    private long line;
    private long entries;
    private int filledRows;
    private bool keepsAllText;

    public ReadOptions Options => options;

    public CellReader Reader { get; } = new(options);

    public Findings Findings { get; init; } = new(options);

    public List<TableRow> Rows { get; } = [];

    public char UsualDecimal { get; init; } = '.';

    /// <summary>True when blank cells cannot be written, so a header may lack its corner.</summary>
    public bool IsSpaced { get; init; }

    /// <summary>True when the source has a shape of its own, so that only a heading makes numbers labels.</summary>
    public bool IsArray { get; init; }

    /// <summary>True when the source is known to hold a matrix and its labels, and nothing else.</summary>
    public bool IsBare { get; init; }

    public void BeginRow(long sourceLine)
    {
        Pulse.Now();
        SizeCap.Rows.Check(Rows.Count, sourceLine);
        line = sourceLine;
        keepsAllText = filledRows < HeadRows || options.ListsPairs || options.Row is not null || options.HoldsText;
    }

    /// <summary>Most large tables end each row in a long run of single digits, which can go in at once.</summary>
    /// <param name="text">A delimiter and a digit for each cell.</param>
    /// <returns>False, with nothing added, for any other text.</returns>
    public bool TryAddDigits(ReadOnlySpan<char> text) =>
        !options.HoldsText && Reader.ReadsDigitsPlainly && builder.TryAddDigits(text);

    public void Add(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        int column = builder.Count;
        CellKind kind = Reader.Read(text, out Entry entry, out string? kept, line, column + 1);
        bool mayBeLabel = kind switch
        {
            CellKind.Number => keepsAllText || column < LabelColumns,
            _ => kind is CellKind.Text or CellKind.Ratio,
        };
        builder.Add(kind, mayBeLabel ? kept ?? text.ToString() : kept, entry);
    }

    public void EndRow()
    {
        TableRow row = builder.Take(line, Rows.Count);
        Rows.Add(row);
        filledRows += row.Filled > 0 ? 1 : 0;
        entries += row.Values.Columns.Length;
        SizeCap.Entries.Check(entries, line);
    }

    public void AddRow(long sourceLine, IEnumerable<string> cells)
    {
        BeginRow(sourceLine);
        foreach (string cell in cells)
        {
            Add(cell);
        }

        EndRow();
    }

    public List<TableRow> FilledRows() => Rows.FindAll(row => row.Filled > 0);
}
