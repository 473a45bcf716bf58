using System.Diagnostics;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Questions;

namespace PermPS.Tests;

public class BestTests
{
    private const int Ranks = 5;

    private static readonly RuledCase[] Cases = RuledCase.Many(80, random => random.Next(1, 7));

    private static readonly RuledCase[] Possible = Array.FindAll(Cases, each => each.All.Count > 0);

    private static readonly Dictionary<string, Func<double, double>> CostsOfWeight = new()
    {
        ["decimals"] = weight => (weight - 3) / 10,
        ["logarithms"] = weight => -Math.Log(weight),
        ["none"] = _ => 0,

        // The differences are far below the unit that these are rounded to.
        ["hidden"] = weight => weight % 2 + Math.Sin(weight) * 1e-9 + (weight > 4 ? Math.PI : 0),
    };

    [Theory]
    [InlineData("decimals", null)]
    [InlineData("logarithms", null)]
    [InlineData("logarithms", 7)]
    [InlineData("none", 7)]
    public void Ranks_under_rules_are_those_of_the_list(string costs, int? seed) =>
        Assert.All(Possible, each =>
            Assert.True(CheckRanks(Solved.WithCosts(each.Matrix, CostsOfWeight[costs]), each.All, seed))
        );

    /// <summary>A case with very many near ties may stay unproven, and then claims nothing.</summary>
    [Fact]
    public void Differences_that_the_rounding_hides_are_found() =>
        Assert.InRange(
            Possible.Count(each => !CheckRanks(Solved.WithCosts(each.Matrix, CostsOfWeight["hidden"]), each.All, null)),
            0,
            Possible.Length / 10
        );

    [Theory]
    [InlineData("decimals")]
    [InlineData("logarithms")]
    [InlineData("hidden")]
    public void A_seed_leaves_the_ranks_of_a_flow_as_they_are(string costs) =>
        Assert.All(Possible.Where(each => !each.Matrix.Limits.Mutual), each =>
        {
            Matrix totals = Solved.WithCosts(each.Matrix.WithOnly([]), CostsOfWeight[costs]);
            Assert.True(CheckRanks(totals, Solved.All(totals), seed: 3));
        });

    [Fact]
    public void Without_an_assignment_it_says_why() =>
        Assert.All(Cases.Where(each => each.All.Count == 0), each =>
            Assert.StartsWith(
                "There is no assignment: ",
                Assert.Throws<RefusalException>(() => Solved.Best(each.Matrix)).Message
            )
        );

    [Theory]
    [InlineData(new[] { 0.1, 0.7, -2.35 }, 0.01)]
    [InlineData(new[] { 3, 0, 1e9 }, 1.0)]
    [InlineData(new[] { Math.PI, 0, -2 * Math.PI }, Math.PI)]
    [InlineData(new[] { Math.PI, 1 }, null)]
    [InlineData(new[] { 1, 1 + 1e-13 }, null)]
    public void Only_true_multiples_have_a_common_unit(double[] costs, double? unit) =>
        Assert.Equal(unit, WholeCosts.CommonUnit(costs));

    /// <summary>One huge cost makes the unit coarser than all the differences between the others.</summary>
    [Fact]
    public void An_optimum_that_rounding_could_hide_is_not_claimed()
    {
        var random = new Random(1);
        Matrix weights = Make.Array(6, 6, (i, j) => i + j == 0 ? 1e30 : 1 + random.NextDouble()).ToMatrix();
        List<string> warnings = [];
        RankedPair[] best = Solved.With(() =>
            BestAssignments.Of(Solved.WithCosts(weights, cost => cost).ForSolver(), 1, Solved.Setup(warnings)).Single()
        );
        Assert.False(best[0].IsOptimal);
        Assert.Contains("rounded to multiples of", Assert.Single(warnings));
    }

