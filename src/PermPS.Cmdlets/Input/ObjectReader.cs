using System.Collections;
using System.Data;
using System.Management.Automation;
using System.Numerics;
using PermPS.Formats;

namespace PermPS.Cmdlets;

/// <summary>Reads objects as the lines of a table whose header is their property names.</summary>
internal sealed class ObjectReader(ReadOptions options)
{
    private const int MostNamesShown = 20;

    private readonly Table table = new(options);
    private string[]? names;
    private int count;

    public static bool CanRead(object? item) =>
        Numbers.Unwrap(item) is not (null or IList or IConvertible or BigInteger or Complex or Matrix)
        && !(item is PSObject stored && StoredObjectConverter.IsStored(stored));

    public void Add(object? item)
    {
        count++;
        PSObject source = AsObject(item);
        if (names is null)
        {
            names = ColumnNames(source);
            table.AddRow(0, names);
        }

        if (!options.ListsPairs && source.Properties.Count() > names.Length)
        {
            throw new MatrixInputException($"Object {count} has more properties than the first one.");
        }

        object?[] values = Array.ConvertAll(names, name => ValueOf(source, name));
        if (options.ListsPairs)
        {
            AddPairs(values[0], values[1], [.. values.Skip(2).Select(ArrayReader.ToText)]);
        }
        else
        {
            table.AddRow(count, values.Select(ArrayReader.ToText));
        }
    }

    public Matrix ToMatrix()
    {
        try
        {
            return table.ToMatrix();
        }
        catch (MatrixInputException error)
        {
            error.Words = options.Words;
            throw;
        }
    }

    private static PSObject WithProperties(IEnumerable<(string Name, object? Value)> properties)
    {
        var source = new PSObject();
        foreach ((string name, object? value) in properties)
        {
            source.Properties.Add(new PSNoteProperty(name == "" ? " " : name, value));
        }

        return source;
    }

    private PSObject AsObject(object? item)
    {
        if (!CanRead(item))
        {
            throw new MatrixInputException($"Object {count} has no properties to read.");
        }

        PSObject source = PSObject.AsPSObject(item);
        return source.BaseObject switch
        {
            IDictionary dictionary => WithProperties(
                dictionary.Keys.Cast<object>().Select(key => (ArrayReader.ToText(key), dictionary[key]))
            ),
            DataRow row => WithProperties(
                row.Table.Columns.Cast<DataColumn>().Select(column => (column.ColumnName, (object?)row[column]))
            ),
            _ => source,
        };
    }

    /// <summary>The property with the row labels comes first.</summary>
    private string[] ColumnNames(PSObject first)
    {
        if (options.ListsPairs)
        {
            return [.. new[] { options.Row, options.Column, options.Value }.OfType<string>()];
        }

        IEnumerable<string?> all = first.Properties.Select(property => property.Name).Prepend(options.Row);
        return [.. all.OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private object? ValueOf(PSObject source, string name)
    {
        if (source.Properties[name] is { } property)
        {
            return property.Value;
        }

        string known = string.Join(", ", source.Properties.Select(other => other.Name).Take(MostNamesShown));
        throw new MatrixInputException($"Object {count} has no property '{name}'. It has: {known}.");
    }

    /// <summary>A list in either property stands for a pair with each of its members.</summary>
    private void AddPairs(object? rows, object? columns, string[] value)
    {
        foreach (string row in Labels(rows))
        {
            foreach (string column in Labels(columns))
            {
                table.AddRow(count, [row, column, .. value]);
            }
        }
    }

    private IEnumerable<string> Labels(object? value) =>
        Numbers.Unwrap(value) is IEnumerable list and not string
            ? list.Cast<object?>().DefaultIfEmpty().Select(Label)
            : [Label(value)];

    private string Label(object? member)
    {
        if (member is PSObject { BaseObject: PSCustomObject })
        {
            throw new MatrixInputException(
                $"Object {count} has the whole object {MatrixInputException.Quote(member.ToString())} "
                    + "where a label belongs. Select one of its properties first."
            );
        }

        return ArrayReader.ToText(member);
    }
}
