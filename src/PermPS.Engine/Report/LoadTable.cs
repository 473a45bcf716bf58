using PermPS.Matrices;

namespace PermPS.Report;

/// <summary>What each line of an assignment carries, against the room that it has.</summary>
internal static class LoadTable
{
    /// <summary>Adds one table for each rule with sizes.</summary>
    public static void AddSized(HtmlPage page, IReadOnlyList<MatrixPair> pairs)
    {
        Matrix matrix = pairs[0].Matrix;
        foreach (StatedRule rule in matrix.Limits.Rules.Where(rule => rule.Size is not null))
        {
            Add(page, pairs, new ResolvedRule(matrix, rule));
        }
    }

    /// <summary>Adds a table of the columns where their totals are a capacity of more than one.</summary>
    public static void AddSlots(HtmlPage page, IReadOnlyList<MatrixPair> pairs)
    {
        Matrix matrix = pairs[0].Matrix;
        if (matrix.Limits.PerColumn is not { } totals || !totals.Any(total => total is { IsFixed: false, Most: > 1 }))
        {
            return;
        }

        ILookup<int, int> held = pairs.PartnersByLine(Side.Columns);
        page.Subheading("Load in partners");
        page.Table(Headers(Side.Columns), Enumerable.Range(0, totals.Length).Select(Row));

        object?[] Row(int column) =>
            Cells(
                matrix.ColumnTags.Label(column),
                held[column].Count(),
                totals[column].Most,
                held[column].Select(matrix.RowTags.Label)
            );
    }

    private static void Add(HtmlPage page, IReadOnlyList<MatrixPair> pairs, ResolvedRule rule)
    {
        Side side = rule.Stated.Side;
        LineTags lines = pairs[0].Matrix.TagsOf(side);
        LineTags partners = pairs[0].Matrix.TagsOf(side.Other());
        ILookup<int, int> held = pairs.PartnersByLine(side);
        IEnumerable<int> obeying = Enumerable.Range(0, lines.Count).Where(rule.IsObeyedBy);
        page.Subheading($"Load in {rule.Stated.Size}, under the rule '{rule.Stated.Title}'");
        page.Table(Headers(side), obeying.SelectMany(_ => Enumerable.Range(0, rule.Scopes.Count), Row));

        object?[] Row(int line, int scope)
        {
            bool Counts(int partner) => rule.Scopes.Of(partner) is var (first, end) && scope >= first && scope < end;
            int[] counted = [.. held[line].Where(Counts)];
            return Cells(
                $"{lines.Label(line)} {rule.Scopes.Text(scope)}".TrimEnd(),
                counted.Sum(partner => rule.Sizes![partner]) * rule.Unit,
                rule.LimitOf(line, scope).Most * rule.Unit,
                counted.Select(partners.Label)
            );
        }
    }

    private static string[] Headers(Side side) =>
        [side == Side.Rows ? "Row" : "Column", "Load", "Room", "Free", "Full", "Holds"];

    private static object?[] Cells(string line, decimal load, decimal room, IEnumerable<string> partners) =>
        [
            line,
            TagValues.Text(load),
            TagValues.Text(room),
            TagValues.Text(room - load),
            new BarCell(room == 0 ? 0 : load / room),
            string.Join(", ", partners),
        ];
}
