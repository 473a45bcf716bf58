using System.Security.Cryptography;
using System.Text;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>Writes an assignment as iCalendar, with one all-day event for each slot.</summary>
internal static class CalendarWriter
{
    private const int UidBytes = 16;

    /// <summary>
    /// A calendar replaces an event only by one with a higher sequence number. Seconds since this day rise with every
    /// export, need no memory of the last one, and fit 32 bits until 2093.
    /// </summary>
    private static readonly DateTime SequenceStart = new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <param name="name">Keeps the events of this rota apart from those of others in one calendar.</param>
    /// <param name="now">In UTC.</param>
    public static string Write(List<NamedPair> pairs, string? name, DateTime now)
    {
        if (pairs.Find(pair => pair.Turn is null) is { } undated)
        {
            throw new RefusalException(
                $"A calendar needs dates, but the column {MatrixInputException.Quote(undated.Column)} has none. "
                    + "Write dates as 2027-01-04, in the labels or in a Date tag, or write a .csv file."
            );
        }

        var calendar = new Calendar();
        if (name is not null)
        {
            calendar.AddProperty("X-WR-CALNAME", OneLine(name));
        }

        foreach (Slot slot in Slot.Of(pairs).Pulsing())
        {
            calendar.Events.Add(EventOf(slot, name, now));
        }

        return new CalendarSerializer().SerializeToString(calendar)!;
    }

    private static CalendarEvent EventOf(Slot slot, string? name, DateTime now)
    {
        var entry = new CalendarEvent
        {
            Uid = Uid(slot, name),
            Summary = OneLine(slot.Title),
            Start = new CalDateTime(slot.Turn.First),
            End = new CalDateTime(slot.Turn.Last.AddDays(1)),
            DtStamp = new CalDateTime(now, CalDateTime.UtcTzId),
            Sequence = (int)Math.Clamp((now - SequenceStart).TotalSeconds, 0, int.MaxValue),

            // Whoever subscribes to the rota is not busy on all of its days.
            Transparency = TransparencyType.Transparent,
        };
        entry.AddProperty(SlotNote.Property, SlotNote.Of(slot));
        return entry;
    }

    private static string OneLine(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) || char.IsWhiteSpace(letter) ? ' ' : letter));

    /// <summary>Calendars hold these for good, so what goes into the hash must never change.</summary>
    private static string Uid(Slot slot, string? name)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{name}\n{DateText.Of(slot.Turn.First)}\n{slot.Column}"));
        return $"{Convert.ToHexString(hash, 0, UidBytes)}@permps";
    }
}
