using System.Diagnostics;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;

namespace PermPS.Questions;

/// <summary>Why there is no assignment, as the end of a sentence, and the lines at fault.</summary>
internal sealed record Cause(string Text, int[] Rows, int[] Columns)
{
    /// <summary>Each rule of a conflict that the solver has found, with its line.</summary>
    public string[] Rules { get; init; } = [];

    public string Reason => $"There is no assignment: {Text}.";
}

/// <summary>
/// Words a proof that there is no assignment, in the user's labels and the names of the user's rules.
/// </summary>
internal sealed class Causes(Matrix matrix)
{
    /// <summary>A sentence names so many lines at most. The properties hold them all.</summary>
    private const int MostNamed = 8;

    /// <summary>What an exact count may take to show that a rule is not to blame.</summary>
    private const double BlameSeconds = 0.5;

    /// <param name="reduced">If it has met no obstacle, then a count has found none.</param>
    public static Cause Of(Matrix matrix, Decomposition reduced)
    {
        var causes = new Causes(matrix);
        return reduced.HasMatching ? causes.OfCount() : causes.Of(reduced.Explain());
    }

    /// <summary>
    /// For a matrix with rules that is proven to have no assignment. It needs no diagrams with the solver.
    /// </summary>
    public static Cause Of(Matrix matrix)
    {
        Matrix relaxed = matrix.WithOnly([]);
        if (new Decomposition(relaxed) is { HasMatching: false } byTotals)
        {
            return Of(relaxed, byTotals);
        }

        if (Companion.Find().Solver is not { } solver)
        {
            return Of(matrix, new Decomposition(matrix));
        }

        // Where many rules take part, a sum that does not add up says more than their list.
        Cause conflict = ConflictText.Of(matrix, RuleSet.Of(matrix), solver);
        Cause? sum =
            conflict.Rules.Length > ConflictText.MostSpelledOut
                ? DistributionSource.InTime(() => MemoryBudget.IfItFits(OfObstacle))
                : null;
        return sum is null ? conflict : sum with { Rules = conflict.Rules };

        Cause? OfObstacle() =>
            new Decomposition(matrix) is { HasMatching: false } reduced && reduced.Explain() is not LineConflict
                ? Of(matrix, reduced)
                : null;
    }

    public string Lines(bool areColumns, int[] lines)
    {
        object[] labels = Array.ConvertAll(lines, line =>
            areColumns ? matrix.ColumnLabel(line) : matrix.RowLabel(line)
        );
        return labels.Length == 1
            ? $"{Kind(areColumns)} {labels[0]}"
            : $"these {labels.Length} {Kind(areColumns)}s ({Wording.Some(labels, MostNamed)})";
    }

    private static string Pairs(long count, string kind = "") => count == 1 ? $"1 {kind}pair" : $"{count} {kind}pairs";

    private static Cause About(string text, bool areColumns, int[] own, int[] others) =>
        areColumns ? new Cause(text, others, own) : new Cause(text, own, others);

    private Cause Of(Obstacle obstacle) =>
        obstacle switch
        {
            Shortage shortage when matrix.Limits.Rules.Length > 0 => UnderFewestRules(shortage),
            Shortage shortage => Of(shortage),
            Overbooked line => About(Word(line), line.IsColumn, [line.Line], []),
            BarredPair pair => new Cause(
                $"the required pair {matrix.PairText(pair.Row, pair.Column)} is not allowed",
                [pair.Row],
                [pair.Column]
            ),
            LineConflict { Taken: [], Dropped: [] } conflict => Of(conflict),
            LineConflict conflict => OfChain(conflict),
            OddGroup group => new Cause(Word(group), group.Members, []),
            _ => throw new UnreachableException(),
        };

    private Cause OfCount()
    {
        if (Companion.Find().Solver is { } solver)
        {
            return ConflictText.Of(matrix, RuleSet.Of(matrix), solver);
        }

        StatedRule[] blamed = FewestRules(fewer => new Existence(fewer, seconds: BlameSeconds).IsRuledOut);
        string rules = blamed.Length == 0 ? "" : $" together with {Names(blamed)}";
        return new Cause($"no choice of the allowed pairs meets the totals{rules}", [], []);
    }

    /// <summary>The line at which a chain of forced pairs ends need not be the one at fault.</summary>
    private Cause OfChain(LineConflict conflict)
    {
        if (Companion.Find().Solver is { } solver)
        {
            return ConflictText.Of(matrix, RuleSet.Of(matrix), solver);
        }

        StatedRule[] blamed = FewestRules(fewer => !new Decomposition(fewer).HasMatching);
        Cause cause = Of(conflict);
        string rules = blamed.Length == 0 ? "" : $" and {Names(blamed)}";
        return cause with { Text = $"{cause.Text}. That follows from the other lines' totals{rules}" };
    }

