using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Evaluation;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>One time that an event takes place.</summary>
/// <param name="Note">The value of <see cref="SlotNote.Property"/>, if it has one.</param>
internal sealed record CalendarEntry(Matrices.Period Turn, string Title, string? Note, string[] Attendees);

/// <summary>Turns the events of a calendar, with their times, zones and repeats, into runs of days.</summary>
internal sealed class CalendarEntries(MatchingOptions options)
{
    /// <summary>Ten roles a day for over 25 years. More comes from a repeat by the minute.</summary>
    private const int MostEntries = 100_000;

    /// <summary>Ends the search for a repeat that never comes, such as every 30 February.</summary>
    private const int MostIdleSteps = 10_000;

    /// <summary>Between these hours of UTC it is the same day from California to eastern Australia.</summary>
    private const int FirstSafeHour = 8;
    private const int LastSafeHour = 12;

    private bool hasDoubtfulDay;

    public List<CalendarEntry> Read(string text)
    {
        if (!text.TrimEnd().EndsWith("END:VCALENDAR", StringComparison.OrdinalIgnoreCase))
        {
            throw new MatrixInputException("This calendar is cut short: it does not end with END:VCALENDAR.");
        }

        List<CalendarEntry> entries;
        try
        {
            string plain = CalendarZones.WithoutUnknown(Unfolded(text), options.TimeZone);
            entries = [.. CalendarCollection.Load(plain).SelectMany(EntriesOf)];
        }
        catch (Exception error) when (error is not (MatrixInputException or OperationCanceledException))
        {
            // The library has no one type for bad input.
            throw new MatrixInputException($"This calendar cannot be read: {error.GetBaseException().Message}");
        }

        if (hasDoubtfulDay)
        {
            options.Warn("Its times are in UTC, and so are the days read from them. Add -TimeZone for your own.");
        }

        return entries;
    }

    /// <summary>
    /// A long line goes on after a line break and one blank. The library stumbles over blanks at an end.
    /// </summary>
    private static string Unfolded(string text)
    {
        string joined = text.Trim().ReplaceLineEndings("\n").Replace("\n ", "").Replace("\n\t", "");
        return string.Join("\r\n", joined.Split('\n', StringSplitOptions.TrimEntries));
    }

    private static string TitleOf(CalendarEvent entry) => entry.Summary?.Trim() ?? "";

    private static string NameOf(Attendee attendee) =>
        attendee.CommonName ?? attendee.Value?.OriginalString.Split(':', 2)[^1] ?? "";

    private bool IsWanted(CalendarEvent entry) =>
        !EventStatus.Cancelled.Equals(entry.Status, StringComparison.OrdinalIgnoreCase)
        && options.IsWanted(TitleOf(entry));

    private List<CalendarEntry> EntriesOf(Calendar calendar)
    {
        foreach (CalendarEvent entry in calendar.Events.ToList())
        {
            if (IsWanted(entry))
            {
                Check(entry);
            }
            else
            {
                // It stays, since it may stand in for one repeat of an event that is wanted.
                entry.Properties.Remove("RRULE");
            }
        }

        string? zone = options.TimeZone ?? calendar.Properties.Get<string>("X-WR-TIMEZONE");
        var limits = new EvaluationOptions { MaxUnmatchedIncrementsLimit = MostIdleSteps };
        List<CalendarEntry> entries = [];
        foreach (Occurrence occurrence in calendar.GetOccurrences<CalendarEvent>(null, limits).Pulsing())
        {
            // No zone moves a day by more than one.
            if (occurrence.Period.StartTime.Date.DayNumber - 1 > options.To?.DayNumber)
            {
                break;
            }

            if (occurrence.Source is CalendarEvent entry && IsWanted(entry))
            {
                string? note = entry.Properties.Get<string>(SlotNote.Property);
                string[] attendees = [.. entry.Attendees.Select(NameOf)];
                entries.Add(new CalendarEntry(TurnOf(occurrence, zone), TitleOf(entry), note, attendees));
            }

            if (entries.Count > MostEntries)
            {
                throw new MatrixInputException($"This calendar has over {MostEntries} events. Give an earlier -To.");
            }
        }

        return entries;
    }

    private void Check(CalendarEvent entry)
    {
        string title = MatrixInputException.Quote(TitleOf(entry));
        if (entry.Start is null)
        {
            throw new MatrixInputException($"The event {title} has no start.");
        }

        if (entry.RecurrenceRule is { Count: null, Until: null } && options.To is null)
        {
            throw new MatrixInputException($"The event {title} repeats for ever. Give the last day with -To.");
        }
    }

    /// <summary>A turn belongs to the day that it starts on, so one from 9:00 to 9:00 lasts one day.</summary>
    private Matrices.Period TurnOf(Occurrence occurrence, string? zone)
    {
        CalDateTime start = occurrence.Period.StartTime;
        CalDateTime end = occurrence.Period.EffectiveEndTime ?? start;
        if (start.HasTime && !start.IsFloating)
        {
            string own = (start.IsUtc ? zone : options.TimeZone) ?? start.TzId!;
            hasDoubtfulDay |= start.IsUtc && zone is null && start.Hour is < FirstSafeHour or > LastSafeHour;
            (start, end) = (start.ToTimeZone(own), end.ToTimeZone(own));
        }

        // A change of the clocks within the turn adds an hour, but no day.
        TimeSpan length = end.Value - start.Value - TimeSpan.FromHours(1);
        int days = Math.Max(1, (int)Math.Ceiling(length.TotalDays));
        return new Matrices.Period(start.Date, start.Date.AddDays(days - 1));
    }
}
