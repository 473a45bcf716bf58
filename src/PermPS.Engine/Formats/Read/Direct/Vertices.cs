using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Numbers the vertices of a list of edges: by their own numbers, or names by their first mention.</summary>
internal sealed class Vertices
{
    private readonly Dictionary<string, int>? indexOfName;
    private readonly long firstNumber;

    public Vertices(IEnumerable<string> mentions, ReadOptions options)
    {
        string[] names = [.. mentions.Distinct()];
        long[] numbers = [.. names.Select(name => NumberText.Integer(name)).OfType<long>().Distinct()];
        if (options.NamedVertices || numbers.Length == 0)
        {
            indexOfName = names.Select((name, index) => (name, index)).ToDictionary();
            Labels = names;
            Count = names.Length;
            return;
        }

        firstNumber = options.FirstVertex ?? (numbers.Contains(0) ? 0 : 1);
        long last = numbers.Max();
        Count = SizeCap.Rows.Check(Math.Clamp(last, 0, long.MaxValue - 1) + 1 - firstNumber);
        if (numbers.Length >= Count)
        {
            return;
        }

        const string Advice = "If the numbers are only names, add -NamedVertices.";
        string finding = $"{Count - numbers.Length} of the vertices {firstNumber} to {last} have no edge";
        if (options.Bipartite)
        {
            throw new MatrixInputException($"{finding}, so there is no perfect matching. {Advice}");
        }

        options.Warning?.Invoke($"{finding}, so the permanent is 0. {Advice}");
    }

    public int Count { get; }

    /// <summary>Null for vertices that are numbers.</summary>
    public string[]? Labels { get; }

    public string NameOf(int index) => Labels?[index] ?? $"{firstNumber + index}";

    public int IndexOf(string name, long line)
    {
        if (indexOfName is not null)
        {
            return indexOfName[name];
        }

        if (NumberText.Integer(name) is { } number && number >= firstNumber)
        {
            return (int)(number - firstNumber);
        }

        string cause =
            $"{Quote(name)} is not a vertex number from {firstNumber} on. "
            + "For a header add -Header, and for names add -NamedVertices.";
        throw new MatrixInputException(cause, line, text: name);
    }
}
