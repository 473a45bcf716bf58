using PermPS.Matrices;
using PermPS.Model;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class StoredRuleTests
{
    [Fact]
    public void Rules_and_tags_come_back_whole()
    {
        static IEnumerable<string> Spelled(RuleSet rules) =>
            rules.Order.SelectMany(rules.RulesOf).Select(rule => $"{RuleText.Of(rule)} {string.Join(' ', rule.Pairs)}");

        for (int seed = 0; seed < 200; seed++)
        {
            Matrix matrix = new StatedCase(seed).Matrix;
            Matrix back = Scratch.Read("m.mtx", matrix.MatrixMarket);
            Assert.True(back.SameAs(matrix));
            Assert.False(back.SameAs(matrix.With(matrix.Limits with { Rules = [] })));
            Assert.Equal(Spelled(RuleSet.Of(matrix)), Spelled(RuleSet.Of(back)));
        }
    }

    [Fact]
    public void Plain_numbers_add_no_key_that_an_older_release_would_refuse()
    {
        var limiter = new Limiter(Families.Ones(2, 3));
        limiter.SetTotals(Side.Rows, LimitTable.Parse("1..2"));
        Assert.Equal(
            """{"perRow":[[1,2],[1,2]],"perColumn":null,"require":[],"largest":false}""",
            LimitsJson.Of(limiter.ToMatrix().Limits)
        );
    }

    [Fact]
    public void What_is_stored_does_not_grow_with_the_runs() =>
        Assert.Equal(LimitsJson.Of(Rested(5, "Rest").Limits), LimitsJson.Of(Rested(500, "Rest").Limits));

    [Theory]
    [InlineData("""{"rules":[{"perRow":[["*","0","1"]],"unless":2}]}""", "later release")]
    [InlineData("""{"rules":[{"perRow":[["*","0","1"]],"among":{"except":[]}}]}""", "later release")]
    [InlineData("""{"rules":[{"perRow":[["*","0","1"]],"within":0}]}""", "do not fit")]
    [InlineData("""{"rules":[null]}""", "do not fit")]
    [InlineData("""{"rowTags":[{"name":"Zone","values":["a","b"]}]}""", "do not fit")]
    [InlineData("""{"rules":[{"perRow":[["*","0","1"]],"by":["Zone"]}]}""", "no tag 'Zone'")]
    [InlineData("""{"statedPerRow":[["*","2","1"]]}""", "above its most")]
    public void A_rule_that_cannot_be_followed_is_refused(string json, string message)
    {
        MatrixInputException error = Assert.Throws<MatrixInputException>(() =>
            Scratch.Read("m.mtx", $"%PermPS limits {json}\n1 1 1\n1 1 2")
        );
        Assert.Equal(1, error.Line);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void A_checkpoint_is_tied_to_what_the_rules_mean_and_not_to_their_names()
    {
        static string Print(Matrix matrix) => Fingerprint.Of(matrix, new PermanentOptions());
        static Matrix Zoned(params string[] zones)
        {
            var limiter = new Limiter(Families.Ones(2, 3));
            limiter.SetTag(Side.Columns, "Zone", zones);
            limiter.AddRule(new StatedRule(Side.Rows, LimitTable.Parse("0..1")) { By = ["Zone"] });
            return limiter.ToMatrix();
        }

        Assert.Equal(Print(Rested(5, "Rest")), Print(Rested(5, "Pause")));
        Assert.Equal(Print(Zoned("a", "a", "b")), Print(Zoned("x", "x", "y")));
        Assert.NotEqual(Print(Zoned("a", "a", "b")), Print(Zoned("a", "b", "b")));
    }

    private static Matrix Rested(int days, string name)
    {
        var limiter = new Limiter(Families.Ones(3, days));
        limiter.AddRule(new StatedRule(Side.Rows, LimitTable.Parse("0..1")) { Within = 2, Name = name });
        return limiter.ToMatrix();
    }
}
