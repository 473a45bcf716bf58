using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// The tags of one side's lines: those that were set, and those that come from dates. A line's date is that of its Date
/// tag, or else the one that its label starts with. A tag that was set hides one from dates with the same name.
/// </summary>
internal sealed class LineTags(Side side, IReadOnlyList<string>? labels, int count, Tag[] set)
{
    private DateReading[]? readings;
    private Tag[]? fromDates;

    public Side Side => side;

    public int Count => count;

    /// <summary>Those that were set, in that order.</summary>
    public IReadOnlyList<Tag> Set => set;

    public bool HasDates => Array.Exists(Readings, reading => reading.Date is not null);

    /// <summary>By line.</summary>
    public DateReading[] Readings => readings ??= DateText.Read([.. Enumerable.Range(0, count).Select(DateSource)]);

    private Tag[] FromDates => fromDates ??= HasDates ? [.. DateTags.Names.Select(FromDate)] : [];

    public DateOnly? DateOf(int line) => Readings[line].Date;

    /// <returns>Null where the line has no value, or nothing has this tag.</returns>
    public string? TryGet(int line, string tag) => Find(tag)?.Values[line];

    public Tag? Find(string name) =>
        IsFromDates(name) ? Array.Find(FromDates, tag => tag.IsCalled(name)) : FindSet(name);

    /// <summary>
    /// True for a tag whose values are worked out from dates. Date itself always is, to have one spelling.
    /// </summary>
    public bool IsFromDates(string name) =>
        DateTags.Named(name) is { } known && (known == DateTags.Date || FindSet(name) is null);

    /// <param name="place">Where the tag was named, for the error.</param>
    /// <param name="otherSide">Lets the error say that rows and columns were mixed up.</param>
    public Tag FindOrRefuse(string name, string place, LineTags otherSide)
    {
        if (IsFromDates(name))
        {
            RefuseFaultyDates($"{place} {name}");
        }

        return Find(name)
            ?? throw new RefusalException($"{place}: the {side.Noun()}s have no tag '{name}'. {Hint(name, otherSide)}");
    }

    /// <summary>Refuses a line that is meant to have a date, but does not tell which.</summary>
    public void RefuseFaultyDates(string place)
    {
        for (int line = 0; line < count; line++)
        {
            DateFault fault = Readings[line].Fault;
            bool isTagged = FindSet(DateTags.Date)?.Values[line] is not null;
            if (fault == DateFault.None || (fault == DateFault.NotADate && !isTagged))
            {
                continue;
            }

            string subject = isTagged ? $"the Date '{DateSource(line)}' of {Mention(line)}" : Mention(line);
            string how = isTagged ? "" : ", in the labels or in a Date tag from Set-MatrixTag";
            throw new RefusalException(
                $"{place} needs dates, but {subject} {DateText.Complaint(fault)}. Write dates as 2027-01-04{how}."
            );
        }
    }

    /// <summary>The label, or else the number from 1.</summary>
    public string Label(int line) => labels?[line] ?? $"{line + 1}";

    /// <summary>As in "row 'Ann'", or "row 3".</summary>
    public string Mention(int line) => labels is null ? $"{side.Noun()} {line + 1}" : $"{side.Noun()} '{labels[line]}'";

    private Tag? FindSet(string name) => Array.Find(set, tag => tag.IsCalled(name));

    private string? DateSource(int line) => FindSet(DateTags.Date)?.Values[line] ?? labels?[line];

    private Tag FromDate(string name) =>
        new(name, Array.ConvertAll(Readings, each => each.Date is { } date ? DateTags.ValueOf(name, date) : null));

    private string Hint(string name, LineTags otherSide)
    {
        if (otherSide.Find(name) is not null)
        {
            return $"It is a tag of the {otherSide.Side.Noun()}s.";
        }

        if (IsFromDates(name))
        {
            return "It comes with labels that are dates, such as 2027-01-04, or from Set-MatrixTag.";
        }

        string[] names = [.. set.Concat(FromDates).Select(tag => tag.Name)];
        return names.Length == 0 ? "Give them tags with Set-MatrixTag first." : Nearest.Suggest(name, names);
    }
}
