using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>
/// Reads the dates in the cells of one table. Whether 03/04/2027 has its day first is settled by the user, or else by
/// the table's other dates, if they all agree.
/// </summary>
/// <param name="given">Null when the user has not said.</param>
internal sealed class DateCells(DateOrder? given)
{
    // A spreadsheet's numbers for the first days of 2000 and 2100.
    private const int FirstSerial = 36526;
    private const int LastSerial = 73051;

    private readonly Dictionary<string, Readings> known = [];
    private DateOrder? order = given;

    public bool IsDate(string text) => Of(text) is not { DayFirst: null, MonthFirst: null };

    /// <summary>What is wrong with a text that is no date, as a sentence.</summary>
    public static string Complaint(TextCell cell)
    {
        DateFault fault = DateText.Read(cell.Text).Fault;
        bool startsWell = fault is DateFault.None or DateFault.Ambiguous;
        return $"{cell.Quoted} {(startsWell ? "is neither a date nor a range of dates" : DateText.Complaint(fault))}.";
    }

    /// <summary>Looks for dates such as 25/04/2027, which can be read only one way.</summary>
    public void LearnOrder(IEnumerable<TextCell> cells)
    {
        DateOrder[] shown = [.. cells.Select(cell => Of(cell.Text).ShownOrder).OfType<DateOrder>().Distinct()];
        order ??= shown is [var only] ? only : null;
    }

    /// <summary>Reads a cell that is known to stand for dates.</summary>
    /// <exception cref="MatrixInputException">It holds no date, or one that could be either of two.</exception>
    public List<Period> Read(TextCell cell)
    {
        if (!IsDate(cell.Text))
        {
            return Serial(cell.Text) is { } day
                ? [new Period(day, day)]
                : throw cell.Fault($"{Complaint(cell)} Write dates as 2027-01-31.");
        }

        Readings readings = Of(cell.Text);
        if (order is not null)
        {
            return (order == DateOrder.DayFirst ? readings.DayFirst : readings.MonthFirst)
                ?? throw cell.Fault($"{cell.Quoted} is no day of the calendar with -{order}.");
        }

        if (readings is { DayFirst: { } one, MonthFirst: { } other } && !one.SequenceEqual(other))
        {
            return PeriodText.Read(cell.Text, order: null) ?? throw cell.Fault($"{cell.Quoted} {Doubt(one, other)}");
        }

        return readings.DayFirst ?? readings.MonthFirst!;
    }

    /// <summary>A spreadsheet saves a date as a number of days once the cell has lost its format.</summary>
    public static DateOnly? Serial(string text) =>
        NumberText.Natural(text) is >= FirstSerial and < LastSerial and long serial
            ? DateOnly.FromDateTime(DateTime.FromOADate(serial))
            : null;

    private static string Doubt(List<Period> dayFirst, List<Period> monthFirst)
    {
        (DateOnly one, DateOnly other) = Ends(dayFirst).Zip(Ends(monthFirst)).First(days => days.First != days.Second);
        return FormattableString.Invariant($"could be {one:d MMMM} or {other:MMMM d}. Add -DayFirst or -MonthFirst.");
    }

    private static IEnumerable<DateOnly> Ends(List<Period> periods) =>
        periods.SelectMany(period => new[] { period.First, period.Last });

    private Readings Of(string text)
    {
        if (!known.TryGetValue(text, out Readings? readings))
        {
            Pulse.Count(text.Length);
            readings = new Readings(
                PeriodText.Read(text, DateOrder.DayFirst),
                PeriodText.Read(text, DateOrder.MonthFirst)
            );
            known.Add(text, readings);
        }

        return readings;
    }

    private sealed record Readings(List<Period>? DayFirst, List<Period>? MonthFirst)
    {
        /// <summary>Null when the text fits both orders, or neither.</summary>
        public DateOrder? ShownOrder =>
            (DayFirst, MonthFirst) switch
            {
                (not null, null) => DateOrder.DayFirst,
                (null, not null) => DateOrder.MonthFirst,
                _ => null,
            };
    }
}
