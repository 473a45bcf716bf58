using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Reads which turns each line of a sheet stands for.</summary>
internal sealed class SheetTurns
{
    private readonly SheetColumn days;
    private readonly DateCells dates;

    public SheetTurns(RotaSheet sheet, DateCells dates, MatchingOptions options)
    {
        days = sheet.Days;
        this.dates = dates;
        bool HasDates(SheetColumn column) => 2 * column.Filled.Count(IsDate) > column.Filled.Count();
        DateColumns = sheet.Others.FindAll(HasDates);
        Ends = DateColumns.Find(column => RotaWords.HeadsLastDays(column.Name))
            ?? DateColumns.Find(column => column.Name == "");
        AreDated = days.Filled.Any(IsDate);
        dates.LearnOrder(days.Filled.Concat(Ends?.Filled ?? []));
        if (options.Order is null)
        {
            RefuseYearFirst();
        }

        // Where each turn ends on the day that the next one starts, that day is the next one's.
        HashSet<string> starts = [.. days.Filled.Select(cell => DayOf(cell.Text))];
        List<int> ended = [.. Enumerable.Range(0, days.Cells.Count).Where(line => Ends?.Cells[line].IsBlank == false)];
        bool HandsOver(int line) =>
            DayOf(Ends!.Cells[line].Text) is var end && end != DayOf(days.Cells[line].Text) && starts.Contains(end);
        bool isInclusive = Rota.LastDayTag.Equals(Ends?.Name, StringComparison.OrdinalIgnoreCase);
        EndsAtHandover = !isInclusive && ended.Count > 0 && 2 * ended.Count(HandsOver) >= ended.Count;
    }

    /// <summary>False where the lines have labels such as Mon.</summary>
    public bool AreDated { get; }

    /// <summary>The other columns that have dates, and so no people.</summary>
    public List<SheetColumn> DateColumns { get; }

    private SheetColumn? Ends { get; }

    private bool EndsAtHandover { get; }

    /// <summary>The turns, and the role where it follows the date, as in "2027-01-04 Primary".</summary>
    public (List<Period> Turns, string? Role) Of(TextCell start, int line)
    {
        if (!dates.IsDate(start.Text) && HasRole(start) is { } role)
        {
            return (dates.Read(start with { Text = start.Text[..^role.Length].Trim() }), role);
        }

        List<Period> turns = dates.Read(start);
        if (Ends?.Cells[line] is { } end && !RotaWords.IsNobody(end.Text) && turns is [var only])
        {
            DateOnly last = dates.Read(end)[^1].Last;
            turns = [only with { Last = EndsAtHandover && last > only.First ? last.AddDays(-1) : last }];
        }

        return turns.Exists(turn => turn.Days < 1)
            ? throw start.Fault($"The turn of {start.Quoted} ends before it starts.")
            : (turns, null);
    }

    /// <summary>True for a cell that says when a turn is.</summary>
    public static bool IsDay(TextCell cell, DateCells dates) =>
        dates.IsDate(cell.Text) || DateCells.Serial(cell.Text) is not null || HasRole(cell) is not null;

    private static string? HasRole(TextCell cell) =>
        DateText.Read(cell.Text) is { Date: not null, Rest: [var start, ..] rest } && char.IsLetter(start)
            ? rest
            : null;

    /// <summary>
    /// A date without its time. It only serves to compare cells, so any order of day and month will do.
    /// </summary>
    private static string DayOf(string text) => text[..^DateText.Read(text).Rest.Length].Trim();

    private static int Span(IEnumerable<DateOnly> some) => some.Max().DayNumber - some.Min().DayNumber;

    private bool IsDate(TextCell cell) => IsDay(cell, dates);

    /// <summary>27-01-04 and 27-01-05 are more likely two days running than two days a year apart.</summary>
    private void RefuseYearFirst()
    {
        List<TextCell> cells = [.. days.Filled.Where(cell => DateText.WithYearFirst(cell.Text) is not null)];
        if (cells.Count == 0 || cells.Count < days.Filled.Count())
        {
            return;
        }

        int asRead = Span(cells.Select(cell => Of(cell, days.Cells.IndexOf(cell)).Turns[0].First));
        if (Span(cells.Select(cell => DateText.WithYearFirst(cell.Text)!.Value)) <= asRead)
        {
            throw cells[0]
                .Fault(
                    $"{cells[0].Quoted} could have the year first. "
                        + "Write the year in full, or add -DayFirst or -MonthFirst."
                );
        }
    }
}
