using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// Some lines of a side: those with any of some labels, or those that have a wanted value of each of some tags.
/// </summary>
/// <param name="Labels">Null where the lines go by their tags.</param>
internal sealed record Selection(string[]? Labels, (string Tag, string[] Values)[] Tags)
{
    /// <summary>A description names so many labels, or values of a tag, at most.</summary>
    private const int MostNamed = 3;

    public static Selection OfLabels(params string[] labels) => new(labels, []);

    public static Selection OfTag(string tag, params string[] values) => new(null, [(tag, values)]);

    /// <summary>By line, whether it is selected. A turn of several days is, where one of its days would be.</summary>
    /// <param name="place">Where the selection was given, for an error.</param>
    public bool[] Of(Matrix matrix, Side side, string place)
    {
        LineTags tags = matrix.TagsOf(side);
        bool[] isSelected = [.. Enumerable.Repeat(true, tags.Count)];
        if (Labels is not null)
        {
            var names = new LineNames(matrix, side);
            KeepOnly(Labels.SelectMany(label => names.MatchOrRefuse(label, place)));
        }

        LineDays? turns = Tags.Any(tag => tags.IsFromDates(tag.Tag)) ? new LineDays(tags) : null;
        List<(string Tag, string[] Values)> ofDays = [];
        foreach ((string name, string[] values) in Tags)
        {
            Tag tag = tags.FindOrRefuse(name, place, matrix.TagsOf(side.Other()));
            if (turns is { HasLongTurns: true } && tags.IsFromDates(name))
            {
                ofDays.Add((name, values));
            }
            else
            {
                KeepOnly(values.SelectMany(value => TagValues.LinesWith(tags, tag, value, place)));
            }
        }

        if (turns is not null && ofDays.Count > 0)
        {
            HashSet<DateOnly> wanted = DaysWith(ofDays, turns.All, side, place);
            KeepOnly(Enumerable.Range(0, tags.Count).Where(line => wanted.Overlaps(turns.Of(line))));
        }

        return isSelected;

        void KeepOnly(IEnumerable<int> lines)
        {
            HashSet<int> kept = [.. lines];
            for (int line = 0; line < isSelected.Length; line++)
            {
                isSelected[line] &= kept.Contains(line);
            }
        }
    }

    public override string ToString() =>
        Labels is null
            ? string.Join(" and ", Tags.Select(tag => $"{tag.Tag} = {Wording.Some(tag.Values, MostNamed)}"))
            : Wording.Some(Labels, MostNamed);

    /// <summary>Those of some days that have a wanted value of each of some tags that come from dates.</summary>
    private static HashSet<DateOnly> DaysWith(
        List<(string Tag, string[] Values)> wanted,
        DateOnly[] days,
        Side side,
        string place
    )
    {
        var tags = new LineTags(side, Array.ConvertAll(days, DateText.Of), days.Length, []);
        HashSet<DateOnly> kept = [.. days];
        foreach ((string name, string[] values) in wanted)
        {
            Tag tag = tags.FindOrRefuse(name, place, tags);
            IEnumerable<int> found = values.SelectMany(value => TagValues.LinesWith(tags, tag, value, place));
            kept.IntersectWith(found.Select(day => days[day]));
        }

        return kept;
    }
}
