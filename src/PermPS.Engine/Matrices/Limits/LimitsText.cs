using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>A matrix's limits, rules and tags in a few lines of words.</summary>
internal static class LimitsText
{
    /// <summary>A description names so many exceptions, pairs, rules and tags at most.</summary>
    private const int MostNamed = 6;

    public static IEnumerable<string> Describe(Matrix matrix) => [.. Demands(matrix), .. Tags(matrix.Limits)];

    private static IEnumerable<string> Demands(Matrix matrix)
    {
        Limits limits = matrix.Limits;
        if (limits.IsEmpty)
        {
            yield break;
        }

        if (limits.Mutual)
        {
            yield return $"Mutual, per member: {Totals(matrix, Side.Rows)}";
        }
        else
        {
            yield return $"Per row: {Totals(matrix, Side.Rows)}";
            yield return $"Per column: {Totals(matrix, Side.Columns)}";
        }

        foreach (StatedRule rule in limits.Rules.Take(MostNamed))
        {
            yield return $"{rule.Name ?? "Rule"}: {rule.Description}";
        }

        if (limits.Rules.Length > MostNamed)
        {
            yield return $"Further rules: {limits.Rules.Length - MostNamed}";
        }

        if (limits.Required.Length > 0)
        {
            string[] pairs = Array.ConvertAll(limits.Required, pair => matrix.PairText(pair.Row, pair.Column));
            yield return $"Required: {Wording.Some(pairs, MostNamed)}";
        }

        if (limits.Largest)
        {
            yield return "Only the assignments with the most pairs count";
        }
    }

    private static IEnumerable<string> Tags(Limits limits)
    {
        (string Title, Tag[] Tags)[] sides = limits.Mutual
            ? [("Tags", limits.RowTags)]
            : [("Row tags", limits.RowTags), ("Column tags", limits.ColumnTags)];
        return sides
            .Where(side => side.Tags.Length > 0)
            .Select(side => $"{side.Title}: {Wording.Some(Array.ConvertAll(side.Tags, tag => tag.Name), MostNamed)}");
    }

    /// <summary>The numbers, and the tags or shares that they come from.</summary>
    private static string Totals(Matrix matrix, Side side)
    {
        if (matrix.Limits.IsFree(side))
        {
            return "any number";
        }

        (Limit[] totals, LimitTable? stated) =
            side == Side.Rows
                ? (matrix.Totals.Rows, matrix.Limits.StatedPerRow)
                : (matrix.Totals.Columns, matrix.Limits.StatedPerColumn);
        string numbers = Describe(totals, matrix.TagsOf(side).Label);
        StatedLimit[] sources =
        [
            .. (stated?.Items ?? []).Select(item => item.Limit).Where(limit => !limit.IsNumeric).Distinct(),
        ];
        return sources.Length == 0 ? numbers : $"{numbers} ({Wording.Some(sources, MostNamed)})";
    }

    /// <summary>The commonest limit, and then the lines that have another.</summary>
    private static string Describe(Limit[] totals, Func<int, string> label)
    {
        if (totals.Length == 0)
        {
            return "none";
        }

        Limit usual = totals.GroupBy(limit => limit).MaxBy(group => group.Count())!.Key;
        string[] others =
        [
            .. Enumerable
                .Range(0, totals.Length)
                .Where(line => totals[line] != usual)
                .Select(line => $"{label(line)} = {totals[line]}"),
        ];
        return others.Length == 0 ? $"{usual}" : $"{usual}, but {Wording.Some(others, MostNamed)}";
    }
}
