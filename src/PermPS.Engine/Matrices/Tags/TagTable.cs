using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// Makes tags of a table that has a record a line: one field holds the labels, and each other is a tag.
/// </summary>
internal static class TagTable
{
    /// <summary>An error names so many fields at most.</summary>
    private const int MostNamed = 6;

    /// <param name="fields">Each with its values by record.</param>
    /// <param name="place">Where the table was given, for an error.</param>
    /// <returns>The name of the field that holds the labels, and the tags with their values by line.</returns>
    public static (string Key, Tag[] Tags) Read(LineNames lines, IReadOnlyList<Tag> fields, string place)
    {
        Tag key = FindKey(lines, fields, place);
        if (fields.Count == 1)
        {
            throw new RefusalException(
                $"{place}: '{key.Name}' holds the labels, and there is no other property to be a tag."
            );
        }

        int[][] linesOf = [.. key.Values.Pulsing().Select(LinesOf)];
        return (key.Name, [.. fields.Where(field => !ReferenceEquals(field, key)).Select(ByLine)]);

        int[] LinesOf(string? label, int record)
        {
            if (label is not null)
            {
                return lines.FindByLabelOrDate(label) is { Length: > 0 } found
                    ? found
                    : throw lines.Unknown(label, place);
            }

            bool isBlank = fields.All(field => field.Values[record] is null);
            return isBlank ? [] : throw new RefusalException($"{place}: object {record + 1} has no {key.Name}.");
        }

        Tag ByLine(Tag field)
        {
            string?[] values = new string?[lines.Names.Count];
            foreach ((string? value, int[] ofRecord) in field.Values.Zip(linesOf).Pulsing())
            {
                foreach (int line in value is null ? [] : ofRecord)
                {
                    values[line] =
                        values[line] is not { } earlier || earlier == value
                            ? value
                            : throw new RefusalException(
                                $"{place} gives '{lines.Names[line]}' two values of {field.Name}: "
                                    + $"'{earlier}' and '{value}'."
                            );
                }
            }

            return field with
            {
                Values = values,
            };
        }
    }

    /// <summary>The first of the fields that name the most lines.</summary>
    private static Tag FindKey(LineNames lines, IReadOnlyList<Tag> fields, string place)
    {
        int LinesNamed(Tag field) =>
            field.Values.OfType<string>().Distinct().Pulsing().SelectMany(lines.FindByLabelOrDate).Distinct().Count();

        // Where lines go by their numbers, any field of small numbers names some of them by chance.
        Tag? key = fields.MaxBy(LinesNamed);
        if (key is not null && LinesNamed(key) >= (lines.HasLabels ? 1 : key.Values.Length))
        {
            return key;
        }

        string noun = lines.Side.Noun();
        string wanted = lines is { HasLabels: true, Names: [var first, ..] }
            ? $"the labels of the {noun}s, such as '{first}'"
            : $"the numbers of the {noun}s, which have no labels";
        string[] names = [.. fields.Select(field => $"'{field.Name}'")];
        throw new RefusalException(
            $"{place}: no property holds {wanted}. The objects have {Wording.Some(names, MostNamed)}."
        );
    }
}
