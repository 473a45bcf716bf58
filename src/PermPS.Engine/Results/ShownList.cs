using System.Collections.ObjectModel;

namespace PermPS.Results;

/// <summary>
/// A list that prints its items, so that it fills a cell of <c>Export-Csv</c> with more than its type's name.
/// </summary>
internal sealed class ShownList<T>(IList<T> items) : ReadOnlyCollection<T>(items)
{
    public override string ToString() => string.Join("; ", this);
}
