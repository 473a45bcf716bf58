using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// Adds limits, rules and tags to a matrix, by its labels. Pairs and rules add up, and a side's totals replace its
/// earlier ones. All that was stated is worked out anew for the matrix that results, so the order does not matter.
/// </summary>
/// <param name="warn">Told what may not be meant.</param>
internal sealed class Limiter(Matrix matrix, Action<string>? warn = null)
{
    /// <summary>Stands for every line in a pair, and among totals for every line that is not named.</summary>
    public const string Everyone = "*";

    private readonly LineNames rows = LineNames.Rows(matrix);
    private readonly LineNames columns = LineNames.Columns(matrix);
    private readonly SortedSet<(int Row, int Column)> required = [.. matrix.Limits.Required];
    private readonly HashSet<int> forbiddenEntries = [];
    private readonly Dictionary<Side, LimitTable> totals = [];
    private Limits limits = matrix.Limits;

    public void SetPerRow(IReadOnlyList<(string Label, Limit Limit)> totals) => SetTotals(Side.Rows, Table(totals));

    public void SetPerColumn(IReadOnlyList<(string Label, Limit Limit)> totals) =>
        SetTotals(Side.Columns, Table(totals));

    /// <param name="table">A line that it does not cover has exactly 1.</param>
    public void SetTotals(Side side, LimitTable table) => totals[side] = table;

    /// <param name="values">By line. Null or a blank leaves a line as it was.</param>
    public void SetTag(Side side, string name, IEnumerable<string?> values)
    {
        var tag = new Tag(
            name.Trim(),
            [.. values.Select(text => string.IsNullOrWhiteSpace(text) ? null : text.Trim())]
        );
        ArgumentOutOfRangeException.ThrowIfNotEqual(tag.Values.Length, matrix.TagsOf(side).Count, nameof(values));
        bool isForBoth = matrix.Limits.Mutual;
        limits = limits with
        {
            RowTags = isForBoth || side == Side.Rows ? Tag.Merge(limits.RowTags, tag) : limits.RowTags,
            ColumnTags = isForBoth || side == Side.Columns ? Tag.Merge(limits.ColumnTags, tag) : limits.ColumnTags,
        };
    }

    public void AddRule(StatedRule rule) => limits = limits with { Rules = [.. limits.Rules, rule] };

    public void MakeMutual() => limits = limits with { Mutual = true };

    public void KeepLargest() => limits = limits with { Largest = true };

    public void Require(IEnumerable<(int Row, int Column)> pairs) => required.UnionWith(pairs);

    public void Forbid(IEnumerable<(int Row, int Column)> pairs) =>
        forbiddenEntries.UnionWith(
            pairs.Select(pair => matrix.Pattern.Find(pair.Row, pair.Column)).Where(entry => entry >= 0)
        );

    /// <summary>The pairs of a row's label with each of some columns' labels.</summary>
    /// <param name="mustBeUnique">True refuses a label that several lines have. False also takes wildcards.</param>
    public List<(int Row, int Column)> PairsOf(
        string row,
        IEnumerable<string> partners,
        string parameter,
        bool mustBeUnique
    )
    {
        int[] ofRow = Lines(rows, row);
        return [.. partners.SelectMany(label => Lines(columns, label)).SelectMany(_ => ofRow, (j, i) => (i, j))];

        int[] Lines(LineNames side, string label)
        {
            if (label == Everyone && side.Find(label).Length == 0)
            {
                return [.. Enumerable.Range(0, side.Names.Count)];
            }

            int[] lines = mustBeUnique ? side.FindOrRefuse(label, parameter) : side.MatchOrRefuse(label, parameter);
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

    /// <summary>The pairs with the two labels exchanged, where the matrix has those.</summary>
    public List<(int Row, int Column)> Reverses(IEnumerable<(int Row, int Column)> pairs)
    {
        List<(int Row, int Column)> same = SelfPairs();
        ILookup<int, int> asColumn = same.ToLookup(self => self.Row, self => self.Column);
        ILookup<int, int> asRow = same.ToLookup(self => self.Column, self => self.Row);
        return
        [
            .. pairs
                .Pulsing()
                .SelectMany(pair => asRow[pair.Column].SelectMany(_ => asColumn[pair.Row], (i, j) => (i, j))),
        ];
    }

    /// <summary>Refuses whatever does not fit the matrix, so that no later question has to.</summary>
    public Matrix ToMatrix()
    {
        Matrix limited = matrix.Limited(Stated(), entry => !forbiddenEntries.Contains(entry));
        limited = limits.Mutual
            ? OneGroup.WithOneTotal(StatedTotals.Resolve(OneGroup.Of(limited, Warn)))
            : StatedTotals.Resolve(limited);
        ResolvedRule[] rules = Array.ConvertAll(limits.Rules, rule => new ResolvedRule(limited, rule));
        IEnumerable<ResolvedRule> added = rules.Skip(matrix.Limits.Rules.Length);
        foreach (string warning in added.SelectMany(rule => new RuleDoubts(limited, rule).Warnings()))
        {
            Warn(warning);
        }

        return limited;
    }

    private static LimitTable Table(IReadOnlyList<(string Label, Limit Limit)> totals) =>
        new([.. totals.Select(item => (item.Label, StatedLimit.Of(item.Limit)))]);

    private Limits Stated()
    {
        // Within one group, a total for either side replaces that of both.
        Limits kept =
            matrix.Limits.Mutual && totals.Count > 0
                ? limits with
                {
                    PerRow = null,
                    PerColumn = null,
                    StatedPerRow = null,
                    StatedPerColumn = null,
                }
                : limits;
        return kept with
        {
            Required = [.. required],
            StatedPerRow = totals.GetValueOrDefault(Side.Rows) ?? kept.StatedPerRow,
            StatedPerColumn = totals.GetValueOrDefault(Side.Columns) ?? kept.StatedPerColumn,
        };
    }

    private void Warn(string warning) => warn?.Invoke(Wording.About(matrix.Name, warning));
}
