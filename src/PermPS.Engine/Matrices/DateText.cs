using System.Globalization;
using System.Text.RegularExpressions;
using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>Which comes first in a date such as 03/04/2027.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>Why a text gives no date.</summary>
internal enum DateFault
{
    None,
    NotADate,
    NoYear,

    /// <summary>It is one day with the day first and another with the month first, and nothing tells which.</summary>
    Ambiguous,

    /// <summary>It is spelled as a date, but the calendar has no such day.</summary>
    NoSuchDay,
}

/// <summary>What the start of a text says as a date.</summary>
/// <param name="Date">Null where there is a fault.</param>
/// <param name="Rest">What follows the date, trimmed: a time, a role, or the other end of a range.</param>
internal readonly record struct DateReading(DateOnly? Date, DateFault Fault, string Rest = "")
{
    /// <summary>The month and the day of a date that lacks only its year.</summary>
    public (int Month, int Day)? InAnyYear { get; init; }
}

/// <summary>
/// Reads dates as people spell them, the same in every culture. It reports what it would have to guess.
/// </summary>
internal static partial class DateText
{
    /// <summary>A year of two digits is in this century.</summary>
    private const int Century = 2000;

    private const int ShortestMonthName = 3;

    private const string Weekday =
        @"^\s*(?:(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*"
        + @"|mo|tu|we|th|fr|sa|su|di|mi|do|so|\p{L}+tag|mittwoch)\b\.?,?\s*)?";

    private const string Year = "(?:19|2[01])[0-9]{2}";
    private const string Day = "(?<day>[0-9]{1,2})(?:st|nd|rd|th|er)?";
    private const string MonthName = @"(?<name>\p{L}{3,})\.?";

    /// <summary>Two digits before a colon are an hour.</summary>
    private const string LastYear = "(?<year>" + Year + "|[0-9]{2}(?!:))";

    /// <summary>More digits after a dot make an address or a version of it.</summary>
    private const string End = @"(?!\.?[0-9])";

    /// <summary>In English, German, French, Spanish and Dutch. Any start that only one month has will do.</summary>
    private static readonly string[][] MonthNames =
    [
        ["january", "januar", "jänner", "janvier", "enero", "januari"],
        ["february", "februar", "février", "fevrier", "febrero", "februari"],
        ["march", "märz", "mrz", "mars", "marzo", "maart", "mrt"],
        ["april", "avril", "abril"],
        ["may", "mai", "mayo", "mei"],
        ["june", "juni", "juin", "junio"],
        ["july", "juli", "juillet", "julio"],
        ["august", "août", "aout", "agosto", "augustus"],
        ["september", "septembre", "septiembre"],
        ["october", "oktober", "octobre", "octubre"],
        ["november", "novembre", "noviembre"],
        ["december", "dezember", "décembre", "decembre", "diciembre"],
    ];

    /// <summary>
    /// Reads the date that each text starts with. One such as 25/04/2027 settles the order of day and month for all.
    /// Where none does, dates with dots have the day first, as they do wherever dots are used.
    /// </summary>
    /// <param name="order">What the user says of the order. It is not checked against the texts.</param>
    public static DateReading[] Read(IReadOnlyList<string?> texts, DateOrder? order = null)
    {
        Spelling?[] spellings = [.. texts.Pulsing().Select(Spell)];
        DateOrder[] shown = [.. spellings.Select(spelling => spelling?.ShownOrder).OfType<DateOrder>().Distinct()];
        order ??= shown is [var only] ? only : null;
        return Array.ConvertAll(spellings, spelling => spelling?.Read(order) ?? new(null, DateFault.NotADate));
    }

    public static DateReading Read(string text, DateOrder? order = null) => Read([text], order)[0];

    /// <summary>
    /// The day that a text such as 27-01-05 means if it starts with its year, which is never assumed.
    /// </summary>
    public static DateOnly? WithYearFirst(string text) =>
        ShortYearFirst().IsMatch(text) ? Read($"{Century / 100}{text}").Date : null;

