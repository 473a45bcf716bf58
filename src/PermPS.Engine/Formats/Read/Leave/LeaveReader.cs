using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>Reads who is away when from one table, a line at a time.</summary>
internal sealed class LeaveReader
{
    private const int MostLinesShown = 10;

    private static readonly string[] NotGranted =
    [
        "rejected",
        "declined",
        "denied",
        "refused",
        "cancelled",
        "canceled",
        "withdrawn",
    ];

    private readonly TextTable table;
    private readonly LeaveSheet sheet;
    private readonly LeaveList list;
    private readonly List<(string Doubt, long Line)> doubts = [];

    private LeaveReader(TextTable table, LeaveList list, DateOrder? order)
    {
        this.table = table;
        this.list = list;
        sheet = new LeaveSheet(table, list.Team, new DateCells(order));
    }

    /// <summary>Adds the table's leave to the list.</summary>
    /// <param name="order">How to read 03/04/2027, or null if the user has not said.</param>
    public static void Read(
        TextTable table,
        LeaveList list,
        DateOrder? order,
        Action<string> warn,
        Action<string>? say = null
    )
    {
        string? name = Path.GetFileName(table.Path);
        List<string> warnings = table.Interpret(() =>
            new LeaveReader(table, list, order).ReadLines(decision => say?.Invoke(Wording.About(name, decision)))
        );
        warnings.ForEach(warning => warn(Wording.About(name, warning)));
    }

    private static bool HasDigit(TextCell cell) => cell.Text.Any(char.IsDigit);

    /// <summary>A dash, or what a database writes for nothing, stands for a blank.</summary>
    private static bool IsEmpty(TextCell cell) =>
        cell.Text.ToUpperInvariant() is "" or "-" or "–" or "—" or "NULL" or "NA" or "N/A";

    private static bool IncludesWeekend(Period period) =>
        period.First.DayOfWeek == DayOfWeek.Sunday
        || (int)period.First.DayOfWeek + period.Days > (int)DayOfWeek.Saturday;

    /// <returns>The warnings.</returns>
    private List<string> ReadLines(Action<string> say)
    {
        List<DateColumns> periods = DateColumns.Find(sheet);
        List<LeaveColumn> dated = [.. periods.SelectMany(columns => columns.Used)];
        if (dated.Count == 0)
        {
            RefuseUnlessEmpty();
            return table.Rows.Count == 0 ? ["This is empty, so it puts nobody on leave."] : [];
        }

        var person = PersonColumns.Find(sheet, dated);
        RefuseBrokenCells([person.First, .. dated]);
        say($"People are read from column {person.First}, and dates from {LeaveColumn.Listed(dated)}.");
        sheet.Dates.LearnOrder(dated.SelectMany(column => column.Cells));
        foreach (TextRow line in sheet.Lines.Pulsing())
        {
            ReadLine(line, person.In(line), periods);
        }

        return [.. doubts.GroupBy(item => item.Doubt, item => (object)item.Line).Select(Warning)];
    }

    private string Warning(IGrouping<string, object> lines) =>
        $"{lines.Key}: {table.Words.Line} {Wording.Some([.. lines], MostLinesShown)}.";

    /// <summary>A header alone, or a list of names, says that nobody is on leave.</summary>
    private void RefuseUnlessEmpty()
    {
        RefuseBrokenCells([]);
        TextCell? attempt = sheet
            .Lines.OrderByDescending(sheet.NamesSomeone)
            .SelectMany(line => line.Filled)
            .Where(cell => !list.Team.Has(cell.Text) && cell.Line > 0)
            .MaxBy(HasDigit);
        if (attempt is not null)
        {
            throw attempt.Fault(
                $"{DateCells.Complaint(attempt)} No other cell has a date either. "
                    + "Give a person and a date or two on each line, as in Ann,2027-01-31."
            );
        }
    }

    /// <summary>A column that seems empty may be one of last days whose formulas all failed.</summary>
    private void RefuseBrokenCells(List<LeaveColumn> used)
    {
        bool IsIdle(LeaveColumn column) => column.Cells.Count > 0 && !used.Contains(column);
        bool Matters(MatrixInputException cell) =>
            sheet.Lines.Exists(line => line.Line == cell.Line)
            && !sheet.Columns.Exists(column => column.Index == cell.Column - 1 && IsIdle(column));
        if (table.BrokenCells.FirstOrDefault(Matters) is { } broken)
        {
            throw broken;
        }
    }

