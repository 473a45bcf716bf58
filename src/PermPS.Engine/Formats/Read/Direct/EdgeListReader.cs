using PermPS.Matrices;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>
/// Reads a graph, one edge a line with an optional weight, into its adjacency matrix. An edge that comes twice, or
/// both ways, counts once.
/// </summary>
internal static class EdgeListReader
{
    private const int WeightField = 2;

    public static Matrix Read(string text, ReadOptions options)
    {
        List<ListedEdge> edges = ReadEdges(text, options);
        if (edges.Count == 0)
        {
            throw new MatrixInputException("The file holds no edge.");
        }

        var vertices = new Vertices(edges.SelectMany(edge => new[] { edge.From, edge.To }), options);
        var builder = new MatrixBuilder();
        foreach (((int i, int j), Entry weight) in Weights(edges, vertices, options.Directed))
        {
            builder.Add(i, j, weight);
        }

        Matrix adjacency = builder.Build(vertices.Count, vertices.Count).Label(vertices.Labels, vertices.Labels);
        if (options.Bipartite)
        {
            IEnumerable<string> mentions = edges.SelectMany(edge => new[] { edge.From, edge.To });
            return Bipartition
                .Of(adjacency, mentions.Select(name => vertices.IndexOf(name, 0)), vertices.NameOf, options)
                .GivenAs(options.Meaning);
        }

        options.Verbose?.Invoke(
            $"Read the adjacency matrix of {vertices.Count} vertices. Its permanent counts the ways to cover them with "
                + "directed cycles, not the perfect matchings. For those of a graph with two sides, add -Bipartite."
        );
        return adjacency.GivenAs(options.Meaning);
    }

    private static List<ListedEdge> ReadEdges(string text, ReadOptions options)
    {
        var lines = new FieldReader(text.Replace(options.Delimiter ?? ',', ' '));
        var edges = new List<ListedEdge>();
        bool? isWeighted = null;
        while (lines.Next())
        {
            if (lines.LineNumber <= options.Skip)
            {
                continue;
            }

            bool isHeader = isWeighted is null && (options.Header ?? HasUsualHeadings(lines));
            isWeighted ??= lines.Count > WeightField;
            (int fields, string what) = isWeighted.Value ? (3, "two vertices and a weight") : (2, "two vertices");
            lines.Expect(fields, what);
            if (!isHeader)
            {
                Entry weight = ReadWeight(lines, options.Meaning);
                edges.Add(new ListedEdge(lines[0].ToString(), lines[1].ToString(), weight, lines.LineNumber));
            }
        }

        return edges;
    }

    private static Entry ReadWeight(FieldReader line, EntryMeaning meaning)
    {
        // networkx writes {} for an edge without attributes.
        if (line.Count > WeightField && line[WeightField] is not "{}")
        {
            return line.Weigh(line.Number(WeightField, meaning), WeightField, meaning);
        }

        meaning.RefuseWithoutNumbers("this edge", line.LineNumber);
        return new Entry(1);
    }

    private static bool HasUsualHeadings(FieldReader line) =>
        line.Count > 1 && $"{line[0]} {line[1]}".ToUpperInvariant() is "SOURCE TARGET" or "FROM TO" or "SRC DST";

    private static Dictionary<(int, int), Entry> Weights(List<ListedEdge> edges, Vertices vertices, bool directed)
    {
        var weights = new Dictionary<(int, int), Entry>();
        foreach (ListedEdge edge in edges)
        {
            int from = vertices.IndexOf(edge.From, edge.Line);
            int to = vertices.IndexOf(edge.To, edge.Line);
            if (!weights.TryAdd((from, to), edge.Weight) && weights[(from, to)] != edge.Weight)
            {
                string advice = directed ? "" : " If direction matters, add -Directed.";
                string cause = $"The edge {Quote($"{edge.From} {edge.To}")} came before with another weight.";
                throw new MatrixInputException(cause + advice, edge.Line, WeightField + 1);
            }

            if (!directed)
            {
                weights.TryAdd((to, from), edge.Weight);
            }
        }

        return weights;
    }

    private sealed record ListedEdge(string From, string To, Entry Weight, long Line);
}
