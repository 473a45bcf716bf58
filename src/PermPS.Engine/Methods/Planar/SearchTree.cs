using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Methods.Planar;

/// <summary>
/// A connected block as a graph, with a depth-first search that points each edge down the tree or back up it. Rows are
/// numbered before columns, and an edge has the number of its entry.
/// </summary>
internal sealed class SearchTree
{
    public const int None = -1;

    /// <summary>The second lowest height that an edge's subtree returns to, or that of its source.</summary>
    private readonly int[] secondLow;

    public SearchTree(Pattern pattern)
    {
        int vertices = pattern.RowCount + pattern.ColumnCount;
        Source = pattern.RowOfEachEntry();
        Target = Array.ConvertAll(pattern.Column, column => pattern.RowCount + column);
        Height = new int[vertices];
        ParentEdge = new int[vertices];
        Low = new int[pattern.Count];
        secondLow = new int[pattern.Count];
        Array.Fill(ParentEdge, None);
        Array.Fill(Height, None, 1, vertices - 1);

        Pattern transposed = pattern.Transpose(out int[] entries);
        int[] starts = [.. pattern.Start, .. transposed.Start.Skip(1).Select(start => pattern.Count + start)];
        Orient(new Pattern(starts, [.. Enumerable.Range(0, pattern.Count), .. entries], pattern.Count));
    }

    /// <summary>By edge.</summary>
    public int[] Source { get; }

    public int[] Target { get; }

    /// <summary>By edge: the lowest height that it or its subtree returns to, or else that of its source.</summary>
    public int[] Low { get; }

    /// <summary>By vertex: its distance from the root, vertex 0.</summary>
    public int[] Height { get; }

    public int[] ParentEdge { get; }

    public bool IsTreeEdge(int edge) => ParentEdge[Target[edge]] == edge;

    /// <summary>
    /// Of two edges from one vertex and on one side, that with the larger depth lies within the other.
    /// </summary>
    public int NestingDepth(int edge) => 2 * Low[edge] + (secondLow[edge] < Height[Source[edge]] ? 1 : 0);

    /// <summary>A row for each vertex, with the edges that leave it in the order of their keys.</summary>
    public Pattern Outgoing(Func<int, int> key)
    {
        int[] edges = [.. Enumerable.Range(0, Source.Length)];
        long[] places = Array.ConvertAll(edges, edge => ((long)Source[edge] << 32) + key(edge));
        Array.Sort(places, edges);
        return new Pattern(Pattern.RowStarts(Source, Height.Length), edges, edges.Length);
    }

    /// <summary>
    /// Visits the edges in depth-first order, each once on the way in and once when its subtree is done. It does not
    /// recurse, since a path can be as long as the matrix.
    /// </summary>
    /// <param name="enter">Takes a vertex and one of its edges. False passes the edge over.</param>
    /// <param name="leave">False ends the walk.</param>
    /// <returns>False when it was ended.</returns>
    public bool Walk(Pattern edges, Func<int, int, bool> enter, Func<int, bool> leave)
    {
        int[] next = [.. edges.Start];
        int vertex = 0;
        while (vertex != 0 || next[0] < edges.Start[1])
        {
            Pulse.Count();
            bool isDone = next[vertex] == edges.Start[vertex + 1];
            int edge = isDone ? ParentEdge[vertex] : edges.Column[next[vertex]++];
            if (!isDone && !enter(vertex, edge))
            {
                continue;
            }

            bool descends = !isDone && IsTreeEdge(edge);
            vertex = descends ? Target[edge] : Source[edge];
            if (!descends && !leave(edge))
            {
                return false;
            }
        }

        return true;
    }

    private void Orient(Pattern incident)
    {
        bool[] isOriented = new bool[Source.Length];
        Walk(incident, Enter, PassLowsUp);

        bool Enter(int vertex, int edge)
        {
            if (isOriented[edge])
            {
                return false;
            }

            isOriented[edge] = true;
            int other = Source[edge] == vertex ? Target[edge] : Source[edge];
            Source[edge] = vertex;
            Target[edge] = other;
            if (Height[other] == None)
            {
                ParentEdge[other] = edge;
                Height[other] = Height[vertex] + 1;
            }

            Low[edge] = Math.Min(Height[vertex], Height[other]);
            secondLow[edge] = Height[vertex];
            return true;
        }
    }

    private bool PassLowsUp(int edge)
    {
        int parent = ParentEdge[Source[edge]];
        if (parent != None)
        {
            int second = Math.Min(secondLow[parent], secondLow[edge]);
            secondLow[parent] = Low[edge] == Low[parent] ? second : Math.Min(second, Math.Max(Low[parent], Low[edge]));
            Low[parent] = Math.Min(Low[parent], Low[edge]);
        }

        return true;
    }
}
