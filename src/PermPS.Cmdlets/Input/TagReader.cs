using System.Management.Automation;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>Reads objects as a table of text, for tags.</summary>
internal static class TagReader
{
    /// <returns>Each property that any object has, with its values by object.</returns>
    public static List<Tag> Read(object given, string parameter)
    {
        object[] items = [.. Lists.Flatten(given).OfType<object>()];
        if (items.Length == 0 || !Array.TrueForAll(items, ObjectReader.CanRead))
        {
            throw new RefusalException(
                $"{parameter} takes objects that each have a label and some tags, such as (Import-Csv hosts.csv)."
            );
        }

        List<Tag> fields = [];
        Dictionary<string, Tag> byName = new(StringComparer.OrdinalIgnoreCase);
        for (int record = 0; record < items.Length; record++)
        {
            foreach (PSPropertyInfo property in ObjectReader.AsObject(items[record]).Properties.Pulsing())
            {
                string name = property.Name.Trim();
                if (!byName.TryGetValue(name, out Tag? field))
                {
                    field = byName[name] = new Tag(name, new string?[items.Length]);
                    fields.Add(field);
                }

                field.Values[record] = TextOf(property);
            }
        }

        return fields;
    }

    /// <returns>Null for a blank, and for a property that fails, as some of a live object's may.</returns>
    private static string? TextOf(PSPropertyInfo property)
    {
        try
        {
            string text = string.Join(", ", Lists.Flatten(property.Value).Select(ArrayReader.ToText));
            return string.IsNullOrWhiteSpace(text) ? null : text;
        }
        catch (GetValueException)
        {
            return null;
        }
    }
}