    private void ReadLine(TextRow line, TextCell who, List<DateColumns> periods)
    {
        List<TextCell> dates = [.. periods.SelectMany(columns => columns.Used, (_, column) => line[column.Index])];
        bool isOfTeam = list.Team.Has(who.Text);
        bool hasDate = dates.Exists(cell => isOfTeam ? !IsEmpty(cell) : sheet.Dates.IsDate(cell.Text));
        if (!hasDate)
        {
            // A name alone has no leave, and words alone are a remark. Anything more may be leave written wrongly.
            if (line.Filled.Count() > 1 || (!isOfTeam && line.Filled.Any(HasDigit)))
            {
                doubts.Add(("Passed over what has no date of leave", line.Line));
            }

            return;
        }

        if (line.Filled.Any(cell => NotGranted.Contains(cell.Text, StringComparer.OrdinalIgnoreCase)))
        {
            doubts.Add(("Passed over leave that was refused or cancelled", line.Line));
            return;
        }

        List<Period> within = [.. periods.SelectMany(columns => PeriodsIn(line, columns)).Where(list.Concerns)];
        if (within.Count == 0)
        {
            RefuseYearFirst(dates);
        }

        foreach (Period period in within)
        {
            list.Add(
                who.IsBlank ? throw who.Fault("This leave has no person. Name one on each line.") : who.Text,
                period
            );
        }
    }

    /// <summary>Leave that misses the rota only because 27-01-05 was read as of 2005 must not be passed over.</summary>
    private void RefuseYearFirst(List<TextCell> dates)
    {
        DateOnly[] days = [.. dates.Select(cell => DateText.WithYearFirst(cell.Text)).OfType<DateOnly>()];
        if (days.Length > 0 && list.Concerns(new Period(days.Min(), days.Max())))
        {
            TextCell cell = dates.First(cell => DateText.WithYearFirst(cell.Text) is not null);
            throw cell.Fault(
                $"{cell.Quoted} could have the year first or last. Write it in full, as in {DateText.Of(days[0])}."
            );
        }
    }

    private List<Period> PeriodsIn(TextRow line, DateColumns columns)
    {
        TextCell start = line[columns.Start.Index];
        TextCell? end = columns.End is { } last && !IsEmpty(line[last.Index]) ? line[last.Index] : null;
        if (IsEmpty(start))
        {
            return end is null ? [] : throw start.Fault($"The leave until {end.Quoted} has no first day.");
        }

        List<Period> periods = sheet.Dates.Read(start);
        if (periods.Exists(period => period.Days < 1))
        {
            throw start.Fault($"{start.Quoted} ends before it starts.");
        }

        if (end is not null)
        {
            return [Between(start, end, endsDayBefore: columns.End!.Kind == LeaveHeading.Back)];
        }

        return columns.Length is { } length && periods is [{ Days: 1 } day]
            ? [Lasting(day, line[length.Index])]
            : periods;
    }

    private Period Between(TextCell start, TextCell end, bool endsDayBefore)
    {
        DateOnly Day(TextCell cell) =>
            sheet.Dates.Read(cell) is [{ Days: 1 } day]
                ? day.First
                : throw cell.Fault($"{cell.Quoted} is more than one day, though the line has a first and a last day.");

        var period = new Period(Day(start), Day(end));
        if (period.Days < 1)
        {
            throw end.Fault($"The leave ends on {end.Quoted}, before it starts on {start.Quoted}.");
        }

        return endsDayBefore && period.Days > 1 ? period with { Last = period.Last.AddDays(-1) } : period;
    }

    private Period Lasting(Period day, TextCell length)
    {
        if (IsEmpty(length))
        {
            return day;
        }

        string[] words = length.Text.Split(' ');
        bool isInDays = words is [_] or [_, ['d' or 'D', ..]];
        if (!isInDays || TagValues.Amount(words[0]) is not { } days)
        {
            throw length.Fault($"{length.Quoted} is no number of days. Give one, or a column with the last day.");
        }

        decimal furtherDays = Math.Clamp(Math.Ceiling(days) - 1, 0, DateOnly.MaxValue.DayNumber - day.First.DayNumber);
        Period period = day with { Last = day.First.AddDays((int)furtherDays) };
        if (period.Days > 1 && IncludesWeekend(period) && list.Concerns(period))
        {
            doubts.Add(("Counted weekends among the days of leave, as no last day is given", length.Line));
        }

        return period;
    }
}
