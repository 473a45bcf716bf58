using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// The sets of partners in each of which a rule's limit holds: its groups, or the runs within each group. They are
/// numbered so that those which hold any one partner follow each other.
/// </summary>
internal sealed class Scopes
{
    private readonly LineTags partners;
    private readonly bool[] counts;
    private readonly List<string> texts = [];
    private readonly int[] first;
    private readonly int[] end;

    public Scopes(Matrix matrix, StatedRule rule)
    {
        Side side = rule.Side.Other();
        partners = matrix.TagsOf(side);
        counts = rule.Among?.Of(matrix, side, "-Among") ?? [.. Enumerable.Repeat(true, partners.Count)];
        first = new int[partners.Count];
        end = new int[partners.Count];
        Tag[] by = Array.ConvertAll(rule.By, name => partners.FindOrRefuse(name, "-By", matrix.TagsOf(rule.Side)));
        RunsAreOfDays = rule.Within is not null && GoesByDays();
        foreach (int[] group in Groups(by))
        {
            string text = by.Length == 0 ? "" : GroupText(by, group[0]);
            if (rule.Within is { } length)
            {
                AddRuns(group, length, text);
            }
            else
            {
                Add(Array.FindAll(group, partner => counts[partner]), text);
            }
        }

        Ungrouped = [.. Enumerable.Range(0, partners.Count).Where(partner => counts[partner] && !Covers(partner))];
    }

    public int Count => texts.Count;

    public bool RunsAreOfDays { get; }

    /// <summary>The partners that would count, but lack a value to be grouped by.</summary>
    public int[] Ungrouped { get; }

    /// <summary>As in "in week 2027-W02". Empty where the rule has neither groups nor runs.</summary>
    public string Text(int scope) => texts[scope];

    /// <summary>The scopes that hold a partner, from the first up to the end.</summary>
    public (int First, int End) Of(int partner) => (first[partner], end[partner]);

    public bool Covers(int partner) => end[partner] > 0;

    /// <summary>A group in which no partner counts is none.</summary>
    private IEnumerable<int[]> Groups(Tag[] by)
    {
        IEnumerable<int> all = Enumerable.Range(0, partners.Count).Pulsing();
        if (by.Length == 0)
        {
            return
            [
                [.. all],
            ];
        }

        string Key(int partner) => string.Join('\0', by.Select(tag => tag.Values[partner]));
        return all.Where(partner => Array.TrueForAll(by, tag => tag.Values[partner] is not null))
            .GroupBy(Key, StringComparer.OrdinalIgnoreCase)
            .Select(group => group.ToArray())
            .Where(group => Array.Exists(group, partner => counts[partner]));
    }

    private string GroupText(Tag[] by, int partner) =>
        string.Join(' ', by.Select(tag => GroupText(tag.Name, tag.Values[partner]!)));

    private string GroupText(string tag, string value) =>
        (partners.IsFromDates(tag) ? tag : null) switch
        {
            DateTags.Date => $"on {value}",
            DateTags.Week => $"in week {value}",
            DateTags.Month => $"in month {value}",
            DateTags.Weekday => $"on {value}s",
            DateTags.Weekend => value == bool.TrueString ? "at weekends" : "on weekdays",
            _ => $"in {tag} {value}",
        };

    private bool GoesByDays()
    {
        if (IsOneADayWithoutYear())
        {
            return false;
        }

        partners.RefuseFaultyDates("-Within");
        if (!partners.HasDates)
        {
            return false;
        }

        int undated = Enumerable.Range(0, partners.Count).FirstOrDefault(IsUndated, -1);
        return undated < 0
            ? true
            : throw new RefusalException(
                $"-Within counts days, but {partners.Mention(undated)} has no date. "
                    + "Give it a Date tag, or leave it out with -Among."
            );

        bool IsUndated(int partner) => counts[partner] && partners.DateOf(partner) is null;
    }

    /// <summary>Runs of such partners are runs of days in whichever year, so none is needed.</summary>
    private bool IsOneADayWithoutYear()
    {
        const int CommonYear = 2001;
        static bool Follows((int Month, int Day)? before, (int Month, int Day)? after) =>
            before is var (month, day)
            && (
                after == (month, day + 1)
                || (day >= DateTime.DaysInMonth(CommonYear, month) && after == (month % 12 + 1, 1))
            );

        (int Month, int Day)?[] days = Array.ConvertAll(partners.Readings, reading => reading.InAnyYear);
        return days.Length > 1 && days.Zip(days.Skip(1), Follows).All(follows => follows);
    }

    /// <summary>Runs lie between the group's first and last partner, whether or not those count.</summary>
    private void AddRuns(int[] group, int length, string groupText)
    {
        (int Partner, int Place)[] placed = RunsAreOfDays
            ? [.. group.Where(HasDate).Select(partner => (partner, DayOf(partner))).OrderBy(each => each.Item2)]
            : [.. group.Select((partner, place) => (partner, place))];
        if (placed.Length == 0)
        {
            return;
        }

        string Name(int place) =>
            RunsAreOfDays ? DateText.Of(DateOnly.FromDayNumber(place)) : partners.Label(group[place]);

        (int Partner, int Place)[] counted = Array.FindAll(placed, each => counts[each.Partner]);
        int[] inOrder = Array.ConvertAll(counted, each => each.Partner);
        int span = Math.Min(length, placed[^1].Place - placed[0].Place + 1);
        (int From, int To) held = (0, 0);
        for (int start = placed[0].Place; start + span - 1 <= placed[^1].Place; start++)
        {
            (int From, int To) before = held;
            held = (FirstFrom(held.From, start), FirstFrom(held.To, start + span));

            // A run with the partners of the one before it says nothing new.
            if (held != before || start == placed[0].Place)
            {
                string run = span == 1 ? $"on {Name(start)}" : $"from {Name(start)} to {Name(start + span - 1)}";
                Add(inOrder.AsSpan(held.From..held.To), $"{groupText} {run}".TrimStart());
            }
        }

        int FirstFrom(int index, int place)
        {
            while (index < counted.Length && counted[index].Place < place)
            {
                index++;
            }

            return index;
        }
    }

    private bool HasDate(int partner) => partners.DateOf(partner) is not null;

    private int DayOf(int partner) => partners.DateOf(partner)!.Value.DayNumber;

    private void Add(ReadOnlySpan<int> members, string text)
    {
        Pulse.Count(members.Length + 1);
        foreach (int partner in members)
        {
            first[partner] = Covers(partner) ? first[partner] : Count;
            end[partner] = Count + 1;
        }

        texts.Add(text);
    }
}
