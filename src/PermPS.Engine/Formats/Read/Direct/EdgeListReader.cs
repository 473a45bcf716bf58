using System.Globalization;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Reads a graph, one edge a line with an optional weight, into its adjacency matrix. An edge that comes twice, or both ways, counts once.</summary>
internal static class EdgeListReader
{
    public static Matrix Read(string text, ReadOptions options)
    {
        var lines = new FieldReader(text.Replace(options.Delimiter ?? ',', ' '), options.Cancellation);
        var edges = new List<(string From, string To, Entry Weight, long Line)>();
        for (int fields = 0; lines.Next(); )
        {
            if (lines.LineNumber > (options.Skip ?? 0))
            {
                // networkx writes {} for an edge without attributes.
                fields = fields > 0 ? fields : Math.Clamp(lines.Count, 2, 3);
                lines.Expect(fields, fields == 2 ? "two vertices" : "two vertices and a weight");
                bool isHeader = options.Header == true && edges.Count == 0;
                edges.Add(
                    (
                        lines[0].ToString(),
                        lines[1].ToString(),
                        fields == 2 || isHeader || lines[2] is "{}" ? new Entry(1) : lines.Number(2),
                        lines.LineNumber
                    )
                );
            }
        }

        edges.RemoveRange(0, options.Header == true ? Math.Min(1, edges.Count) : 0);
        (Func<string, long, int> number, int count, string[]? labels) =
            edges.Count == 0 ? throw new MatrixInputException("The file holds no edge.") : Vertices(edges, options);
        var entries = new Dictionary<(int, int), Entry>();
        var builder = new MatrixBuilder();
        foreach ((string from, string to, Entry weight, long line) in edges)
        {
            (int u, int v) = (number(from, line), number(to, line));
            foreach ((int i, int j) in options.Directed ? [(u, v)] : new[] { (u, v), (v, u) })
            {
                if (entries.TryAdd((i, j), weight))
                {
                    builder.Add(i, j, weight);
                }
                else if (entries[(i, j)] != weight)
                {
                    throw new MatrixInputException(
                        $"The edge {MatrixInputException.Quote($"{from} {to}")} came before with another weight.{(options.Directed ? "" : " If direction matters, add -Directed.")}",
                        line,
                        3
                    );
                }
            }
        }

        return builder.Build(count, count).Label(labels, labels);
    }

    private static (Func<string, long, int> Number, int Count, string[]? Labels) Vertices(
        List<(string From, string To, Entry Weight, long Line)> edges,
        ReadOptions options
    )
    {
        static long? Parse(string name) =>
            long.TryParse(name, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number)
                ? number
                : null;

        string[] names = [.. edges.SelectMany(edge => new[] { edge.From, edge.To }).Distinct()];
        if (options.NamedVertices || Array.TrueForAll(names, name => Parse(name) is null))
        {
            Dictionary<string, int> numbers = names.Select((name, k) => (name, k)).ToDictionary();
            return ((name, _) => numbers[name], names.Length, names);
        }

        long[] ids = [.. names.Select(Parse).OfType<long>().Distinct()];
        long first = options.FirstVertex ?? (ids.Contains(0) ? 0 : 1);
        int count = Limit.Rows.Check(Math.Clamp(ids.Max(), 0, long.MaxValue - 1) + 1 - first);
        if (ids.Length < count)
        {
            options.Warning?.Invoke(
                $"{count - ids.Length} of the vertices {first} to {ids.Max()} have no edge, so the permanent is 0. If the numbers are only names, add -NamedVertices."
            );
        }

        return (
            (name, line) =>
                Parse(name) is { } id && id >= first
                    ? (int)(id - first)
                    : throw new MatrixInputException(
                        $"{MatrixInputException.Quote(name)} is not a vertex number from {first} on. For a header add -Header, and for names add -NamedVertices.",
                        line,
                        text: name
                    ),
            count,
            null
        );
    }
}