    /// <summary>Three equal people on two days, where the first day costs each of them the same.</summary>
    [Theory]
    [InlineData(false, 1.0)]
    [InlineData(false, 3.0)]
    [InlineData(true, 1.0)]
    [InlineData(true, 3.0)]
    public void With_a_seed_equal_people_are_treated_alike(bool isRuled, double weight)
    {
        Matrix matrix = Make.Array(3, 2, (_, day) => day == 0 ? weight : 2).ToMatrix();
        matrix = isRuled ? matrix.ForSolver() : matrix;
        Statistics.AssertDistribution(
            Solved.All(matrix).ToDictionary(Key, _ => 1.0),
            Enumerable.Range(1, 300).Select(seed => Key(Solved.Entries(matrix, Solved.Best(matrix, 1, seed)[0])))
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_a_seed_ties_of_every_size_occur_and_repeat(bool isRuled)
    {
        Matrix matrix = Families
            .Ones(2, 2)
            .Changed(limiter =>
            {
                limiter.SetTotals(Side.Rows, LimitTable.Parse("1..2"));
                limiter.SetTotals(Side.Columns, LimitTable.Parse("0..2"));
            });
        matrix = isRuled ? matrix.ForSolver() : matrix;
        string[] Run() =>
            [.. Enumerable.Range(1, 200).Select(seed => Key(Solved.Entries(matrix, Solved.Best(matrix, 1, seed)[0])))];
        string[] found = Run();
        Assert.Equal(Solved.All(matrix).Select(Key).Order(), found.Distinct().Order());
        Assert.Equal(found, Run());
    }

    [Fact]
    public void What_a_flow_can_answer_never_asks_for_the_solver()
    {
        Matrix rota = Solved.Rota(3, 6, rest: 0);
        Matrix nobodyFree = Solved.Rota(3, 6, rest: 1, (0, 2), (1, 2), (2, 2));
        Companion.With(
            () => throw new UnreachableException("It was asked for."),
            () =>
            {
                Assert.Single(BestAssignments.Of(rota, 1, new(), seed: 1));
                Assert.Equal(
                    6,
                    new Repair(new GivenPairs(rota, [(0, 0)]), Solved.Monday.AddDays(1), null, null, new())
                        .Pairs()
                        .Length
                );
                Assert.True(Feasibility.Explain(rota).HasMatching);
                Assert.False(Feasibility.Explain(nobodyFree).HasMatching);
                Assert.Contains(
                    "2027-01-06",
                    Assert.Throws<RefusalException>(() => BestAssignments.Of(nobodyFree, 1, new()).First()).Message
                );
                return Assert.Throws<UnreachableException>(() =>
                    BestAssignments.Of(rota.ForSolver(), 1, new()).First()
                );
            }
        );
    }

    [Fact]
    public void An_assignment_that_breaks_a_rule_never_leaves()
    {
        var wrong = new FakeSolver((_, _) => new Solution([0, 1], IsProven: true));
        Matrix rota = Solved.Rota(3, 6, rest: 1);
        Assert.Throws<UnreachableException>(() => Solved.With(() => BestAssignments.Of(rota, 1, new()).First(), wrong));
        Assert.Throws<UnreachableException>(() => Solved.With(() => Feasibility.Test(rota), wrong));
    }

    [Fact]
    public void When_time_runs_out_the_best_so_far_is_not_optimal()
    {
        Matrix rota = Solved.Rota(3, 6, rest: 1);
        int[] valid = Solved.Entries(rota, Solved.Best(rota)[0]);
        List<string> warnings = [];
        RankedPair[] best = Solved.With(
            () => BestAssignments.Of(rota, 3, Solved.Setup(warnings), timeLimit: 2).Single(),
            FakeSolver.UntilStopped(valid)
        );
        Assert.False(best[0].IsOptimal);
        Assert.Contains("-TimeLimit", warnings[0]);
        Assert.Contains("after 1 of 3", warnings[1]);
    }

    private static string Key(int[] entries) => string.Join(' ', entries);

    /// <returns>True when all ranks are proven.</returns>
    private static bool CheckRanks(Matrix matrix, List<int[]> all, long? seed)
    {
        RankedPair[][] ranked = Solved.Best(matrix, Ranks, seed);
        int[][] found = Array.ConvertAll(ranked, pairs => Solved.Entries(matrix, pairs));
        Assert.Subset(all.Select(Key).ToHashSet(), found.Select(Key).ToHashSet());
        Assert.Distinct(found.Select(Key));
        Assert.Equal(Math.Min(Ranks, all.Count), found.Length);
        int proven = ranked.TakeWhile(pairs => pairs.All(pair => pair.IsOptimal)).Count();
        Assert.Equal(
            all.Select(matrix.LogWeight).OrderDescending().Take(proven),
            found.Take(proven).Select(matrix.LogWeight),
            (one, other) => Math.Abs(one - other) < 1e-13
        );
        return proven == found.Length;
    }
}