    /// <summary>As in 2027-01-04.</summary>
    public static string Of(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>What is wrong with a text, to follow it in a sentence.</summary>
    public static string Complaint(DateFault fault) =>
        fault switch
        {
            DateFault.NoYear => "has no year",
            DateFault.Ambiguous => "could have the day or the month first",
            DateFault.NoSuchDay => "is no day of the calendar",
            _ => "is not a date",
        };

    /// <returns>From 1 to 12, or null for a word that is not the name of one month.</returns>
    public static int? MonthNamed(string word)
    {
        bool IsMeant(string name) => name.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        int[] months = [.. Enumerable.Range(1, MonthNames.Length).Where(month => MonthNames[month - 1].Any(IsMeant))];
        return word.Length >= ShortestMonthName && months is [var only] ? only : null;
    }

    private static Spelling? Spell(string? text)
    {
        if (text is null || !text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        return Spell(text, YearFirst())
            ?? Spell(text, Compact())
            ?? Spell(text, NumbersOnly())
            ?? Spell(text, DayThenName())
            ?? Spell(text, NameThenDay())
            ?? Spell(text, NumbersWithoutYear());
    }

    private static Spelling? Spell(string text, Regex form)
    {
        Match match = form.Match(text);
        int? Number(string part) =>
            match.Groups[part] is { Success: true } digits
                ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)
                : null;

        int? month = match.Groups["name"] is { Success: true } name ? MonthNamed(name.Value) : Number("month");
        if (month is null || Number("day") is not { } day)
        {
            return null;
        }

        int? year = Number("year");
        return new Spelling(year < 100 ? Century + year : year, month.Value, day, text[match.Length..].Trim())
        {
            MaySwap = match.Groups["between"].Success,
            HasDots = match.Groups["between"].Value == ".",
        };
    }

    [GeneratedRegex(
        Weekday + "(?<year>" + Year + ")[-/. ](?:(?<month>[0-9]{1,2})|" + MonthName + ")[-/. ]" + Day + End,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"^[0-9]{2}([-/.])[0-9]{1,2}\1[0-9]{2}" + End)]
    private static partial Regex ShortYearFirst();

    [GeneratedRegex(@"^\s*(?<year>" + Year + ")(?<month>0[1-9]|1[0-2])(?<day>0[1-9]|[12][0-9]|3[01])" + End)]
    private static partial Regex Compact();

    [GeneratedRegex(
        Weekday + @"(?<day>[0-9]{1,2})(?<between>[-/.]) ?(?<month>[0-9]{1,2})\k<between> ?" + LastYear + End,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NumbersOnly();

    [GeneratedRegex(
        Weekday + Day + @"\.?[-/ ]?(?:of |de )?" + MonthName + "(?:,?[-/ ]?(?:de )?" + LastYear + ")?" + End,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DayThenName();

    [GeneratedRegex(
        Weekday + MonthName + "[-/ ]?" + Day + "(?:(?:, ?|[-/ ])(?<year>" + Year + "))?" + End,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NameThenDay();

    /// <summary>As in 3/6 or 3.6., but not 3.6 or 3-6, which are more often something else.</summary>
    [GeneratedRegex(
        Weekday
            + @"(?<day>[0-9]{1,2})(?:(?<between>/)(?<month>[0-9]{1,2})|(?<between>\.)(?<month>[0-9]{1,2})\.)(?![0-9/])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NumbersWithoutYear();

    /// <summary>The numbers of a date. Where they may be swapped, they stand here as if the day came first.</summary>
    private sealed record Spelling(int? Year, int Month, int Day, string Rest)
    {
        /// <summary>A leap year, so that 29 February passes without its year.</summary>
        private const int AnyYear = 2000;

        public bool MaySwap { get; init; }

        public bool HasDots { get; init; }

        /// <summary>The order, if only one gives a day of the calendar.</summary>
        public DateOrder? ShownOrder =>
            (MaySwap, Exists(Month, Day), Exists(Day, Month)) switch
            {
                (true, true, false) => DateOrder.DayFirst,
                (true, false, true) => DateOrder.MonthFirst,
                _ => null,
            };

        public DateReading Read(DateOrder? ofAll)
        {
            DateOrder? order = ofAll ?? ShownOrder ?? (HasDots ? DateOrder.DayFirst : null);
            (int month, int day) = MaySwap && order == DateOrder.MonthFirst ? (Day, Month) : (Month, Day);
            if (!Exists(month, day))
            {
                return new DateReading(null, DateFault.NoSuchDay, Rest);
            }

            bool isAmbiguous = MaySwap && order is null && month != day;
            if (Year is not { } year)
            {
                return new DateReading(null, DateFault.NoYear, Rest) { InAnyYear = isAmbiguous ? null : (month, day) };
            }

            return isAmbiguous
                ? new DateReading(null, DateFault.Ambiguous, Rest)
                : new DateReading(new DateOnly(year, month, day), DateFault.None, Rest);
        }

        private bool Exists(int month, int day) =>
            month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(Year ?? AnyYear, month);
    }
}
