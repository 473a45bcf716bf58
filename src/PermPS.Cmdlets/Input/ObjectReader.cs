using System.Collections;
using System.Data;
using System.Management.Automation;
using System.Numerics;
using PermPS.Formats;

namespace PermPS.Cmdlets;

/// <summary>Reads objects as the lines of a table whose header is their property names.</summary>
internal sealed class ObjectReader(ReadOptions options)
{
    private readonly Table table = new(options);
    private string[]? names;
    private int count;

    public static bool CanRead(object? item) =>
        Numbers.Unwrap(item) is not (null or IList or IConvertible or BigInteger or Complex or Matrix)
        && !(item is PSObject stored && StoredObjectConverter.IsStored(stored));

    public void Add(object? item)
    {
        count++;
        PSObject source = CanRead(item)
            ? PSObject.AsPSObject(item)
            : throw new MatrixInputException($"Object {count} has no properties to read.");
        source = source.BaseObject switch
        {
            IDictionary dictionary => WithProperties(
                dictionary.Keys.Cast<object>().Select(key => (ArrayReader.ToText(key), dictionary[key]))
            ),
            DataRow row => WithProperties(
                row.Table.Columns.Cast<DataColumn>().Select(column => (column.ColumnName, (object?)row[column]))
            ),
            _ => source,
        };
        if (names is null)
        {
            names = options.ListsPairs
                ? [.. new[] { options.Row, options.Column, options.Value }.OfType<string>()]
                :
                [
                    .. source
                        .Properties.Select(property => property.Name)
                        .Prepend(options.Row)
                        .OfType<string>()
                        .Distinct(StringComparer.OrdinalIgnoreCase),
                ];
            AddLine(names, 0);
        }

        if (!options.ListsPairs && source.Properties.Count() > names.Length)
        {
            throw new MatrixInputException($"Object {count} has more properties than the first one.");
        }

        object?[] values = Array.ConvertAll(names, name =>
            source.Properties[name] is { } property
                ? property.Value
                : throw new MatrixInputException(
                    $"Object {count} has no property '{name}'. It has: {string.Join(", ", source.Properties.Select(other => other.Name).Take(20))}."
                )
        );
        if (!options.ListsPairs)
        {
            AddLine(Array.ConvertAll(values, ArrayReader.ToText), count);
            return;
        }

        // A list in either property stands for a pair with each of its members.
        foreach (
            (string row, string column) in Members(values[0])
                .SelectMany(row => Members(values[1]).Select(column => (row, column)))
        )
        {
            AddLine([row, column, .. values.Skip(2).Select(ArrayReader.ToText)], count);
        }
    }

    public Matrix ToMatrix() => table.ToMatrix();

    private static PSObject WithProperties(IEnumerable<(string Name, object? Value)> properties)
    {
        var source = new PSObject();
        foreach ((string name, object? value) in properties)
        {
            source.Properties.Add(new PSNoteProperty(name == "" ? " " : name, value));
        }

        return source;
    }

    private IEnumerable<string> Members(object? value) =>
        (
            Numbers.Unwrap(value) is IEnumerable list and not string ? list.Cast<object?>().DefaultIfEmpty() : [value]
        ).Select(member =>
            member is PSObject { BaseObject: PSCustomObject }
                ? throw new MatrixInputException(
                    $"Object {count} has the whole object {MatrixInputException.Quote(member.ToString())} where a label belongs. Select one of its properties first."
                )
                : ArrayReader.ToText(member)
        );

    private void AddLine(string[] cells, int number)
    {
        table.BeginRow(number);
        Array.ForEach(cells, cell => table.Add(cell));
    }
}
