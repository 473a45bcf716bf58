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

        (Quota[] quotas, LimitTable? stated) =
            side == Side.Rows
                ? (matrix.Quotas.Rows, matrix.Limits.StatedPerRow)
                : (matrix.Quotas.Columns, matrix.Limits.StatedPerColumn);
        string numbers = Describe(quotas, matrix.TagsOf(side).Label);
        StatedLimit[] sources =
        [
            .. (stated?.Items ?? []).Select(item => item.Limit).Where(limit => !limit.IsNumeric).Distinct(),
        ];
        return sources.Length == 0 ? numbers : $"{numbers} ({Wording.Some(sources, MostNamed)})";
    }

    /// <summary>The commonest quota, and then the lines that have another.</summary>
    private static string Describe(Quota[] quotas, Func<int, string> label)
    {
        if (quotas.Length == 0)
        {
            return "none";
        }

        Quota usual = quotas.GroupBy(quota => quota).MaxBy(group => group.Count())!.Key;
        string[] others =
        [
            .. Enumerable
                .Range(0, quotas.Length)
                .Where(line => quotas[line] != usual)
                .Select(line => $"{label(line)} = {quotas[line]}"),
        ];
        return others.Length == 0 ? $"{usual}" : $"{usual}, but {Wording.Some(others, MostNamed)}";
    }
}
