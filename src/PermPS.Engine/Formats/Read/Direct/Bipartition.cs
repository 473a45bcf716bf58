using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>
/// Colours a graph in two, so that each edge joins a row to a column. The permanent of that matrix counts the
/// graph's perfect matchings, and that of the adjacency matrix is its square.
/// </summary>
internal sealed class Bipartition
{
    private const int MostShownOfCycle = 20;
    private const int LongestName = 20;

    private readonly Pattern graph;
    private readonly Func<int, string> nameOf;
    private readonly int[] parent;

    /// <summary>Null until the search has reached the vertex.</summary>
    private readonly bool?[] isRow;
    private bool hasUnevenPart;

    private Bipartition(Pattern graph, Func<int, string> nameOf)
    {
        this.graph = graph;
        this.nameOf = nameOf;
        parent = new int[graph.RowCount];
        isRow = new bool?[graph.RowCount];
    }

    /// <param name="starts">Every vertex. In each part of the graph, the side of the earliest makes the rows.</param>
    public static Matrix Of(Matrix adjacency, IEnumerable<int> starts, Func<int, string> nameOf, ReadOptions options)
    {
        var sides = new Bipartition(adjacency.Pattern, nameOf);
        foreach (int start in starts.Where(vertex => sides.isRow[vertex] is null))
        {
            sides.ColourPart(start);
        }

        Matrix matrix = sides.RowsAgainstColumns(adjacency);
        options.Verbose?.Invoke($"The graph has two sides, of {matrix.RowCount} and {matrix.ColumnCount} vertices.");
        if (sides.hasUnevenPart)
        {
            options.Warning?.Invoke(
                "The graph, or a part of it, has sides of different sizes, so it has no perfect matching. "
                    + "The permanent counts the matchings that cover the smaller side."
            );
        }

        return matrix;
    }

    private void ColourPart(int start)
    {
        var waiting = new Queue<int>([start]);
        isRow[start] = true;
        parent[start] = start;
        int surplusOfRows = 0;
        while (waiting.TryDequeue(out int vertex))
        {
            surplusOfRows += isRow[vertex] == true ? 1 : -1;
            foreach (int neighbour in graph[vertex])
            {
                if (isRow[neighbour] is null)
                {
                    isRow[neighbour] = !isRow[vertex];
                    parent[neighbour] = vertex;
                    waiting.Enqueue(neighbour);
                }
                else if (isRow[neighbour] == isRow[vertex])
                {
                    throw OddCycle(vertex, neighbour);
                }
            }
        }

        hasUnevenPart |= surplusOfRows != 0;
    }

    /// <summary>Neighbours of one colour lie equally deep in the search, so their ways back meet in step.</summary>
    private MatrixInputException OddCycle(int first, int second)
    {
        List<int> up = [first];
        List<int> down = [second];
        while (up[^1] != down[^1])
        {
            up.Add(parent[up[^1]]);
            down.Add(parent[down[^1]]);
        }

        List<int> cycle = [.. Enumerable.Reverse(up), .. down[..^1]];
        IEnumerable<string> shown = cycle
            .Take(MostShownOfCycle)
            .Select(vertex => Wording.Shorten(nameOf(vertex), LongestName));
        string path = string.Join(" - ", shown) + (cycle.Count > MostShownOfCycle ? " - ..." : "");
        return new MatrixInputException(
            $"The graph has no two sides, because of the odd cycle {path}, of length {cycle.Count}. "
                + "If each line has a row and then a column, use -Format Pairs in place of -Bipartite."
        );
    }

    private Matrix RowsAgainstColumns(Matrix adjacency)
    {
        ILookup<bool?, int> sides = Enumerable.Range(0, graph.RowCount).ToLookup(vertex => isRow[vertex]);
        int[] rows = [.. sides[true]];
        int[] columns = [.. sides[false]];
        Matrix matrix = adjacency.TakeRows(columns).Transpose().TakeRows(rows);
        return matrix.Label([.. rows.Select(nameOf)], [.. columns.Select(nameOf)]);
    }
}
