using System.Globalization;

namespace PermPS.Matrices;

/// <summary>The tags that a line with a date has unasked.</summary>
internal static class DateTags
{
    public const string Date = "Date";
    public const string Week = "Week";
    public const string Month = "Month";
    public const string Weekday = "Weekday";
    public const string Weekend = "Weekend";

    private const int ShortestWeekday = 2;

    public static IReadOnlyList<string> Names { get; } = [Date, Week, Month, Weekday, Weekend];

    /// <returns>The name as it is spelled here, or null for another tag.</returns>
    public static string? Named(string name) =>
        Names.FirstOrDefault(known => known.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>As in 2027-01-04, 2027-W01, 2027-01, Monday and False.</summary>
    public static string ValueOf(string tag, DateOnly date) =>
        tag switch
        {
            Date => DateText.Of(date),
            Week => FormattableString.Invariant($"{ISOWeek.GetYear(Midnight(date))}-W{WeekNumber(date):00}"),
            Month => date.ToString("yyyy-MM", CultureInfo.InvariantCulture),
            Weekday => $"{date.DayOfWeek}",
            _ => $"{date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday}",
        };

    /// <summary>The dates that another spelling of a value means: Sat, March, the week 7, or 4 Jan 2027.</summary>
    /// <returns>Null where it is no such spelling.</returns>
    public static Func<DateOnly, bool>? Meaning(string tag, string value)
    {
        bool isNumber = int.TryParse(value.TrimStart('W', 'w'), CultureInfo.InvariantCulture, out int number);
        return tag switch
        {
            Date when DateText.Read(value) is { Date: { } day, Rest: "" } => date => date == day,
            Week when isNumber => date => WeekNumber(date) == number,
            Month when (isNumber ? number : DateText.MonthNamed(value)) is { } month => date => date.Month == month,
            Weekday when WeekdayNamed(value) is { } weekday => date => date.DayOfWeek == weekday,
            _ => null,
        };
    }

    private static DayOfWeek? WeekdayNamed(string word) =>
        Enum.GetValues<DayOfWeek>()
            .Where(day => word.Length >= ShortestWeekday)
            .Where(day => $"{day}".StartsWith(word, StringComparison.OrdinalIgnoreCase))
            .Cast<DayOfWeek?>()
            .FirstOrDefault();

    private static int WeekNumber(DateOnly date) => ISOWeek.GetWeekOfYear(Midnight(date));

    private static DateTime Midnight(DateOnly date) => date.ToDateTime(TimeOnly.MinValue);
}
