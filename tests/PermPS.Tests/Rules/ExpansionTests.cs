using PermPS.Matrices;
using PermPS.Model;

namespace PermPS.Tests;

public class ExpansionTests
{
    private const int CaseCount = 1500;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_stated_rule_comes_to_what_its_definition_says(bool overAllPairs)
    {
        int compared = 0;
        for (int seed = 0; seed < CaseCount; seed++)
        {
            var given = new StatedCase(seed);
            Matrix matrix = given.Matrix;
            Matrix pairs = overAllPairs ? Families.Ones(matrix.RowCount, matrix.ColumnCount) : matrix;
            var rules = RuleSet.Of(matrix, pairs.Pattern);
            SortedSet<string> expected = given.Inequalities(overAllPairs);
            Assert.Equal(expected, Inequalities(rules, given.Side));
            Assert.Equal(Enumerable.Range(0, rules.Graph.LineCount), rules.Order.Order());
            compared += expected.Count;
        }

        Assert.True(compared > CaseCount);
    }

    [Fact]
    public void A_member_of_one_group_counts_its_pairs_on_both_sides_of_the_diagonal()
    {
        var limiter = new Limiter(Families.Ones(4, 4));
        limiter.MakeMutual();
        limiter.SetTag(Side.Rows, "Team", ["x", "y", "x", "y"]);
        limiter.AddRule(new StatedRule(Side.Columns, LimitTable.Parse("0..1")) { By = ["Team"] });
        limiter.Require([(3, 1)]);
        var rules = RuleSet.Of(limiter.ToMatrix());

        string Pairs(Rule rule) =>
            string.Join(' ', rule.Pairs.Select(pair => $"{rules.Graph.RowOf(pair)}{rules.Graph.ColumnOf(pair)}"));
        Assert.Equal(["13", "01 12", "13"], rules.FurtherRulesOf(1).Select(Pairs));
        Assert.Equal("Required: exactly 1 with 4", RuleText.Of(rules.FurtherRulesOf(1)[0]));
        Assert.Equal([0, 2, 1, 3], rules.Order);
    }

    private static SortedSet<string> Inequalities(RuleSet rules, Side people)
    {
        PairGraph graph = rules.Graph;
        string Text(int line, Rule rule)
        {
            Func<int, int> shiftOf = people == Side.Rows ? graph.ColumnOf : graph.RowOf;
            return StatedCase.Text(
                people == Side.Rows ? line : line - graph.RowCount,
                rule.Pairs.Select((pair, place) => (shiftOf(pair), rule.Source.Amount(rule.SizeAt(place)))),
                rule.Source.Amount(rule.Least),
                rule.Source.Amount(rule.Most)
            );
        }

        return [.. Enumerable.Range(0, graph.LineCount).SelectMany(rules.FurtherRulesOf, Text)];
    }
}
