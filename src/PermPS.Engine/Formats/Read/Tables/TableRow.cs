namespace PermPS.Formats;

/// <summary>What is kept of one row of a table. Columns count from 0.</summary>
internal sealed class TableRow(long line)
{
    public long Line => line;

    /// <summary>The text of each cell, for the first rows and for short ones.</summary>
    public List<string>? Cells { get; private set; } = [];

    /// <summary>Every cell that reads as a number, labels included.</summary>
    public RowValues Values { get; set; } = RowValues.None;

    public int Count { get; private set; }

    /// <summary>How many cells are not blank.</summary>
    public int Filled { get; private set; }

    /// <summary>The first cell that is not blank, which may be a label.</summary>
    public (int Column, string Text) First { get; private set; } = (int.MaxValue, "");

    /// <summary>One past the last cell that is not blank.</summary>
    public int End { get; private set; }

    /// <summary>The earliest cell after the first that is neither number nor mark.</summary>
    public (int Column, string Text)? Unreadable { get; private set; }

    /// <summary>The one after that.</summary>
    public (int Column, string Text)? NextUnreadable { get; private set; }

    public bool HasMarks { get; private set; }

    /// <summary>True when a cell after the first says 0 or no, rather than being blank.</summary>
    public bool HasZeros { get; private set; }

    public string this[int column] => column == First.Column ? First.Text : Cells?.ElementAtOrDefault(column) ?? "";

    public void Add(ReadOnlySpan<char> text, CellKind kind, bool isZero)
    {
        int column = Count++;
        Cells?.Add(text.ToString());
        if (kind == CellKind.Blank)
        {
            return;
        }

        End = Count;
        Filled++;
        if (Filled == 1)
        {
            First = (column, text.ToString());
        }
        else if (kind != CellKind.Text)
        {
            HasMarks |= kind == CellKind.Mark;
            HasZeros |= isZero;
        }
        else if (Unreadable is null)
        {
            Unreadable = (column, text.ToString());
        }
        else
        {
            NextUnreadable ??= (column, text.ToString());
        }
    }

    public void AddDigits(int count, bool hasZeros)
    {
        Count += count;
        End = Count;
        Filled += count;
        HasZeros |= hasZeros;
    }

    public void DropTexts() => Cells = null;

    /// <summary>Forgets the first cell, which makes the words after it the label.</summary>
    public void DropFirst()
    {
        First = Unreadable!.Value;
        Unreadable = NextUnreadable;
        NextUnreadable = null;
        Filled--;
    }
}
