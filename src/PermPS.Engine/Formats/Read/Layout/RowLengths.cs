namespace PermPS.Formats;

/// <summary>Refuses a grid whose rows differ in length, and blames the odd one out.</summary>
internal static class RowLengths
{
    public static void Check(Grid grid)
    {
        if (grid.Rows.TrueForAll(row => row.Count >= grid.End))
        {
            return;
        }

        int Length(TableRow row) => Math.Min(row.Count, grid.End);
        int usual = grid.Rows.GroupBy(Length).MaxBy(group => group.Count())!.Key;
        TableRow odd = grid.Rows.First(row => Length(row) != usual);
        string text = string.Join(',', odd.Cells(0, odd.Count).Select(cell => cell.Text));
        string advice = odd == grid.Rows[0] ? $" If it is a title, add -Skip {odd.Line}." : "";
        string cause =
            $"The row {MatrixInputException.Quote(text)} has {odd.Count} cells, but other rows have {usual}.";
        throw new MatrixInputException(cause + advice, odd.Line, Math.Min(odd.Count, usual) + 1, text);
    }
}
