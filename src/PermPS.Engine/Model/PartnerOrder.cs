using PermPS.Matrices;

namespace PermPS.Model;

/// <summary>Orders the lines of a side so that the rules which count them stay open for the shortest time.</summary>
internal static class PartnerOrder
{
    /// <param name="rules">Those whose partners these lines are.</param>
    public static int[] Of(LineTags lines, ResolvedRule[] rules)
    {
        int[] asTheyStand = [.. Enumerable.Range(0, lines.Count)];
        bool hasRunsOfPartners = rules.Any(rule => rule.Stated.Within is not null && !rule.Scopes.RunsAreOfDays);
        if (rules.Length == 0 || hasRunsOfPartners)
        {
            return asTheyStand;
        }

        bool goesByDate = rules.Any(rule => rule.Scopes.RunsAreOfDays || NamesDates(rule.Stated, lines));
        IOrderedEnumerable<int> order = asTheyStand.OrderBy(line => goesByDate ? lines.DateOf(line) : null);

        // The fewest groups come first, so that racks stay together within their zones.
        IEnumerable<Scopes> groupings = rules.Where(rule => rule.Stated.By.Length > 0).Select(rule => rule.Scopes);
        foreach (Scopes groups in groupings.OrderBy(groups => groups.Count))
        {
            order = order.ThenBy(line => groups.Of(line).End);
        }

        return [.. order];
    }

    private static bool NamesDates(StatedRule rule, LineTags lines) =>
        rule.By.Concat(rule.Among?.Tags.Select(tag => tag.Tag) ?? []).Any(lines.IsFromDates);
}
