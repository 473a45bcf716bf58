using System.Collections;
using System.Data;
using System.Management.Automation;
using System.Numerics;
using PermPS.Formats;

namespace PermPS.Cmdlets;

/// <summary>
/// Reads objects as the lines of a table whose header is their property names. One hashtable or object on its own may
/// also hold a list for each name.
/// </summary>
internal sealed class ObjectReader(ReadOptions options)
{
    private const int MostNamesShown = 20;

    private readonly RowList rows = new(options);
    private List<string>? names;
    private int count;

    /// <summary>The first object, until a second one comes.</summary>
    private object? only;

    public static bool CanRead(object? item) =>
        Numbers.Unwrap(item) is not (null or IList or IConvertible or BigInteger or Complex or Matrix)
        && !(item is PSObject stored && StoredObjectConverter.IsStored(stored));

    public void Add(object? item)
    {
        count++;
        only = count == 1 ? item : null;
        if (Numbers.Unwrap(item) is IList and not Array { Rank: > 1 } && options.Row is null)
        {
            rows.Add(ToNode(item, level: 2));
            return;
        }

        PSObject source = CanRead(item) ? AsObject(item!) : throw new MatrixInputException(WhyUnreadable(item));
        names ??= ColumnNames(source);
        if (!options.ListsPairs && source.Properties.Count() > names.Count)
        {
            throw new MatrixInputException($"Object {count} has more properties than the first one.");
        }

        rows.Add(Node.Record(count, names, names.ConvertAll(name => ToNode(ValueOf(source, name), level: 3))));
    }

    public Matrix ToMatrix()
    {
        try
        {
            return AsWhole() is { } whole ? RecordReader.Read(whole, options) : rows.ToMatrix();
        }
        catch (MatrixInputException error)
        {
            error.Words = options.Words;
            throw;
        }
    }

    /// <summary>A hashtable or a row of data gets a property for each of its fields.</summary>
    public static PSObject AsObject(object item)
    {
        PSObject source = PSObject.AsPSObject(item);
        return source.BaseObject switch
        {
            IDictionary dictionary => WithProperties(Entries(dictionary)),
            DataRow row => WithProperties(
                row.Table.Columns.Cast<DataColumn>().Select(column => (column.ColumnName, (object?)row[column]))
            ),
            _ => source,
        };
    }

    private static bool IsRecord(object? value) => value is IDictionary or PSObject { BaseObject: PSCustomObject };

    /// <summary>A plain hashtable has another order in each process, in which a seed would give other draws.</summary>
    private static IEnumerable<(string Name, object? Value)> Entries(IDictionary dictionary)
    {
        IEnumerable<(string Name, object? Value)> entries = dictionary
            .Keys.Cast<object>()
            .Select(key => (ArrayReader.ToText(key), dictionary[key]));
        bool isUnordered = dictionary.GetType() == typeof(Hashtable);
        return isUnordered ? entries.OrderBy(entry => entry.Name, StringComparer.Ordinal) : entries;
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

    private string WhyUnreadable(object? item)
    {
        bool isMatrix =
            Numbers.Unwrap(item) is Matrix || (item is PSObject stored && StoredObjectConverter.IsStored(stored));
        return isMatrix
            ? "This is a matrix already. Give -ExcludeColumn, -ExcludeRow and the other switches for tables where it "
                + "is first read. To leave a column or a row unused now, pipe it to Limit-Matching "
                + "with -PerColumn @{ Label = 0 } or -PerRow @{ Label = 0 }."
            : $"Object {count} has no properties to read.";
    }

    /// <summary>Null unless there is one object, and it has more than the cells of one row.</summary>
    private Node? AsWhole()
    {
        if (options.Row is not null || !IsRecord(Numbers.Unwrap(only)))
        {
            return null;
        }

        static bool IsLabel(Node item) => item.IsString && CellReader.KindOf(item.Cell) == CellKind.Text;
        Node whole = ToNode(only, level: 1);
        bool isOneRow =
            whole.Items.TrueForAll(item => item.Text is not null)
            && !whole.Items.TrueForAll(item => IsLabel(item) || item.IsNull);
        return isOneRow ? null : whole;
    }

    private List<string> ColumnNames(PSObject first)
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

    private Node ToNode(object? item, int level)
    {
        object? value = Numbers.Unwrap(item);
        if (!IsRecord(value) && value is not ((IEnumerable or IEnumerator) and not string))
        {
            bool isLabel = value is string or char or Enum or not (null or DBNull or ValueType) or DateTime;
            return Node.Of(count, ArrayReader.ToText(value), isLabel);
        }

        if (level > Node.MostLevels + 1)
        {
            SizeCap.Nesting.Check(level);
        }

        if (!IsRecord(value))
        {
            IEnumerable members = Lists.Read(value) ?? (IEnumerable)value!;
            return Node.List(count, [.. members.Cast<object?>().Select(member => ToNode(member, level + 1))]);
        }

        if (options.ListsPairs)
        {
            throw new MatrixInputException(
                $"Object {count} has the whole object {MatrixInputException.Quote(value!.ToString())} "
                    + "where a label belongs. Select one of its properties first."
            );
        }

        List<PSPropertyInfo> properties = [.. AsObject(value!).Properties];
        List<Node> items = properties.ConvertAll(property => ToNode(property.Value, level + 1));
        return Node.Record(count, properties.ConvertAll(property => property.Name), items);
    }
}
