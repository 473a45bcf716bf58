using System.Collections;
using System.Management.Automation;

namespace PermPS.Cmdlets;

/// <summary>
/// Takes whatever a pipeline would unroll for a list: a hashtable's keys, a set, a queue, a query or an enumerator.
/// PowerShell's own binding knows only <see cref="IList"/>, and makes one item of anything else.
/// </summary>
internal static class Lists
{
    /// <summary>How deep lists within lists are opened. A limit also ends a list that holds itself.</summary>
    private const int Deepest = 3;

    /// <returns>Null for one thing, which a text and a hashtable are.</returns>
    public static IList? Read(object? given) =>
        Numbers.Unwrap(given) switch
        {
            IList list => list,
            IEnumerator cursor and not IEnumerable => Drain(cursor),
            var other => LanguagePrimitives.GetEnumerable(other)?.Cast<object?>().ToArray(),
        };

    /// <summary>The items of a list and of the lists within it, or else the one thing that was given.</summary>
    public static IEnumerable<object?> Flatten(object? given) => Flatten(given, Deepest);

    /// <summary>The same value, in which the collection and each of its rows is an <see cref="IList"/>.</summary>
    public static object? WithRows(object? given)
    {
        if (Read(given) is not { } list)
        {
            return given;
        }

        static bool IsOtherCollection(object? row) => Numbers.Unwrap(row) is not IList && IsCollection(row);
        bool holdsOnlyNumbers = list is Array && list.GetType().GetElementType()!.IsValueType;
        bool isReady = holdsOnlyNumbers || list is Array { Rank: > 1 } || !list.Cast<object?>().Any(IsOtherCollection);
        return isReady ? list : list.Cast<object?>().Select(row => Read(row) ?? row).ToArray();
    }

    /// <summary>Tells without reading any item, since a query or an enumerator may be read only once.</summary>
    public static bool IsCollection(object? given) =>
        Numbers.Unwrap(given) switch
        {
            null or IConvertible => false,
            IEnumerator => true,
            var other => LanguagePrimitives.GetEnumerable(other) is not null,
        };

    private static IEnumerable<object?> Flatten(object? given, int levels) =>
        levels > 0 && Read(given) is { } list
            ? list.Cast<object?>().SelectMany(item => Flatten(item, levels - 1))
            : [given];

    private static List<object?> Drain(IEnumerator cursor)
    {
        List<object?> items = [];
        while (cursor.MoveNext())
        {
            items.Add(cursor.Current);
        }

        return items;
    }
}

/// <summary>Lets a parameter that is an array take any collection, or several.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AnyListAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        Lists.IsCollection(inputData) ? Lists.Flatten(inputData).ToArray() : inputData;
}

/// <summary>
/// Lets a parameter take any collection of rows or of objects. It is read once, and so serves every piped matrix.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AnyRowsAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        Lists.WithRows(inputData);
}