    /// <summary>Rules lower the room that lines have. Those that do not matter would only blur the figures.</summary>
    private Cause UnderFewestRules(Shortage shortage)
    {
        StatedRule[] blamed = FewestRules(fewer => !new Decomposition(fewer).HasMatching);
        Obstacle obstacle =
            blamed.Length == matrix.Limits.Rules.Length
                ? shortage
                : new Decomposition(matrix.WithOnly(blamed)).Explain();
        if (obstacle is not Shortage simpler)
        {
            return Of(obstacle);
        }

        Cause cause = Of(simpler);
        return blamed.Length == 0 ? cause : cause with { Text = $"{cause.Text} under {Names(blamed)}" };
    }

    /// <summary>Leaves out each rule in turn, for good if there is still no assignment.</summary>
    private StatedRule[] FewestRules(Func<Matrix, bool> isImpossible)
    {
        StatedRule[] kept = matrix.Limits.Rules;
        foreach (StatedRule rule in matrix.Limits.Rules.Reverse())
        {
            StatedRule[] others = Array.FindAll(kept, each => !ReferenceEquals(each, rule));

            // Without a rule the diagrams can grow past the memory budget. The rule then stays.
            kept = MemoryBudget.IfItFits(() => isImpossible(matrix.WithOnly(others)) ? others : null) ?? kept;
        }

        return kept;
    }

    private static string Names(StatedRule[] rules) =>
        $"the {(rules.Length == 1 ? "rule" : "rules")} {string.Join(", ", rules.Select(rule => $"'{rule.Title}'"))}";

    private Cause Of(LineConflict conflict)
    {
        bool isColumn = conflict.Line >= matrix.RowCount;
        int line = conflict.Line - (isColumn ? matrix.RowCount : 0);
        int[] taken = Array.ConvertAll(conflict.Taken, OnItsSide);
        int[] dropped = Array.ConvertAll(conflict.Dropped, OnItsSide);
        List<string> given = [$"its {Pairs(conflict.Choices, "allowed ")}"];
        if (taken.Length > 0)
        {
            given.Add($"having to take {Lines(!isColumn, taken)}");
        }

        if (dropped.Length > 0)
        {
            given.Add($"with {Lines(!isColumn, dropped)} ruled out by others");
        }

        string rules = string.Join("; ", conflict.Rules.Select(Word));
        string what = conflict.Rules.Length == 1 ? "this rule" : "these rules together";
        string text = $"{Lines(isColumn, [line])} cannot keep {what} with {string.Join(", ", given)}: {rules}";
        return About(text, isColumn, [line], [.. taken, .. dropped]);

        int OnItsSide(int partner) => partner < matrix.RowCount ? partner : partner - matrix.RowCount;
    }

    /// <param name="stretch">Rules of one statement, in order.</param>
    private static string Word(Rule[] stretch)
    {
        string first = RuleText.Of(stretch[0]);
        return stretch.Length == 1 ? first : $"{first}, and so on to the one {stretch[^1].Source!.Scope}";
    }

    private string Word(OddGroup group) =>
        $"{Lines(areColumns: false, group.Members)} need {group.Need} partners among themselves, and an odd number "
        + "cannot be paired off. Add -Largest to let one sit out";

    private string Word(Overbooked line) =>
        $"{Lines(line.IsColumn, [line.Line])} is in {Pairs(line.Required, "required ")}, "
        + $"but may have at most {line.Most}";

    private Cause Of(Shortage found)
    {
        Shortage shortage = found.ColumnsNeed || matrix.Limits.IsEmpty ? found : SmallerOfColumns(found) ?? found;
        return About(Word(shortage), shortage.ColumnsNeed, shortage.Needy, shortage.Partners);
    }

    /// <summary>
    /// A flow serves the rows first. So a day that nobody can take shows as everybody's lack of days.
    /// </summary>
    private Shortage? SmallerOfColumns(Shortage ofRows)
    {
        var flow = new PairFlow(new PairGraph(matrix.PatternOf(Side.Columns)), matrix.Totals.Transposed);
        return flow.Satisfy() is { ColumnsNeed: false } other && Size(other) < Size(ofRows)
            ? other with
            {
                ColumnsNeed = true,
            }
            : null;

        static int Size(Shortage shortage) => shortage.Needy.Length + shortage.Partners.Length;
    }

    private string Word(Shortage shortage)
    {
        string needy = Lines(shortage.ColumnsNeed, shortage.Needy);
        string partnerKind = Kind(!shortage.ColumnsNeed);
        string partners = Lines(!shortage.ColumnsNeed, shortage.Partners);
        bool hasPartners = shortage.Partners.Length > 0;
        if (matrix.Limits.IsEmpty)
        {
            return hasPartners ? $"{needy} can only take {partners}" : $"{needy} can take no {partnerKind}";
        }

        bool isOne = shortage.Needy.Length == 1;
        string settled = matrix.Limits.HasRules ? "those that are forced" : "required ones";
        string besides = shortage.IsBesidesRequired ? $" besides {settled}" : "";
        string need = $"{needy} {(isOne ? "needs" : "need")} {Pairs(shortage.Need)}{besides}";
        string them = isOne ? "it" : "them";
        return hasPartners
            ? $"{need}, but only {partners} can take {them}, with room for {shortage.Room}"
            : $"{need}, but no {partnerKind} can take {them}";
    }

    private string Kind(bool isColumn) =>
        matrix.Limits.Mutual ? "member"
        : isColumn ? "column"
        : "row";
}
