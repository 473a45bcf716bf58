using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Builds a matrix from labelled pairs. Rows and columns stand in the order of their first mention, and a pair that comes twice counts once.</summary>
internal sealed class PairList(bool caseSensitive)
{
    private readonly Dictionary<string, int> rows = new(Comparer(caseSensitive)),
        columns = new(Comparer(caseSensitive));
    private readonly Dictionary<(int Row, int Column), Entry> entries = [];

    /// <param name="column">Blank names a row that has no pair, which still needs a column.</param>
    public void Add(string row, string column, Entry entry, long line)
    {
        if (row == "System.Object[]" || column == "System.Object[]")
        {
            throw new MatrixInputException(
                "'System.Object[]' is what Export-Csv leaves of a list. Pipe the objects themselves to ConvertTo-Matrix.",
                line,
                text: "System.Object[]"
            );
        }

        (int i, int j) = (Number(rows, Plain(row)), Number(columns, Plain(column)));
        if (i >= 0 && j >= 0 && !entries.TryAdd((i, j), entry) && entries[(i, j)] != entry)
        {
            throw new MatrixInputException(
                $"The pair {MatrixInputException.Quote($"{row}, {column}")} came before with another value. Keep one of the two.",
                line,
                text: $"{row}, {column}"
            );
        }
    }

    public Matrix ToMatrix()
    {
        if (rows.Count == 0 || columns.Count == 0)
        {
            throw new MatrixInputException("The list holds no pair.");
        }

        var builder = new MatrixBuilder();
        foreach (((int i, int j), Entry entry) in entries)
        {
            builder.Add(i, j, entry);
        }

        return builder.Build(rows.Count, columns.Count).Label(Labels(rows), Labels(columns));
    }

    /// <summary>An accent can be one character or two, and both must name the same row.</summary>
    private static string Plain(string label) =>
        label.Any(letter => char.IsSurrogate(letter) || letter >= '\uFFFE') ? label.Trim() : label.Trim().Normalize();

    private static StringComparer Comparer(bool caseSensitive) =>
        caseSensitive ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    private static int Number(Dictionary<string, int> known, string label) =>
        label == "" ? -1
        : known.TryGetValue(label, out int number) ? number
        : known[label] = known.Count;

    private static string[] Labels(Dictionary<string, int> known) =>
        [.. known.OrderBy(label => label.Value).Select(label => label.Key)];
}
