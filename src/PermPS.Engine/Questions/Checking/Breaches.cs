using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Results;

namespace PermPS.Questions;

/// <summary>Lists all that keeps given pairs from being an assignment of their matrix.</summary>
internal sealed class Breaches(GivenPairs given)
{
    private readonly Matrix matrix = given.Matrix;
    private readonly BreachText text = new(given.Matrix);

    /// <returns>Those of single pairs, then those of each row and each column, and last one of the whole.</returns>
    public static List<MatchingBreach> Of(IEnumerable<GivenPairs> assignments) =>
        [.. assignments.SelectMany(given => new Breaches(given).All())];

    /// <summary>The verdict on given pairs, in the form of one on a whole matrix.</summary>
    public static MatchingDetail Explain(IReadOnlyList<GivenPairs> assignments)
    {
        List<MatchingBreach> breaches = Of(assignments);
        return new MatchingDetail
        {
            Name = assignments[0].Matrix.Name,
            HasMatching = breaches.Count == 0,
            Reason = BreachText.Summary(breaches),
            MostPairs = assignments.Max(given => given.Pattern.Count),
            Rows = [.. breaches.Select(breach => breach.Row).OfType<object>().Distinct()],
            Columns = [.. breaches.Select(breach => breach.Column).OfType<object>().Distinct()],
        };
    }

    /// <summary>Overlapping runs of one rule can all hold the same pairs too many, which is one mistake.</summary>
    private static bool Repeats(Breach breach, Breach? before) =>
        breach.Line == before?.Line
        && breach.Sum > breach.Rule.Most
        && ReferenceEquals(breach.Rule.Source?.Stated, before.Rule.Source?.Stated)
        && breach.Taken.AsSpan().SequenceEqual(before.Taken);

    /// <summary>In the user's units, with no zeros at the end of its decimals.</summary>
    private static decimal Amount(Rule rule, long units) =>
        rule.Source is { Unit: not 1 } source ? TagValues.Amount(TagValues.Text(source.Amount(units)))!.Value : units;

    private List<MatchingBreach> All()
    {
        List<MatchingBreach> found = [.. OfPairs(), .. OfLines()];

        // Under rules the largest size takes a search that may give up, which must not hide plain breaches.
        bool asksSize = matrix.Limits.Largest && (found.Count == 0 || !matrix.Limits.HasRules);
        return asksSize ? [.. found, .. OfSize()] : found;
    }

    private IEnumerable<MatchingBreach> OfPairs()
    {
        foreach (((int row, int column), int times) in given.TimesListed.Pulsing())
        {
            if (matrix.Pattern.Find(row, column) < 0)
            {
                yield return OfPair("Allowed", row, column, count: 1, most: 0, text.NotAllowed(row, column));
            }

            if (times > 1)
            {
                yield return OfPair("Once", row, column, times, most: 1, text.Repeated(row, column, times));
            }
        }
    }

    /// <summary>The rules are spelled out over the given pairs, so those that are not allowed count too.</summary>
    private IEnumerable<MatchingBreach> OfLines()
    {
        var rules = RuleSet.Of(matrix, given.Pattern);
        List<Breach> found = new Checker(rules).Breaches([.. Enumerable.Range(0, given.Pattern.Count)]);
        return found
            .Where((breach, k) => !Repeats(breach, k == 0 ? null : found[k - 1]))
            .Pulsing()
            .Select(breach => OfLine(rules.Graph, breach));
    }

    private IEnumerable<MatchingBreach> OfSize()
    {
        int count = given.Pattern.Count;
        if (MostPairs(count) is { } most && count < most)
        {
            yield return new MatchingBreach
            {
                Rule = "Largest",
                Count = count,
                Least = most,
                Most = most,
                Message = Titled(BreachText.TooFew(count, most)),
            };
        }
    }

    /// <returns>Null where there is no assignment of any size.</returns>
    private int? MostPairs(int made)
    {
        var reduced = new Decomposition(matrix);
        if (!reduced.HasMatching)
        {
            return null;
        }

        bool needsSearch = matrix.Limits.HasRules && made < reduced.MostPairs;
        return needsSearch ? LargestSize.Split(matrix).PairCount : reduced.MostPairs;
    }

    private MatchingBreach OfPair(string rule, int row, int column, int count, int most, string message) =>
        new()
        {
            Rule = rule,
            Row = matrix.RowLabel(row),
            Column = matrix.ColumnLabel(column),
            Partners = new ShownList<object>([matrix.ColumnLabel(column)]),
            Count = count,
            Most = most,
            Message = Titled(message),
        };

    private MatchingBreach OfLine(PairGraph graph, Breach breach)
    {
        bool isRow = graph.IsRow(breach.Line);
        Side side = isRow ? Side.Rows : Side.Columns;
        int line = isRow ? breach.Line : breach.Line - graph.RowCount;
        int[] partners = Array.ConvertAll(breach.Taken, pair =>
            graph.RowOf(pair) == breach.Line ? graph.ColumnOf(pair) : graph.RowOf(pair)
        );
        int? column = isRow ? breach.Rule.Source?.RequiredPartner : line;
        return new MatchingBreach
        {
            Rule = RuleText.Name(breach.Rule),
            Row = isRow ? matrix.RowLabel(line) : null,
            Column = column is null ? null : matrix.ColumnLabel(column.Value),
            Partners = new ShownList<object>([
                .. partners.Select<int, object>(isRow ? matrix.ColumnLabel : matrix.RowLabel),
            ]),
            Count = Amount(breach.Rule, breach.Sum),
            Least = Amount(breach.Rule, breach.Rule.Least),
            Most = Amount(breach.Rule, breach.Rule.Most),
            Message = Titled(text.OfLine(side, line, partners, breach)),
        };
    }

    private string Titled(string message) => Wording.About(given.Title, message);
}
