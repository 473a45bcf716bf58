using System.Globalization;
using PermPS.Matrices;

namespace PermPS.Report;

/// <summary>
/// An assignment of people to dated shifts as a calendar, with each person's totals by role and weekend.
/// </summary>
internal sealed class RotaCalendar
{
    private const int DaysOfWeek = 7;

    /// <summary>Days go by their numbers, of which 0 is a Monday.</summary>
    private const int Saturday = 5;

    /// <summary>With more roles than this the totals would no longer fit the page, so they are not split.</summary>
    private const int MostRoles = 12;

    private static readonly string[] Weekdays = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

    private readonly LineTags shifts;
    private readonly LineTags people;
    private readonly ILookup<int, int> peopleOfShift;
    private readonly ILookup<int, int> shiftsOfPerson;

    public RotaCalendar(IReadOnlyList<MatrixPair> pairs, Side dated)
    {
        shifts = pairs[0].Matrix.TagsOf(dated);
        people = pairs[0].Matrix.TagsOf(dated.Other());
        peopleOfShift = pairs.PartnersByLine(dated);
        shiftsOfPerson = pairs.PartnersByLine(dated.Other());
    }

    private IEnumerable<int> Shifts => Enumerable.Range(0, shifts.Count);

    /// <returns>The side whose lines all have dates, the columns for choice. Null if there is none.</returns>
    public static Side? DatedSide(Matrix matrix)
    {
        bool IsDated(Side side) => Array.TrueForAll(matrix.TagsOf(side).Readings, each => each.Date is not null);
        return IsDated(Side.Columns) ? Side.Columns
            : IsDated(Side.Rows) ? Side.Rows
            : null;
    }

    public void AddTo(HtmlPage page)
    {
        ILookup<int, int> shiftsOfDay = Shifts.ToLookup(FirstDayOf);
        IEnumerable<int> mondays = shiftsOfDay.Select(day => day.Key - day.Key % DaysOfWeek).Distinct().Order();
        page.Calendar(["Week", .. Weekdays], mondays.Select(Week));

        string[] roles =
        [
            .. Shifts.Select(RoleOf).Where(role => role != "").Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        roles = roles.Length <= MostRoles ? roles : [];
        page.Table(
            ["Person", "Total", .. roles, "Weekend"],
            Enumerable.Range(0, people.Count).Select(person => Totals(person, roles))
        );

        object?[] Week(int monday) =>
            [
                DateTags.ValueOf(DateTags.Week, DateOnly.FromDayNumber(monday)),
                .. Enumerable.Range(monday, DaysOfWeek).Select(day => Day(day, [.. shiftsOfDay[day]])),
            ];
    }

    private static string DayText(int day) =>
        DateOnly.FromDayNumber(day).ToString("d MMM", CultureInfo.InvariantCulture);

    private DayCell? Day(int day, int[] itsShifts)
    {
        if (itsShifts.Length == 0)
        {
            return null;
        }

        int last = itsShifts.Max(LastDayOf);
        string heading = last > day ? $"{DayText(day)} to {DayText(last)}" : DayText(day);
        return new DayCell(heading, Array.ConvertAll(itsShifts, shift => (RoleOf(shift), Staff(shift))));
    }

    private string Staff(int shift) =>
        peopleOfShift.Contains(shift) ? string.Join(", ", peopleOfShift[shift].Select(people.Label)) : "nobody";

    private object?[] Totals(int person, string[] roles)
    {
        int[] own = [.. shiftsOfPerson[person]];
        int InRole(string role) => own.Count(shift => RoleOf(shift).Equals(role, StringComparison.OrdinalIgnoreCase));
        return [people.Label(person), own.Length, .. roles.Select(InRole), own.Count(HasWeekendDay)];
    }

    /// <summary>Without a tag, what follows the date in a label tells the shifts of one day apart.</summary>
    private string RoleOf(int shift) => shifts.TryGet(shift, Rota.RoleTag) ?? shifts.Readings[shift].Rest;

    private int FirstDayOf(int shift) => shifts.DateOf(shift)!.Value.DayNumber;

    private int LastDayOf(int shift)
    {
        DateOnly? last = shifts.TryGet(shift, Rota.LastDayTag) is { } text ? DateText.Read(text).Date : null;
        return Math.Max(FirstDayOf(shift), last?.DayNumber ?? 0);
    }

    private bool HasWeekendDay(int shift) =>
        FirstDayOf(shift) % DaysOfWeek + (LastDayOf(shift) - FirstDayOf(shift)) >= Saturday;
}
