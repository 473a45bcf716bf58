using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Tests;

public class StatedRuleTests
{
    private static readonly string[] People = ["Ann", "Bob", "Cy"];

    [Fact]
    public void A_date_gives_its_tags_unasked()
    {
        LineTags tags = Table("2027-01-03 Primary", "spare").ColumnTags;
        string[] names = ["date", "Week", "Month", "Weekday", "WEEKEND"];
        Assert.Equal(["2027-01-03", "2026-W53", "2027-01", "Sunday", "True"], names.Select(tag => tags.TryGet(0, tag)));
        Assert.All(names, tag => Assert.Null(tags.TryGet(1, tag)));
    }

    [Fact]
    public void Runs_count_the_days_that_have_no_column()
    {
        Matrix matrix = Ruled(
            Table("2027-01-11", "2027-01-07", "2027-01-08"),
            Rule("0..1") with
            {
                Within = 2,
                Name = "Rest",
            }
        );
        var rules = RuleSet.Of(matrix);
        Assert.Equal(
            [
                [1, 2],
                [2],
                [0],
            ],
            rules.FurtherRulesOf(0).Select(rule => rule.Pairs)
        );
        Assert.Equal("Rest: at most 1 from 2027-01-07 to 2027-01-08", RuleText.Of(rules.FurtherRulesOf(0)[0]));
        Assert.Equal([0, 1, 2, 4, 5, 3], rules.Order);
    }

    [Fact]
    public void Decimal_sizes_are_exact_and_groups_stay_together()
    {
        Matrix hosts = Changed(Table("h1", "h2", "h3"), limiter =>
        {
            limiter.SetTag(Side.Rows, "GB", ["0.1", "0.2", "1,50"]);
            limiter.SetTag(Side.Columns, "Ram", ["0.3", "2", "2"]);
            limiter.SetTag(Side.Columns, "Zone", ["a", "b", "A"]);
            limiter.AddRule(new StatedRule(Side.Columns, LimitTable.Parse("0..ram")) { Size = "GB" });
            limiter.AddRule(Rule("0..1") with { By = ["Zone"] });
        });
        var rules = RuleSet.Of(hosts);
        Rule room = Assert.Single(rules.FurtherRulesOf(3));
        Assert.Equal([1, 2, 15, 3], [.. room.Sizes!, room.Most]);
        Assert.Equal("0..ram of GB per column: at most 0.3 GB", RuleText.Of(room));
        Assert.Equal("0..1 per row by Zone: at most 1 in Zone a", RuleText.Of(rules.FurtherRulesOf(0)[0]));
        Assert.Equal([0, 1, 2, 3, 5, 4], rules.Order);
        Assert.All(rules.Totals, total => Assert.Equal(new Limit(0, 3), total));
    }

    [Fact]
    public void Shares_follow_later_changes()
    {
        Matrix even = Changed(Days(7), limiter => limiter.SetTotals(Side.Rows, LimitTable.Parse("even")));
        Assert.All(even.Totals.Rows, total => Assert.Equal(new Limit(2, 3), total));
        Matrix doubled = Changed(even, limiter => limiter.SetTotals(Side.Columns, LimitTable.Parse("2")));
        Assert.All(doubled.Totals.Rows, total => Assert.Equal(new Limit(4, 5), total));

        Matrix prorated = Changed(Days(10), limiter => limiter.SetTotals(Side.Rows, LimitTable.Parse("Prorated")));
        Matrix away = Changed(prorated, limiter =>
            limiter.Forbid(limiter.PairsOf("Ann", ["2027-01-0[4-8]"], "-Forbid", mustBeUnique: false))
        );
        Assert.Equal([Limit.Exactly(2), Limit.Exactly(4), Limit.Exactly(4)], away.Totals.Rows);
    }

    [Fact]
    public void A_share_is_of_what_the_fixed_lines_leave()
    {
        var table = new LimitTable([("*", StatedLimit.Even), ("Ann", StatedLimit.Parse("1"))]);
        Matrix matrix = Changed(Days(11), limiter => limiter.SetTotals(Side.Rows, table));
        Assert.Equal([Limit.One, Limit.Exactly(5), Limit.Exactly(5)], matrix.Totals.Rows);
    }

    [Fact]
    public void One_group_is_symmetric_in_the_order_of_its_rows()
    {
        List<string> warnings = [];
        double[,] weights =
        {
            { 1, 7, 2 },
            { 5, 8, 7 },
            { 7, 0, 5 },
        };
        var limiter = new Limiter(weights.ToMatrix().Label(People, ["Cy", "ann", "Bob"]), warnings.Add);
        limiter.MakeMutual();
        limiter.Require([(1, 1)]);
        limiter.SetTotals(Side.Columns, new LimitTable([("Bob", StatedLimit.Parse("2"))]));
        Matrix group = limiter.ToMatrix();

        double[,] expected =
        {
            { 0, 4, 0 },
            { 4, 0, 5 },
            { 0, 5, 0 },
        };
        Assert.True(expected.ToMatrix().Label(People, People).SameAs(group.With(Limits.None)));
        Assert.Contains("geometric mean", Assert.Single(warnings));
        Assert.Equal([(0, 1)], group.Limits.Required);
        Assert.Equal([Limit.One, Limit.Exactly(2), Limit.One], RuleSet.Of(group).Totals);

        Matrix later = Changed(group, next => next.Forbid([(2, 1)]));
        Assert.Equal(2, later.NonZeroCount);
    }

    [Theory]
    [InlineData("Jun 3", "Jun 5", "column 'Jun 3' has no year")]
    [InlineData("03/04/2027", "04/04/2027", "column '03/04/2027' could have the day or the month first")]
    [InlineData("2027-01-04", "spare", "column 'spare' has no date")]
    public void Runs_refuse_dates_that_do_not_tell_the_day(string first, string second, string expected)
    {
        var error = Assert.Throws<RefusalException>(() => Ruled(Table(first, second), Rule("1") with { Within = 2 }));
        Assert.Contains(expected, error.Message);
    }

    [Fact]
    public void Days_that_follow_each_other_need_no_year()
    {
        Matrix matrix = Ruled(Table("Jun 29", "Jun 30", "Jul 1"), Rule("0..1") with { Within = 2 });
        Assert.Equal(
            [
                [0, 1],
                [1, 2],
            ],
            RuleSet.Of(matrix).FurtherRulesOf(0).Select(rule => rule.Pairs)
        );
    }

    private static StatedRule Rule(string limit) => new(Side.Rows, LimitTable.Parse(limit));

    private static Matrix Table(params string[] columns) =>
        Families.Ones(People.Length, columns.Length).Label(People, columns);

    private static Matrix Days(int count) =>
        Table([.. Enumerable.Range(0, count).Select(day => DateText.Of(new DateOnly(2027, 1, 4).AddDays(day)))]);

    private static Matrix Ruled(Matrix matrix, StatedRule rule) => Changed(matrix, limiter => limiter.AddRule(rule));

    private static Matrix Changed(Matrix matrix, Action<Limiter> change)
    {
        var limiter = new Limiter(matrix);
        change(limiter);
        return limiter.ToMatrix();
    }
}
