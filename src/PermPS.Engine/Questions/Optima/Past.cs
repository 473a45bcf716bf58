using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Plan;

namespace PermPS.Questions;

/// <summary>
/// Freezes the days before a date as they were given, and works out what that leaves of each rule. A most that the past
/// has passed leaves none. What the past has broken may put leasts out of reach, so those become hopes: the leasts of
/// the same statement, or all of them after a day that was short of people or had too many.
/// </summary>
internal sealed class Past
{
    private const string Parameter = "-KeepBefore";

    private readonly Matrix matrix;
    private readonly GivenPairs given;
    private readonly LineTags days;
    private readonly bool[] isFrozen;

    public Past(GivenPairs given, DateOnly before)
    {
        this.given = given;
        matrix = given.Matrix;
        days = DatedSide(matrix);
        isFrozen = [.. Enumerable.Range(0, days.Count).Select(line => days.DateOf(line) < before)];
        Pairs = [.. given.TimesListed.Keys.Where(IsFrozen)];
        Future = PlanFuture();
    }

    /// <summary>Whether or not the matrix allows them.</summary>
    public (int Row, int Column)[] Pairs { get; }

    /// <summary>Its matrix has the same lines, and only the entries of the days to come.</summary>
    public Goal Future { get; }

    private static LineTags DatedSide(Matrix matrix)
    {
        LineTags days = !matrix.ColumnTags.HasDates && matrix.RowTags.HasDates ? matrix.RowTags : matrix.ColumnTags;
        days.RefuseFaultyDates(Parameter);
        return days.HasDates && !matrix.Limits.Mutual
            ? days
            : throw new RefusalException(
                $"{Parameter} needs rows or columns that are days. "
                    + "Label them as 2027-01-04, or give them a Date tag with Set-MatrixTag."
            );
    }

    private bool IsFrozen((int Row, int Column) cell) => isFrozen[days.Side == Side.Rows ? cell.Row : cell.Column];

    private Goal PlanFuture()
    {
        int[] rowOf = matrix.Pattern.RowOfEachEntry();
        Matrix open = matrix.Limited(matrix.Limits, entry => !IsFrozen((rowOf[entry], matrix.Pattern.Column[entry])));

        // Over every cell, a rule shows which days it covers, whoever is allowed on them.
        RuleSet whole = RuleSet.Of(matrix, Families.Ones(matrix.RowCount, matrix.ColumnCount).Pattern);
        Left[][] left =
        [
            .. Enumerable
                .Range(0, whole.Graph.LineCount)
                .Select(line =>
                    Array.ConvertAll(whole.RulesOf(line), rule => Reduce(line, rule, whole.Graph, open.Pattern))
                ),
        ];
        Left[] broken = [.. left.SelectMany(rules => rules).Where(rule => rule.IsBroken)];
        HashSet<StatedRule?> brokenStatements =
        [
            .. broken.Where(each => each.Rule.Source?.RequiredPartner is null).Select(each => each.Rule.Source?.Stated),
        ];
        bool wasMisstaffed = broken.Any(each =>
            each.Rule.Source is null && whole.Graph.IsRow(each.Line) == (days.Side == Side.Rows)
        );
        bool IsHoped(Left each) =>
            each is { HasBegun: true, Rule.Least: > 0 }
            && (wasMisstaffed || brokenStatements.Contains(each.Rule.Source?.Stated));

        Rule[][] firm = Array.ConvertAll(left, rules =>
            Array.ConvertAll(rules, each => IsHoped(each) ? each.Rule with { Least = 0 } : each.Rule)
        );
        Limit[] totals = Array.ConvertAll(firm, rules => new Limit((int)rules[0].Least, (int)rules[0].Most));
        Limits limits = matrix.Limits with
        {
            PerRow = totals[..matrix.RowCount],
            PerColumn = totals[matrix.RowCount..],
            Required = Array.FindAll(matrix.Limits.Required, pair => !IsFrozen(pair)),
        };
        var rest = new RuleSet(new PairGraph(open.Pattern), totals, Array.ConvertAll(firm, rules => rules[1..]));
        return new Goal(open.With(limits), rest)
        {
            Hoped =
            [
                .. left.SelectMany(rules => rules).Where(IsHoped).Select(each => new LineRule(each.Line, each.Rule)),
            ],
        };
    }

    private Left Reduce(int line, Rule rule, PairGraph cells, Pattern open)
    {
        Pulse.Count(rule.Pairs.Length);
        List<int> entries = [];
        List<long> sizes = [];
        long done = 0;
        long toCome = 0;
        bool hasBegun = false;
        for (int place = 0; place < rule.Pairs.Length; place++)
        {
            (int Row, int Column) cell = (cells.RowOf(rule.Pairs[place]), cells.ColumnOf(rule.Pairs[place]));
            if (IsFrozen(cell))
            {
                hasBegun = true;
                done += given.Pattern.Find(cell.Row, cell.Column) >= 0 ? rule.SizeAt(place) : 0;
                continue;
            }

            toCome += rule.SizeAt(place);
            if (open.Find(cell.Row, cell.Column) is >= 0 and int entry)
            {
                entries.Add(entry);
                sizes.Add(rule.SizeAt(place));
            }
        }

        bool isOver = hasBegun && toCome == 0;
        Rule rest = rule with
        {
            Pairs = [.. entries],
            Sizes = rule.Sizes is null ? null : [.. sizes],
            Least = isOver ? 0 : Math.Max(0, rule.Least - done),
            Most = Math.Max(0, rule.Most - done),
        };
        return new Left(line, rest, hasBegun, IsBroken: hasBegun && (done > rule.Most || done + toCome < rule.Least));
    }

    /// <summary>What is left of a rule.</summary>
    /// <param name="HasBegun">True when it covers a day of the past.</param>
    /// <param name="IsBroken">True when no future could keep it.</param>
    private sealed record Left(int Line, Rule Rule, bool HasBegun, bool IsBroken);
}
