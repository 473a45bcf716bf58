using ExcelDataReader;

namespace PermPS.Formats;

/// <summary>A sheet stores a merged value in its first cell only. This copies it to the others.</summary>
internal sealed class MergedCells(CellRange[] ranges)
{
    private readonly ILookup<int, CellRange> byFirstRow = ranges.ToLookup(range => range.FromRow);
    private readonly List<(CellRange Range, string Text)> open = [];

    /// <summary>Must see every row, in order.</summary>
    public void Spread(int row, string[] cells)
    {
        open.RemoveAll(merge => merge.Range.ToRow < row);
        foreach (CellRange range in byFirstRow[row].Where(range => range.FromColumn < cells.Length))
        {
            // An x in merged cells is meant for all of them. A title is not.
            string text = cells[range.FromColumn];
            if (CellReader.KindOf(text) != CellKind.Text)
            {
                open.Add((range, text));
            }
        }

        foreach ((CellRange range, string text) in open)
        {
            cells.AsSpan(range.FromColumn..Math.Min(range.ToColumn + 1, cells.Length)).Fill(text);
        }
    }
}
