using PermPS.Matrices;
using PermPS.Model;

namespace PermPS.Questions;

/// <summary>
/// Words a breach for whoever must mend it: who, with whom or on which dates, and against which rule.
/// </summary>
internal sealed class BreachText(Matrix matrix)
{
    /// <summary>A sentence names so many partners at most. The breach holds them all.</summary>
    private const int MostNamed = 12;

    /// <summary>A summary that is longer than a few screens helps nobody.</summary>
    private const int MostListed = 100;

    private readonly bool columnsAreDated = matrix.ColumnTags.HasDates;

    /// <summary>Where both sides have dates, the columns are the shifts and the rows merely have a date.</summary>
    private readonly bool rowsAreDated = matrix.RowTags.HasDates && !matrix.ColumnTags.HasDates;

    /// <summary>How many breaches there are, and then one a line.</summary>
    public static string Summary(IReadOnlyList<MatchingBreach> breaches)
    {
        if (breaches.Count == 0)
        {
            return "The pairs meet every rule.";
        }

        string lead = breaches.Count == 1 ? "There is 1 breach:" : $"There are {breaches.Count} breaches:";
        int left = breaches.Count - MostListed;
        string[] rest = left > 0 ? [$"Get-MatchingBreach also lists the other {left}."] : [];
        string[] lines = [lead, .. breaches.Take(MostListed).Select(breach => breach.Message), .. rest];
        return string.Join(Environment.NewLine, lines);
    }

    public static string TooFew(int count, int most) =>
        $"Only {Counted(count, "pair")} {(count == 1 ? "is" : "are")} made, "
        + $"but -Largest asks for the {most} that can be made.";

    public string NotAllowed(int row, int column) =>
        Shift(row, column) is var (person, date)
            ? $"{person} is given {date}, but is not available for it."
            : $"{Pair(row, column)} is not an allowed pair.";

    public string Repeated(int row, int column, int times) =>
        $"{Pair(row, column)} is listed {(times == 2 ? "twice" : $"{times} times")}, but a pair counts only once.";

    /// <param name="line">As the matrix numbers it on its side, as are the partners.</param>
    public string OfLine(Side side, int line, int[] partners, Breach breach)
    {
        Rule rule = breach.Rule;
        if (rule.Source?.RequiredPartner is { } column)
        {
            return $"{Pair(line, column)} is required, but missing.";
        }

        string who = Subject(side, line);
        bool isShort = breach.Sum < rule.Least;
        if (rule.Source is null && IsDated(side))
        {
            string cover = partners.Length == 0 ? "not covered" : $"covered by {Names(side.Other(), partners)}";
            return $"{who} is {cover}, but {(isShort ? "needs" : "may have")} {RuleText.Limit(rule)}.";
        }

        string demand = (rule.Source, isShort) switch
        {
            (null, true) => $"needs {RuleText.Limit(rule)} in total",
            (null, false) => $"may have {RuleText.Limit(rule)} in total",
            (_, true) => $"the rule '{RuleText.Name(rule)}' needs {RuleText.Limit(rule)}",
            (_, false) => $"the rule '{RuleText.Name(rule)}' allows {RuleText.Limit(rule)}",
        };
        string among = rule.Source?.Stated?.Among is { } counted ? $" among {counted}" : "";
        string holding = $"{Holding(side, breach)}{among} {rule.Source?.Scope}".TrimEnd();
        string named = partners.Length == 0 ? "" : $" ({Names(side.Other(), partners, breach)})";
        return $"{who} has {holding}{named}, but {demand}.";
    }

    private static string Counted(long count, string noun) =>
        count switch
        {
            0 => $"no {noun}",
            1 => $"1 {noun}",
            _ => $"{count} {noun}s",
        };

    private bool IsDated(Side side) => !matrix.Limits.Mutual && (side == Side.Rows ? rowsAreDated : columnsAreDated);

    /// <returns>Null for a pair that is no one's shift.</returns>
    private (string Person, string Date)? Shift(int row, int column)
    {
        if (!IsDated(Side.Columns) && !IsDated(Side.Rows))
        {
            return null;
        }

        return columnsAreDated
            ? (Subject(Side.Rows, row), Label(Side.Columns, column))
            : (Subject(Side.Columns, column), Label(Side.Rows, row));
    }

    private string Holding(Side side, Breach breach)
    {
        if (breach.Rule.Source?.Stated?.Size is not null)
        {
            return RuleText.Amount(breach.Rule, breach.Sum);
        }

        return Counted(breach.Sum, IsDated(side.Other()) ? "shift" : "partner");
    }

    /// <param name="breach">Adds each partner's size, where the rule has sizes.</param>
    private string Names(Side side, int[] lines, Breach? breach = null)
    {
        IEnumerable<string> named = lines.Take(MostNamed).Select((line, k) => $"{Label(side, line)}{Size(k)}");
        return string.Join(", ", named) + (lines.Length > MostNamed ? $" and {lines.Length - MostNamed} more" : "");

        string Size(int k) =>
            breach?.Rule is { Sizes: { } sizes } rule
                ? $" with {RuleText.Amount(rule, sizes[Array.IndexOf(rule.Pairs, breach.Taken[k])])}"
                : "";
    }

    private string Pair(int row, int column) => matrix.PairText(row, column);

    /// <summary>A bare number at the start of a sentence would read as a count.</summary>
    private string Subject(Side side, int line)
    {
        string label = Label(side, line);
        string kind = side == Side.Rows ? "Row" : "Column";
        return label.All(char.IsAsciiDigit) ? $"{kind} {label}" : label;
    }

    private string Label(Side side, int line) => matrix.TagsOf(side).Label(line);
}
