namespace PermPS.Formats;

/// <summary>The cells of a grid that says yes or no to each pair.</summary>
internal static class GridMarks
{
    /// <summary>True when most of the filled cells are marks. 0 and 1 are none beside other numbers.</summary>
    public static bool AreIn(List<TextCell> cells)
    {
        List<TextCell> filled = cells.FindAll(cell => !RotaWords.IsOff(cell.Text));
        bool hasOtherNumbers = filled.Exists(cell => NumberText.Natural(cell.Text) > 1);
        int marks = filled.Count(cell => Marks.Find(cell.Text) is not null || (IsBit(cell) && !hasOtherNumbers));
        if (2 * marks <= filled.Count)
        {
            return false;
        }

        if (!filled.Exists(IsYes) && filled.Find(cell => Marks.IsCross(cell.Text)) is { } cross)
        {
            throw cross.Fault($"{cross.Quoted} could mean yes or no. Mark each pair with an x.");
        }

        return true;
    }

    /// <exception cref="MatrixInputException">The cell is neither yes nor no.</exception>
    public static bool IsYes(TextCell cell)
    {
        if (IsBit(cell) || RotaWords.IsOff(cell.Text))
        {
            return cell.Text == "1";
        }

        return Marks.Find(cell.Text)?.IsYes
            ?? throw cell.Fault($"{cell.Quoted} is neither yes nor no, though the other cells are marks.");
    }

    private static bool IsBit(TextCell cell) => cell.Text is "0" or "1";
}
