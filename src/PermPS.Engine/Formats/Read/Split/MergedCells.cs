using ExcelDataReader;

namespace PermPS.Formats;

/// <summary>A sheet stores a merged value in its first cell only. This copies it to the others.</summary>
internal sealed class MergedCells(CellRange[] ranges)
{
    private readonly ILookup<int, CellRange> byFirstRow = ranges.ToLookup(range => range.FromRow);
    private readonly List<Merge> open = [];

    /// <summary>Must see every row, in order.</summary>
    public void Spread(int row, string[] cells)
    {
        open.RemoveAll(merge => merge.LastRow < row);
        foreach (CellRange range in byFirstRow[row].Where(range => range.FromColumn < cells.Length))
        {
            // An x is meant for all of its cells. Text only goes down, so that a title does not become a header.
            string text = cells[range.FromColumn];
            int lastColumn = CellReader.KindOf(text) == CellKind.Text ? range.FromColumn : range.ToColumn;
            open.Add(new Merge(text, range.FromColumn..Math.Min(lastColumn + 1, cells.Length), range.ToRow));
        }

        foreach (Merge merge in open)
        {
            cells.AsSpan(merge.Columns).Fill(merge.Text);
        }
    }

    private sealed record Merge(string Text, Range Columns, int LastRow);
}
