namespace PermPS.Reduce;

/// <summary>Union and find: a forest in which the members of one set end up under one root.</summary>
internal readonly struct DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public void Join(int first, int second) => parent[Root(first)] = Root(second);

    public int Root(int member)
    {
        while (parent[member] != member)
        {
            // Halving the path keeps later searches short.
            int grandparent = parent[parent[member]];
            parent[member] = grandparent;
            member = grandparent;
        }

        return member;
    }
}
