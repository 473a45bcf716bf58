namespace PermPS.Formats;

/// <summary>A form that has empty and crossed boxes, and no ticks, is ticked by crossing them.</summary>
internal static class CrossedBoxes
{
    /// <summary>This comes before any line is given a role, because totals are checked against the marks.</summary>
    public static List<TableRow> Tick(List<TableRow> rows, Table table)
    {
        if (!table.Reader.HasVariedMarks)
        {
            return rows;
        }

        HashSet<string> marks = [.. rows.SelectMany(row => row.CellsOf(CellKind.Mark, 0)).Select(cell => cell.Text)];
        HashSet<string> crossed = [.. marks.Where(mark => Marks.Bare(mark) is Marks.BoxedCross)];
        bool isTickedByCrossing = marks.Any(mark => Marks.Bare(mark) is Marks.EmptyBox) && !marks.Any(Marks.IsTick);
        var builder = new TableRow.Builder();
        return isTickedByCrossing ? rows.ConvertAll(row => row.WithYes(crossed, 0, builder)) : rows;
    }
}
