using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Reads who has which turn from the events of a calendar.</summary>
internal static class CalendarReader
{
    public static List<NamedPair> Read(string text, MatchingOptions options)
    {
        List<NamedPair> pairs = [];
        List<CalendarEntry> titled = [];
        foreach (CalendarEntry entry in new CalendarEntries(options).Read(text))
        {
            if (SlotNote.Read(entry.Note, entry.Turn, entry.Title) is { } slot)
            {
                pairs.AddRange(
                    slot.People.Select(person => new NamedPair(person, slot.Column)
                    {
                        Turn = slot.Turn,
                        Role = slot.Role,
                    })
                );
            }
            else if (!(entry.Turn.Last < options.From || entry.Turn.First > options.To))
            {
                titled.Add(entry);
            }
        }

        pairs.AddRange(ReadTitles(titled, isWholeCalendar: pairs.Count == 0, options));
        return [.. pairs.OrderBy(pair => pair.Turn!.First)];
    }

    private static List<NamedPair> ReadTitles(
        List<CalendarEntry> entries,
        bool isWholeCalendar,
        MatchingOptions options
    )
    {
        var titles = new EventTitles(entries.Select(entry => entry.Title));
        List<(string Names, string? Role)> read = entries.ConvertAll(entry => titles.Read(entry.Title));
        var lists = new NameLists(read.ConvertAll(title => title.Names), options);
        bool isOnlyRole =
            isWholeCalendar
            && read.DistinctBy(title => title.Role).Count() == 1
            && !RotaWords.IsRole(read[0].Role ?? "");

        List<NamedPair> pairs = [];
        foreach ((CalendarEntry entry, (string names, string? role)) in entries.Zip(read))
        {
            if (names == "" && entry.Attendees.Length == 0)
            {
                string title = MatrixInputException.Quote(entry.Title);
                options.Warn($"Passed over {title} on {DateText.Of(entry.Turn.First)}, which names nobody.");
            }

            IEnumerable<string> people = names == "" ? entry.Attendees : lists.In(names);
            pairs.AddRange(people.Select(person => NamedPair.InTurn(person, entry.Turn, role, isOnlyRole)));
        }

        return pairs;
    }
}
