using System.Collections;
using System.Management.Automation;

namespace PermPS.Cmdlets;

/// <summary>Values by label, as a hashtable or as the object that ConvertFrom-Json makes of one.</summary>
internal static class ByLabel
{
    /// <returns>Null for anything else.</returns>
    public static List<(string Label, object? Value)>? Read(object? given) =>
        Numbers.Unwrap(given) switch
        {
            IDictionary table => [.. table.Keys.Cast<object>().Select(key => (ArrayReader.ToText(key), table[key]))],
            PSObject custom => [.. custom.Properties.Select(property => (property.Name, (object?)property.Value))],
            _ => null,
        };

    /// <summary>The same by rising label, since a hashtable has another order in each process.</summary>
    public static List<(string Label, object? Value)>? ReadInOrder(object? given) =>
        Read(given)?.OrderBy(item => item.Label, StringComparer.Ordinal).ToList();
}
