namespace PermPS.Reduce;

/// <summary>Union and find: a forest in which the members of one set end up under one root.</summary>
internal readonly struct DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public void Join(int first, int second) => parent[Root(first)] = Root(second);

    /// <summary>A quick test that finds most members of a set that has been searched before.</summary>
    public bool IsRightUnder(int member, int root) => parent[member] == root;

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
