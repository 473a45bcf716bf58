using System.Collections;
using System.Management.Automation;
using PermPS.Read;

namespace PermPS.Cmdlets;

/// <summary>Reads objects as the lines of a table whose header is their property names.</summary>
internal sealed class ObjectReader(ReadOptions options)
{
    private readonly Table table = new(options);
    private string[]? names;
    private int count;

    public static bool CanRead(object? item) =>
        Numbers.Unwrap(item) is not (null or IList or ValueType or string or Matrix) && !(item is PSObject stored && MatrixConverter.IsStored(stored));

    public void Add(object? item)
    {
        count++;
        PSObject source = CanRead(item) ? PSObject.AsPSObject(item) : throw new MatrixInputException($"Object {count} has no properties to read.");
        if (source.BaseObject is IDictionary dictionary)
        {
            source = new PSObject();
            foreach (DictionaryEntry pair in dictionary)
            {
                source.Properties.Add(new PSNoteProperty(ArrayReader.ToText(pair.Key), pair.Value));
            }
        }

        if (names is null)
        {
            names = options.ListsPairs
                ? [.. new[] { options.Row, options.Column, options.Value }.OfType<string>()]
                : [.. source.Properties.Select(property => property.Name).Prepend(options.Row).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)];
            AddLine(names, 0);
        }

        if (!options.ListsPairs && source.Properties.Count() > names.Length)
        {
            throw new MatrixInputException($"Object {count} has more properties than the first one.");
        }

        object?[] values = Array.ConvertAll(names, name => source.Properties[name] is { } property ? property.Value : throw new MatrixInputException(
            $"Object {count} has no property '{name}'. It has: {string.Join(", ", source.Properties.Select(other => other.Name).Take(20))}."));
        if (!options.ListsPairs)
        {
            AddLine(Array.ConvertAll(values, ArrayReader.ToText), count);
            return;
        }

        // A list in either property stands for a pair with each of its members.
        foreach ((string row, string column) in Members(values[0]).SelectMany(row => Members(values[1]).Select(column => (row, column))))
        {
            AddLine([row, column, .. values.Skip(2).Select(ArrayReader.ToText)], count);
        }
    }

    public Matrix ToMatrix() => table.ToMatrix();

    private static IEnumerable<string> Members(object? value) =>
        Numbers.Unwrap(value) is IEnumerable list and not string ? list.Cast<object?>().Select(ArrayReader.ToText).DefaultIfEmpty("") : [ArrayReader.ToText(value)];

    private void AddLine(string[] cells, int number)
    {
        table.BeginRow(number);
        Array.ForEach(cells, cell => table.Add(cell));
    }
}
