namespace PermPS.Formats;

/// <summary>One row of a <see cref="TextTable"/>. Past its last cell all are blank.</summary>
internal sealed class TextRow(long line, IEnumerable<string> texts)
{
    private readonly TextCell[] cells = [.. texts.Select((text, column) => new TextCell(text.Trim(), line, column))];

    public long Line => line;

    public int Count => cells.Length;

    public IEnumerable<TextCell> Filled => cells.Where(cell => !cell.IsBlank);

    public TextCell this[int column] => column < cells.Length ? cells[column] : new TextCell("", line, column);
}
