using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// Adds limits to a matrix, by its labels. Pairs add up, and a side's quotas replace its earlier ones.
/// </summary>
internal sealed class Limiter(Matrix matrix)
{
    /// <summary>Stands for every line in a pair, and among quotas for every line that is not named.</summary>
    public const string Everyone = "*";

    private readonly LineNames rows = LineNames.Rows(matrix);
    private readonly LineNames columns = LineNames.Columns(matrix);
    private readonly SortedSet<(int Row, int Column)> required = [.. matrix.Limits.Required];
    private readonly HashSet<int> forbiddenEntries = [];
    private Limits limits = matrix.Limits;

    public void SetPerRow(IReadOnlyList<(string Label, Quota Quota)> quotas) =>
        limits = limits with { PerRow = Resolve(quotas, rows, columns, "-PerRow") };

    public void SetPerColumn(IReadOnlyList<(string Label, Quota Quota)> quotas) =>
        limits = limits with { PerColumn = Resolve(quotas, columns, rows, "-PerColumn") };

    public void KeepLargest() => limits = limits with { Largest = true };

    public void Require(IEnumerable<(int Row, int Column)> pairs) => required.UnionWith(pairs);

    public void Forbid(IEnumerable<(int Row, int Column)> pairs) =>
        forbiddenEntries.UnionWith(
            pairs.Select(pair => matrix.Pattern.Find(pair.Row, pair.Column)).Where(entry => entry >= 0)
        );

    /// <summary>The pairs of a row's label with each of some columns' labels.</summary>
    /// <param name="mustBeUnique">True refuses a label that several lines have.</param>
    public List<(int Row, int Column)> PairsOf(
        string row,
        IEnumerable<string> partners,
        string parameter,
        bool mustBeUnique
    )
    {
        int[] ofRow = Lines(rows, columns, row);
        return [.. partners.SelectMany(label => Lines(columns, rows, label)).SelectMany(_ => ofRow, (j, i) => (i, j))];

        int[] Lines(LineNames side, LineNames other, string label)
        {
            if (label == Everyone && side.Find(label).Length == 0)
            {
                return [.. Enumerable.Range(0, side.Names.Count)];
            }

            int[] lines = side.FindOrRefuse(label, parameter, other);
            return mustBeUnique && lines.Length > 1
                ? throw new RefusalException(
                    $"{parameter}: {lines.Length} lines have the label '{label}', so it names no one pair."
                )
                : lines;
        }
    }

    /// <summary>The entries of another matrix. A side goes by its labels, or by position if it has none.</summary>
    public List<(int Row, int Column)> PairsOf(Matrix pairs, string parameter, bool mustBeUnique)
    {
        bool rowsFit = pairs.RowLabels is not null || pairs.RowCount == matrix.RowCount;
        bool columnsFit = pairs.ColumnLabels is not null || pairs.ColumnCount == matrix.ColumnCount;
        if (!rowsFit || !columnsFit)
        {
            throw new RefusalException(
                $"{parameter}: a matrix without labels must be {matrix.RowCount} x {matrix.ColumnCount} like this one, "
                    + $"but it is {pairs.RowCount} x {pairs.ColumnCount}."
            );
        }

        List<(int Row, int Column)> found = [];
        foreach ((int i, int j, _) in pairs.Pattern.Entries())
        {
            string row = pairs.RowLabels?[i] ?? rows.Names[i];
            string column = pairs.ColumnLabels?[j] ?? columns.Names[j];
            bool isByPosition = pairs.RowLabels is null && pairs.ColumnLabels is null;
            found.AddRange(isByPosition ? [(i, j)] : PairsOf(row, [column], parameter, mustBeUnique));
        }

        return found;
    }

    /// <summary>The pairs whose two labels are the same, or the diagonal where a side has no labels.</summary>
    public List<(int Row, int Column)> SelfPairs() =>
        rows.HasLabels && columns.HasLabels
            ? [.. Enumerable.Range(0, matrix.RowCount).SelectMany(i => columns.Find(rows.Names[i]), (i, j) => (i, j))]
            : [.. Enumerable.Range(0, Math.Min(matrix.RowCount, matrix.ColumnCount)).Select(i => (i, i))];

    public Matrix ToMatrix() =>
        matrix.Limited(limits with { Required = [.. required] }, entry => !forbiddenEntries.Contains(entry));

    private static Quota[] Resolve(
        IReadOnlyList<(string Label, Quota Quota)> given,
        LineNames side,
        LineNames otherSide,
        string parameter
    )
    {
        Quota usual = given
            .Where(item => item.Label == Everyone)
            .Select(item => item.Quota)
            .DefaultIfEmpty(Quota.One)
            .First();
        Quota[] quotas = [.. Enumerable.Repeat(usual, side.Names.Count)];
        foreach ((string label, Quota quota) in given.Where(item => item.Label != Everyone))
        {
            foreach (int line in side.FindOrRefuse(label, parameter, otherSide))
            {
                quotas[line] = quota;
            }
        }

        return quotas;
    }
}
