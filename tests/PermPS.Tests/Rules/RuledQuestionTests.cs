using System.Numerics;
using PermPS.Plan;
using PermPS.Questions;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

/// <summary>Every question under seeded random rules, against the list of all assignments.</summary>
public class RuledQuestionTests
{
    private static readonly RuledCase[] Weighted = RuledCase.Many(400, LimitedCase.Positive);

    private static RunSetup Setup => new() { Threads = 1 };

    private static IEnumerable<RuledCase> Possible => Weighted.Where(each => each.All.Count > 0);

    private static IEnumerable<RuledCase> Impossible => Weighted.Except(Possible);

    /// <summary>Some of each kind: two sides or one group, and any size or the largest.</summary>
    private static IEnumerable<RuledCase> Rich =>
        Weighted
            .Where(each => each.All.Count is >= 6 and <= 40)
            .GroupBy(each => (each.Matrix.Limits.Mutual, each.Matrix.Limits.Largest))
            .SelectMany(kind => kind.Take(3));

    [Fact]
    public void The_cases_are_of_every_kind()
    {
        Assert.InRange(Possible.Count(), 120, 330);
        Assert.Equal(12, Rich.Count());
        IEnumerable<Type> proofs = Impossible
            .Select(each => new Decomposition(each.Matrix))
            .Select(reduced => reduced.HasMatching ? typeof(Existence) : reduced.Explain().GetType());
        Assert.Superset(
            new HashSet<Type> { typeof(Shortage), typeof(LineConflict), typeof(OddGroup), typeof(Existence) },
            proofs.ToHashSet()
        );
    }

    [Fact]
    public void The_count_is_exact() => Assert.All(Weighted, each =>
        {
            PermanentResult result = each.Matrix.Solve(PermanentMethod.Auto);
            Assert.True(result.IsExact);
            Assert.Equal(each.Total, (double)result.Answer.Value, 1e-11 * each.Total);
        });

    [Fact]
    public void Signed_integers_keep_every_digit() =>
        Assert.All(RuledCase.Many(120, random => random.Next(1, 6) * (random.Next(3) == 0 ? -1 : 1)), each =>
            Assert.Equal(new BigInteger(each.Total), each.Matrix.Solve(PermanentMethod.Exact).Value)
        );

    [Fact]
    public void The_swarm_is_unbiased() =>
        Assert.All(Rich.Union(Possible.Where(each => each.Matrix.Limits.Largest)), each =>
            Statistics.AssertUnbiased(
                Math.Log(each.Total),
                Enumerable.Range(1, 30).Select(seed => each.Matrix.Solve(PermanentMethod.Guided, 64, seed))
            )
        );

    [Fact]
    public void The_bounds_hold() => Assert.All(Possible, each =>
        {
            PermanentBound bound = Bounding.Of(each.Matrix, Setup);
            Assert.True(double.IsFinite(bound.LogLower));
            Assert.InRange(Math.Log(each.Total), bound.LogLower - 1e-14, bound.LogUpper + 1e-14);
        });

    [Fact]
    public void Probabilities_are_the_shares_of_the_assignments() =>
        Assert.All(Possible, each =>
            Assert.All(Probabilities.Of(Source(each), 0.01), pair =>
                Assert.Equal(each.Share(pair), pair.Probability, 1e-11)
            )
        );

    [Fact]
    public void Exact_draws_are_fair() =>
        Assert.All(Rich, each => AssertFair(each, new Draws(Source(each)).Next(10_000)));

    [Fact]
    public void Draws_from_the_swarm_are_fair() => Assert.All(Rich, each =>
        {
            const int Count = 2000;
            DistributionSource source = Source(each);
            AssertFair(
                each,
                source.Problem.Reduced.Gather(Count, (_, block) =>
                    new SampledDraws(
                        source.Sampled(block, Gives.Draws, sharing: 1),
                        Count,
                        Count,
                        firstStream: 0
                    ).Take()
                )
            );
        });

    [Fact]
    public void The_test_says_yes_or_no_as_the_list_does() =>
        Assert.All(Weighted, each => Assert.Equal(each.All.Count > 0, Feasibility.Test(each.Matrix)));

    [Fact]
    public void Forced_and_unusable_pairs_are_truly_so() => Assert.All(Possible, each =>
        {
            MatchingDetail detail = Feasibility.Explain(each.Matrix, new Decomposition(each.Matrix));
            Assert.All(detail.ForcedPairs, pair => Assert.Equal(1, each.Share(pair)));
            Assert.All(detail.UnusablePairs, pair => Assert.Equal(0, each.Share(pair)));
        });

    [Theory]
    [InlineData(PermanentMethod.Auto)]
    [InlineData(PermanentMethod.Guided)]
    public void A_zero_comes_with_its_reason(PermanentMethod method) => Assert.All(Impossible, each =>
        {
            PermanentResult result = each.Matrix.Solve(method);
            Assert.Equal(BigInteger.Zero, result.Value);
            Assert.StartsWith("There is no assignment: ", Assert.Single(result.Warnings));
        });

    [Fact]
    public void A_draw_from_nothing_is_refused_with_the_reason() =>
        Assert.All(Impossible, each =>
            Assert.StartsWith(
                "There is no assignment: ",
                Assert.Throws<Numerics.RefusalException>(() => new Draws(Source(each)).Take(1)).Message
            )
        );

    private static void AssertFair(RuledCase each, int[][] draws) =>
        Statistics.AssertDistribution(
            each.All.ToDictionary(entries => string.Join(' ', entries), each.Weight),
            draws.Select(entries => string.Join(' ', entries))
        );

    private static DistributionSource Source(RuledCase each) => new(each.Matrix, seed: 1, timeLimit: null, Setup);
}
