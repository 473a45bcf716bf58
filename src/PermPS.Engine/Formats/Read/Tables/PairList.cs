using PermPS.Matrices;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>
/// Builds a matrix from labelled pairs. Rows and columns stand in the order of their first mention, and a pair that
/// comes twice counts once.
/// </summary>
internal sealed class PairList(bool caseSensitive)
{
    private const string FlattenedList = "System.Object[]";

    private readonly LabelIndex rows = new(caseSensitive);
    private readonly LabelIndex columns = new(caseSensitive);
    private readonly Dictionary<(int Row, int Column), Entry> entries = [];

    /// <param name="column">Blank names a row that has no pair, which still needs a column.</param>
    public void Add(string row, string column, Entry entry, long line)
    {
        if (row == FlattenedList || column == FlattenedList)
        {
            const string Advice = "Pipe the objects themselves to ConvertTo-Matrix.";
            string cause = $"'{FlattenedList}' is what Export-Csv leaves of a list. {Advice}";
            throw new MatrixInputException(cause, line, text: FlattenedList);
        }

        if ((rows.Mention(row), columns.Mention(column)) is not (int i, int j))
        {
            return;
        }

        if (!entries.TryAdd((i, j), entry) && entries[(i, j)] != entry)
        {
            string pair = $"{row}, {column}";
            string cause = $"The pair {Quote(pair)} came before with another value. Keep one of the two.";
            throw new MatrixInputException(cause, line, text: pair);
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

        return builder.Build(rows.Count, columns.Count).Label(rows.Labels(), columns.Labels());
    }

    private sealed class LabelIndex(bool caseSensitive)
    {
        private readonly Dictionary<string, int> numbers = new(
            caseSensitive ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase
        );

        public int Count => numbers.Count;

        /// <returns>The label's number, or null for a blank.</returns>
        public int? Mention(string text)
        {
            string label = Normalize(text.Trim());
            if (label == "")
            {
                return null;
            }

            numbers.TryAdd(label, numbers.Count);
            return numbers[label];
        }

        public string[] Labels() => [.. numbers.OrderBy(label => label.Value).Select(label => label.Key)];

        /// <summary>An accent can be one character or two, and both must name the same row.</summary>
        private static string Normalize(string label)
        {
            bool mayBeInvalid = label.Any(letter => char.IsSurrogate(letter) || letter >= '\uFFFE');
            return mayBeInvalid ? label : label.Normalize();
        }
    }
}
