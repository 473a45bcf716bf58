using System.Runtime.InteropServices;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>One row of a table. Columns count from 0, and past the last cell all are blank.</summary>
internal sealed class TableRow
{
    // Both arrays stop where the rest of the row is plain numbers, which keeps a large table small.
    private readonly CellKind[] kinds;
    private readonly string?[] texts;

    private TableRow(int count, CellKind[] kinds, string?[] texts, RowValues values)
    {
        Count = count;
        this.kinds = kinds;
        this.texts = texts;
        Values = values;
        Filled = count - KindBytes.Count((byte)CellKind.Blank);
        int firstListed = KindBytes.IndexOfAnyExcept((byte)CellKind.Blank);
        First = firstListed < 0 ? kinds.Length : firstListed;
        End = count > kinds.Length ? count : KindBytes.LastIndexOfAnyExcept((byte)CellKind.Blank) + 1;
    }

    /// <summary>The line of the source, for messages. Several rows can share one.</summary>
    public long Line { get; private init; }

    /// <summary>How many rows of the table stand above this one.</summary>
    public int Index { get; private init; }

    /// <summary>Every cell that reads as a number, labels included.</summary>
    public RowValues Values { get; }

    public int Count { get; }

    /// <summary>How many cells are not blank.</summary>
    public int Filled { get; }

    /// <summary>The column of the first cell that is not blank, which may be a label.</summary>
    public int First { get; }

    /// <summary>One past the last cell that is not blank.</summary>
    public int End { get; }

    public Cell FirstCell => this[First];

    /// <summary>True for marks after the first cell.</summary>
    public bool HasMarks => Has(CellKind.Mark, First + 1) || Has(CellKind.Answer, First + 1);

    /// <summary>True when a cell after the first says 0 or no, rather than being blank.</summary>
    public bool HasZeros
    {
        get
        {
            int readable = Filled - 1 - From(First + 1).Count((byte)CellKind.Text);
            return readable > Values.Columns.Length - Values.Before(First + 1);
        }
    }

    /// <summary>Null while the columns are still those of the source.</summary>
    private int[]? SourceColumns { get; init; }

    /// <summary>As bytes the kinds can be searched in vectors.</summary>
    private ReadOnlySpan<byte> KindBytes => MemoryMarshal.AsBytes(kinds.AsSpan());

    public Cell this[int column] => new(this, column);

    public IEnumerable<Cell> Cells(int from, int end) => Enumerable.Range(from, end - from).Select(j => this[j]);

    /// <param name="kind">Not <see cref="CellKind.Number"/>.</param>
    public IEnumerable<Cell> CellsOf(CellKind kind, int from) =>
        Has(kind, from) ? Cells(from, kinds.Length).Where(cell => cell.Kind == kind) : [];

    /// <param name="kind">Not <see cref="CellKind.Number"/>.</param>
    public bool Has(CellKind kind, int from) => From(from).Contains((byte)kind);

    public CellKind KindAt(int column)
    {
        if (column < kinds.Length)
        {
            return kinds[column];
        }

        return column < Count ? CellKind.Number : CellKind.Blank;
    }

    public string? TextAt(int column) =>
        KindAt(column) switch
        {
            _ when column < texts.Length && texts[column] is { } kept => kept,
            CellKind.Blank => "",
            CellKind.Mark => CellReader.UsualMark,
            _ => null,
        };

    public int SourceColumn(int column) => column < SourceColumns?.Length ? SourceColumns[column] : column;

    /// <summary>The same row with only these columns, in this order.</summary>
    /// <param name="sourceColumns">Where each of them stands in the source.</param>
    public TableRow Select(int[] columns, int[] sourceColumns, Builder builder)
    {
        foreach (int j in columns.Where(j => j < Count))
        {
            builder.Add(KindAt(j), j < texts.Length ? texts[j] : null, Values.At(j));
        }

        return builder.Take(Line, Index, sourceColumns);
    }

    /// <summary>The same row with a mark for yes in each cell, from a column on, that has one of these texts.</summary>
    public TableRow WithYes(HashSet<string> yes, int from, Builder builder)
    {
        foreach (Cell cell in Cells(0, Count))
        {
            bool meansYes = cell.Column >= from && cell.KeptText is { } text && yes.Contains(text);
            builder.Add(meansYes ? CellKind.Mark : cell.Kind, cell.KeptText, meansYes ? new Entry(1) : cell.Entry);
        }

        return builder.Take(Line, Index, SourceColumns);
    }

    /// <summary>A row of labels that takes this one's place.</summary>
    public TableRow WithLabels(IEnumerable<string> labels)
    {
        var builder = new Builder();
        foreach (string label in labels)
        {
            builder.Add(label == "" ? CellKind.Blank : CellKind.Text, label, default);
        }

        return builder.Take(Line, Index, SourceColumns);
    }

    private ReadOnlySpan<byte> From(int column) => KindBytes[Math.Min(column, kinds.Length)..];

    /// <summary>Gathers one row after another in the same buffers.</summary>
    internal sealed class Builder
    {
        private readonly List<CellKind> kinds = [];
        private readonly List<string?> texts = [];
        private readonly RowValues.Collector values = new();

        public int Count { get; private set; }

        /// <param name="text">May be null for a blank, a plain number or the usual mark.</param>
        public void Add(CellKind kind, string? text, in Entry entry)
        {
            if (kind != CellKind.Number)
            {
                SetAtEnd(kinds, kind, gap: CellKind.Number);
            }

            if (text is not null)
            {
                SetAtEnd(texts, text, gap: null);
            }

            if (kind != CellKind.Blank)
            {
                values.Add(Count, entry);
            }

            Count++;
        }

        /// <param name="text">A delimiter and a digit for each cell.</param>
        /// <returns>False, with nothing added, for any other text.</returns>
        public bool TryAddDigits(ReadOnlySpan<char> text)
        {
            bool areDigits = values.TryAddDigits(text, Count);
            Count += areDigits ? text.Length / 2 : 0;
            return areDigits;
        }

        public TableRow Take(long line, int index, int[]? sourceColumns = null)
        {
            var row = new TableRow(Count, [.. kinds], [.. texts], values.Take())
            {
                Line = line,
                Index = index,
                SourceColumns = sourceColumns,
            };
            kinds.Clear();
            texts.Clear();
            Count = 0;
            return row;
        }

        private void SetAtEnd<T>(List<T> items, T item, T gap)
        {
            while (items.Count < Count)
            {
                items.Add(gap);
            }

            items.Add(item);
        }
    }
}
