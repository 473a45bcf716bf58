namespace PermPS.Matrices;

/// <summary>Something that the lines of one side have, such as a zone or a size.</summary>
/// <param name="Values">By line. Null for a line that has none.</param>
internal sealed record Tag(string Name, string?[] Values)
{
    public bool IsCalled(string name) => Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Some tags with one more. Where they have it already, a line that gets no value keeps its old one.
    /// </summary>
    public static Tag[] Merge(Tag[] tags, Tag added)
    {
        Tag Updated(Tag old) => old with { Values = [.. added.Values.Zip(old.Values, (next, last) => next ?? last)] };
        return Array.Exists(tags, tag => tag.IsCalled(added.Name))
            ? Array.ConvertAll(tags, tag => tag.IsCalled(added.Name) ? Updated(tag) : tag)
            : [.. tags, added];
    }
}
