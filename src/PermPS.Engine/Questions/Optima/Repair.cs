using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Run;

namespace PermPS.Questions;

/// <summary>The valid assignment that keeps the most of some given pairs, and among those the heaviest.</summary>
internal sealed class Repair
{
    /// <summary>A warning names so many rules at most.</summary>
    private const int MostNamed = 5;

    /// <summary>The usual cause is someone who is away for so long that an even share is out of reach.</summary>
    private const string Remedy =
        "If someone cannot make up their total, lower it first, "
        + "as in Limit-Matching -PerRow @{ '*' = 'Even'; Ann = 0..9 }.";

    private readonly GivenPairs given;
    private readonly (int Row, int Column)[] repaired;
    private readonly bool isOptimal;

    /// <param name="keepBefore">The days before this one stay as they were given.</param>
    public Repair(GivenPairs given, DateOnly? keepBefore, long? seed, double? timeLimit, RunSetup setup)
    {
        this.given = given;
        var time = new SearchTime(Matrix, timeLimit, setup, "Repairing");
        Past? past = keepBefore is { } date ? new Past(given, date) : null;
        Goal goal = past?.Future ?? new Goal(Matrix, RuleSet.Of(Matrix));
        (int Row, int Column)[] cells = [.. goal.Matrix.Pattern.Entries().Select(entry => (entry.Row, entry.Column))];
        goal = goal with { IsGiven = [.. cells.Pulsing().Select(IsGiven)], Seed = seed };
        if (keepBefore is { } last && cells.Length == 0)
        {
            time.Warn($"-KeepBefore {DateText.Of(last)} leaves nothing that may change.");
        }

        string? premise = keepBefore is { } first
            ? $"The days before {DateText.Of(first)} stay, and the limits here are what they leave."
            : null;
        Optimum optimum = new Optima(goal, "A repair", time) { Premise = premise, Remedy = Remedy }
            .Best(1)
            .First();
        repaired = [.. optimum.Entries.Select(entry => cells[entry]).Concat(past?.Pairs ?? []).Order()];
        isOptimal = optimum.Doubt is null;
        WarnOfShortfalls(goal, optimum.Entries, time);
    }

    private Matrix Matrix => given.Matrix;

    public RepairedPair[] Pairs() =>
        Array.ConvertAll(repaired, pair => new RepairedPair(Matrix, pair.Row, pair.Column)
        {
            IsNew = !IsGiven(pair),
            IsOptimal = isOptimal,
        });

    /// <summary>
    /// Column by column, each row that goes beside one that comes. In one group every member is a column.
    /// </summary>
    public List<MatchingChange> Changes()
    {
        ILookup<int, int> going = ByColumn(given.TimesListed.Keys.Except(repaired));
        ILookup<int, int> coming = ByColumn(repaired.Where(pair => !IsGiven(pair)));
        List<MatchingChange> changes = [];
        for (int column = 0; column < Matrix.ColumnCount; column++)
        {
            object[] from = [.. going[column].Order().Select(Matrix.RowLabel)];
            object[] to = [.. coming[column].Order().Select(Matrix.RowLabel)];
            Pulse.Count(1 + from.Length + to.Length);
            for (int k = 0; k < Math.Max(from.Length, to.Length); k++)
            {
                changes.Add(
                    new MatchingChange(Matrix.ColumnLabel(column), from.ElementAtOrDefault(k), to.ElementAtOrDefault(k))
                );
            }
        }

        return changes;
    }

    private bool IsGiven((int Row, int Column) pair) => given.Pattern.Find(pair.Row, pair.Column) >= 0;

    private ILookup<int, int> ByColumn(IEnumerable<(int Row, int Column)> pairs) =>
        (
            Matrix.Limits.Mutual ? pairs.Union(pairs.Select(pair => (Row: pair.Column, Column: pair.Row))) : pairs
        ).ToLookup(pair => pair.Column, pair => pair.Row);

    private void WarnOfShortfalls(Goal goal, int[] entries, SearchTime time)
    {
        object[] missed = [.. goal.Hoped.Where(each => Missing(each.Rule) > 0).Select(Word)];
        if (missed.Length > 0)
        {
            time.Warn(
                "The days that stay have broken rules, and the rest cannot make up for all of it: "
                    + $"{Wording.Some(missed, MostNamed)}."
            );
        }

        long Missing(Rule rule) =>
            rule.Least
            - rule.Pairs.Select((pair, place) => Array.BinarySearch(entries, pair) >= 0 ? rule.SizeAt(place) : 0).Sum();

        string Word(LineRule each)
        {
            string line =
                each.Line < Matrix.RowCount
                    ? Matrix.RowTags.Mention(each.Line)
                    : Matrix.ColumnTags.Mention(each.Line - Matrix.RowCount);
            string missing = RuleText.Amount(each.Rule, Missing(each.Rule));
            return $"{line} is {missing} short of '{RuleText.Name(each.Rule)}' {each.Rule.Source?.Scope}".TrimEnd();
        }
    }
}
