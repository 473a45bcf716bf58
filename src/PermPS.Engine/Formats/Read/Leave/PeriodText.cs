using System.Text.RegularExpressions;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>Reads a cell that holds a date, a range such as "5-7 Jan 2027", or a list of those.</summary>
internal static partial class PeriodText
{
    /// <summary>Two dates with weekdays and times are shorter, so a longer text is not searched for a range.</summary>
    private const int LongestRange = 120;

    /// <summary>"Tuesday, January 5, 2027, 9:00" has four parts, and a range of two such has seven.</summary>
    private const int MostPartsOfItem = 7;

    private const int MonthsOfHalfYear = 6;

    private const string Time =
        @"(?:\d\d?(?:[:h]\d\d){1,2}(?:[.,]\d+)?(?:\s*[ap]\.?m\.?)?|\d\d?\s*[ap]\.?m\.?|(?<=T)\d{6})";

    private const string EndOrZone = $@"(?:\s*(?:[-–+]|to)\s*(?:{Time}|\d\d|\d{{4}}))?\s*(?:Z|UTC|GMT|Uhr)?";

    private const string Aside = @"(?:\([^\d()]*\))?";

    private const string RangeWord = @"\b(?:to|until|till|through|thru|bis|au|al|tot|t/m)\b";

    /// <param name="order">How to read 03/04/2027. Null reads only what is beyond doubt.</param>
    /// <returns>Null unless the whole text can be read. A period may end before it starts.</returns>
    public static List<Period>? Read(string text, DateOrder? order)
    {
        if (!text.Any(char.IsDigit))
        {
            return null;
        }

        if (One(text, order) is { } only)
        {
            return [only];
        }

        // Commas also stand within dates, so an item is the fewest parts that can be read.
        List<Period> periods = [];
        int start = 0;
        int parts = 0;
        foreach (Match separator in ItemEnd().Matches(text))
        {
            string item = text[start..separator.Index];
            if (One(item, order) is { } period)
            {
                periods.Add(period);
                (start, parts) = (separator.Index + separator.Length, 0);
            }
            else if (++parts > MostPartsOfItem)
            {
                return null;
            }
        }

        return start == text.Length ? periods : null;
    }

    /// <summary>Reads -From and -To, of which one may show the order of day and month for both.</summary>
    public static (DateOnly From, DateOnly To) Ends(string from, string to, DateOrder? order)
    {
        DateReading[] readings = DateText.Read([from, to], order);
        return (Checked(readings[0], "-From", from), Checked(readings[1], "-To", to));
    }

    /// <summary>Reads one of -From and -To where the other may be missing.</summary>
    public static DateOnly End(string text, string parameter, DateOrder? order) =>
        Checked(DateText.Read(text, order), parameter, text);

    private static DateOnly Checked(DateReading reading, string parameter, string text)
    {
        if (reading.Date is { } day && TimeOrAside().IsMatch(reading.Rest))
        {
            return day;
        }

        string advice =
            reading.Fault == DateFault.Ambiguous ? "Add -DayFirst or -MonthFirst." : "Write it as 2027-01-31.";
        string complaint = DateText.Complaint(reading.Fault);
        throw new RefusalException($"{parameter} {MatrixInputException.Quote(text)} {complaint}. {advice}");
    }

    /// <summary>One date, which may have a time of day and a remark in brackets after it.</summary>
    private static DateOnly? Day(string text, DateOrder? order) =>
        DateText.Read(text, order) is { Date: { } day } reading && TimeOrAside().IsMatch(reading.Rest) ? day : null;

    private static Period? One(string text, DateOrder? order)
    {
        if (text.Length > LongestRange)
        {
            return null;
        }

        if (Day(text, order) is { } day)
        {
            return new Period(day, day);
        }

        return RangeSign()
            .Matches(text)
            .Select(sign => Range(text[..sign.Index], text[(sign.Index + sign.Length)..], order))
            .FirstOrDefault(range => range is not null);
    }

    /// <summary>One end may leave out what it shares with the other.</summary>
    private static Period? Range(string start, string end, DateOrder? order)
    {
        // In "Jan 5-7, 2027" the end borrows the month, and then the start borrows the year.
        bool endLacksMonth = DayAndYear().IsMatch(end);
        string fullEnd = endLacksMonth ? TrailingDay().Replace(start, "") + end : end;
        if (Day(fullEnd, order) is not { } last)
        {
            return null;
        }

        DateOnly? first = Day(start, order) ?? StartBefore(last, start, fullEnd, order);
        return first is null ? null : new Period(first.Value, last);
    }

    private static DateOnly? StartBefore(DateOnly last, string start, string end, DateOrder? order)
    {
        if (DayAlone().Match(start) is { Success: true } alone)
        {
            Match endDay = LeadingDay().Match(end);
            bool endStartsWithDay = endDay.Success && endDay.Value.TrimStart('0') == $"{last.Day}";
            return endStartsWithDay ? Day(alone.Groups["day"].Value + end[endDay.Length..], order) : null;
        }

        Match year = TrailingYear().Match(end);
        DateOnly? first = year.Success ? Day(start.TrimEnd('.') + year.Value, order) : null;

        // "28 Dec - 3 Jan 2027" starts in the year before. A start only a little after its end is a slip.
        bool spansNewYear = first is { Year: > 1 } day && day.Month - last.Month > MonthsOfHalfYear;
        return spansNewYear ? first!.Value.AddYears(-1) : first;
    }

    [GeneratedRegex(
        $@"^(?:[,@T]|at|um)?\s*(?:{Time}{EndOrZone}|[ap]m)?\s*{Aside}\.?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeOrAside();

    [GeneratedRegex(@"\s*(?:[,;&+\r\n]|\band\b|$)\s*")]
    private static partial Regex ItemEnd();

    /// <summary>A slash parts the ends of an ISO 8601 interval.</summary>
    [GeneratedRegex(
        @"\s*(?:\.{2,3}(?!\.)|->|[-‐‑‒–—−~→…]|/(?=\d{4}-)|" + RangeWord + @")\s*",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RangeSign();

    [GeneratedRegex(@"^(?<day>\d{1,2})(?:\.|st|nd|rd|th)?$")]
    private static partial Regex DayAlone();

    [GeneratedRegex(@"^\d{1,2}(?!\d)")]
    private static partial Regex LeadingDay();

    [GeneratedRegex(@"\d{1,2}(?:st|nd|rd|th)?$")]
    private static partial Regex TrailingDay();

    [GeneratedRegex(@"^\d{1,2}(?:st|nd|rd|th)?,? \d{4}$")]
    private static partial Regex DayAndYear();

    [GeneratedRegex(@"(?:,? |[./])(?:\d{4}|\d{2})$")]
    private static partial Regex TrailingYear();
}
