namespace PermPS.Formats;

/// <summary>What is kept of one row of a table. Columns count from 0.</summary>
internal sealed class TableRow(long line)
{
    public long Line => line;

    /// <summary>The text of each cell, for the first rows and for short ones.</summary>
    public List<string>? Cells { get; set; } = [];

    /// <summary>Every cell that reads as a number, labels included.</summary>
    public RowValues Values { get; set; } = RowValues.None;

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
    public void DropFirst() =>
        (First, Unreadable, NextUnreadable, Filled) = (Unreadable!.Value, NextUnreadable, null, Filled - 1);
}
