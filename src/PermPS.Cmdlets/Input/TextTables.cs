using System.Collections;
using System.Data;
using System.Management.Automation;
using PermPS.Formats;

namespace PermPS.Cmdlets;

/// <summary>Makes a table of texts of what a script holds.</summary>
internal static class TextTables
{
    /// <summary>
    /// A row for each item: an object, a hashtable or a list. The names of all properties together are the header.
    /// </summary>
    public static TextTable Of(IReadOnlyList<object?> items)
    {
        List<string> names = [];
        List<TextRow> rows = [];
        foreach (object? item in items)
        {
            IEnumerable<object?> values = Lists.Read(item)?.Cast<object?>() ?? InOrder(Properties(item), names);
            rows.Add(new TextRow(rows.Count + 1, values.Select(Text)));
        }

        return new TextTable([new TextRow(line: 0, names), .. rows], SourceWords.Objects);
    }

    /// <summary>The members of a list go on lines of their own, as they would in a spreadsheet's cell.</summary>
    public static string Text(object? value) => string.Join('\n', Lists.Flatten(value).Select(OneText));

    /// <summary>The invariant culture would write these two kinds of date with the month first.</summary>
    private static string OneText(object? value) =>
        ArrayReader.ToText(
            Numbers.Unwrap(value) switch
            {
                DateOnly day => day.ToDateTime(TimeOnly.MinValue),
                DateTimeOffset moment => moment.DateTime,
                var other => other,
            }
        );

    /// <summary>A plain hashtable has another order in each process, so its keys are sorted.</summary>
    private static IEnumerable<(string Name, object? Value)> Properties(object? item) =>
        Numbers.Unwrap(item) switch
        {
            null => [],
            Hashtable table when table.GetType() == typeof(Hashtable) => ByLabel
                .Read(table)!
                .OrderBy(entry => entry.Label, StringComparer.Ordinal),
            IDictionary ordered => ByLabel.Read(ordered)!,
            DataRow row => row
                .Table.Columns.Cast<DataColumn>()
                .Select(column => (column.ColumnName, (object?)row[column])),
            _ => PSObject.AsPSObject(item).Properties.Select(property => (property.Name, (object?)property.Value)),
        };

    /// <param name="names">Gains those that no earlier item had.</param>
    private static object?[] InOrder(IEnumerable<(string Name, object? Value)> properties, List<string> names)
    {
        Dictionary<string, object?> values = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, object? value) in properties)
        {
            values[name] = value;
            if (!names.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                names.Add(name);
            }
        }

        return [.. names.Select(name => values.GetValueOrDefault(name))];
    }
}
