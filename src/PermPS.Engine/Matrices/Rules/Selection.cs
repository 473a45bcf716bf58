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

    /// <summary>By line, whether it is selected.</summary>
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

        foreach ((string name, string[] values) in Tags)
        {
            Tag tag = tags.FindOrRefuse(name, place, matrix.TagsOf(side.Other()));
            KeepOnly(values.SelectMany(value => TagValues.LinesWith(tags, tag, value, place)));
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
}
