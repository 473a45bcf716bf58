using PermPS.Model;
using PermPS.Numerics;
using PermPS.Plan;

namespace PermPS.Questions;

/// <summary>Words a smallest set of rules that conflict, in the user's names and dates.</summary>
internal sealed class ConflictText(Matrix matrix, PairGraph graph)
{
    /// <summary>A sentence spells out so many rules at most, and else sums up each statement.</summary>
    public const int MostSpelledOut = 12;

    /// <summary>A rule that needs partners names its choices, if it has no more than this.</summary>
    private const int MostChoices = 4;

    private readonly Causes causes = new(matrix);

    /// <param name="rules">Over the matrix's entries, and proven to leave no assignment.</param>
    public static Cause Of(Matrix matrix, RuleSet rules, ISolver solver) =>
        new ConflictText(matrix, rules.Graph).Word(new Conflict(solver, rules));

    private Cause Word(Conflict conflict)
    {
        string[] each = Array.ConvertAll(conflict.Rules, Word);
        IEnumerable<string> parts =
            each.Length <= MostSpelledOut ? each : Conflict.ByStatement(conflict.Rules, graph).Select(SumUp);
        string lead = (each.Length, conflict.IsSmallest) switch
        {
            (1, _) => "this rule cannot be kept",
            (_, true) => $"these {each.Length} rules conflict, and each is needed for that",
            _ => $"these {each.Length} rules conflict, and the search for fewer was cut short",
        };
        int[] lines = [.. conflict.Rules.Select(rule => rule.Line).Distinct()];
        return new Cause(
            $"{lead}: {string.Join("; ", parts)}",
            Array.FindAll(lines, graph.IsRow),
            [.. lines.Where(line => !graph.IsRow(line)).Select(OnItsSide)]
        )
        {
            Rules = each,
        };
    }

    private string Word(LineRule each)
    {
        string text = $"{Lines([each.Line])}, {RuleText.Of(each.Rule)}";
        if (
            each.Rule.Least == 0
            || each.Rule.Pairs.Length > MostChoices
            || each.Rule.Source?.RequiredPartner is not null
        )
        {
            return text;
        }

        object[] choices = Array.ConvertAll(each.Rule.Pairs, pair =>
            Label(graph.RowOf(pair) + graph.ColumnLineOf(pair) - each.Line)
        );
        return choices.Length == 0
            ? $"{text}, with no pair allowed"
            : $"{text}, with only {Wording.Some(choices, MostChoices)} allowed";
    }

    private string SumUp(LineRule[] statement)
    {
        if (statement is [var only])
        {
            return Word(only);
        }

        string[] scopes =
        [
            .. statement.Select(each => each.Rule.Source?.Scope ?? "").Distinct().Order(StringComparer.Ordinal),
        ];
        string where = scopes.Length == 1 ? scopes[0] : $"{scopes[0]}, and so on to the one {scopes[^1]}";
        string[] limits = [.. statement.Select(each => RuleText.Limit(each.Rule)).Distinct()];
        string lines = Lines([.. statement.Select(each => each.Line).Distinct()]);
        string limit = limits.Length == 1 ? limits[0] : "each its own limit";
        return $"{lines}, {RuleText.Name(statement[0].Rule)}: {limit} {where}".TrimEnd();
    }

    private string Lines(int[] lines) => causes.Lines(!graph.IsRow(lines[0]), Array.ConvertAll(lines, OnItsSide));

    private object Label(int line) => graph.IsRow(line) ? matrix.RowLabel(line) : matrix.ColumnLabel(OnItsSide(line));

    private int OnItsSide(int line) => graph.IsRow(line) ? line : line - graph.RowCount;
}
