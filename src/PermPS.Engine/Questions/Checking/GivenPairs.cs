using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Questions;

/// <summary>
/// The pairs that someone offers as an assignment of a matrix, whether or not it allows them. Within one group a pair
/// and its reverse are the same pair, which stands here with its earlier member as the row.
/// </summary>
internal sealed class GivenPairs
{
    /// <param name="listed">In any order, and perhaps more than once.</param>
    public GivenPairs(Matrix matrix, IReadOnlyList<(int Row, int Column)> listed)
    {
        Matrix = matrix;
        bool isMutual = matrix.Limits.Mutual;
        foreach (((int row, int column), int times) in listed.Pulsing().GroupBy(pair => pair, Tally))
        {
            (int, int) pair = isMutual && row > column ? (column, row) : (row, column);
            TimesListed[pair] = Math.Max(times, TimesListed.GetValueOrDefault(pair));
        }

        (int Row, int Column)[] joining = [.. TimesListed.Keys.Where(pair => !isMutual || pair.Row != pair.Column)];
        int[] starts = Pattern.RowStarts(Array.ConvertAll(joining, pair => pair.Row), matrix.RowCount);
        Pattern = new Pattern(starts, Array.ConvertAll(joining, pair => pair.Column), matrix.ColumnCount);

        static ((int Row, int Column), int) Tally((int, int) pair, IEnumerable<(int, int)> all) => (pair, all.Count());
    }

    public Matrix Matrix { get; }

    /// <summary>What tells it from others that were given with it, as in "Draw 2". Null if it came alone.</summary>
    public string? Title { get; init; }

    /// <summary>Within one group, listing a pair from both its ends lists it once.</summary>
    public SortedDictionary<(int Row, int Column), int> TimesListed { get; } = [];

    /// <summary>Each pair once. A member with itself is no pair.</summary>
    public Pattern Pattern { get; }
}
