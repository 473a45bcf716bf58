using System.Numerics;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Questions;
using PermPS.Reduce;
using PermPS.Run;

namespace PermPS.Tests;

/// <summary>Every question, on seeded random limits, against the list of all assignments.</summary>
public class LimitsTests
{
    private static readonly LimitedCase[] Weighted = [.. LimitedCase.Many(500, LimitedCase.Positive)];

    private static RunSetup Setup => new() { Threads = 1 };

    private static IEnumerable<LimitedCase> Possible => Weighted.Where(each => each.All.Count > 0);

    private static IEnumerable<LimitedCase> Rich => Weighted.Where(each => each.All.Count is >= 20 and <= 300);

    [Fact]
    public void The_cases_are_of_every_kind()
    {
        Assert.InRange(Possible.Count(), 150, 400);
        Assert.True(Rich.Count() >= 20);
        Assert.Contains(Possible, each => each.Limits.Largest && each.Limits.Required.Length > 0 && each.All.Count > 1);
        Assert.Equal(
            3,
            Weighted
                .Except(Possible)
                .Select(each => new Decomposition(each.Matrix).Explain().GetType())
                .Distinct()
                .Count()
        );
    }

    [Fact]
    public void The_count_is_the_sum_over_the_assignments() =>
        Assert.All(Weighted, each =>
            Assert.Equal(each.Total, (double)each.Matrix.Solve(PermanentMethod.Auto).Answer.Value, 1e-11 * each.Total)
        );

    [Fact]
    public void Signed_integers_keep_every_digit() =>
        Assert.All(LimitedCase.Many(200, random => random.Next(1, 6) * (random.Next(3) == 0 ? -1 : 1)), each =>
            Assert.Equal(new BigInteger(each.Total), each.Matrix.Solve(PermanentMethod.Exact).Value)
        );

    [Fact]
    public void The_bounds_hold() => Assert.All(Possible, each =>
        {
            PermanentBound bound = Bounding.Of(each.Matrix, Setup);
            Assert.InRange(Math.Log(each.Total), bound.LogLower - 1e-14, bound.LogUpper + 1e-14);
        });

    [Fact]
    public void Probabilities_are_the_shares_of_the_assignments() =>
        Assert.All(Possible, each =>
            Assert.All(Probabilities.Of(Distributions(each), 0.01), pair =>
                Assert.Equal(each.Share(pair), pair.Probability, 1e-11)
            )
        );

    [Fact]
    public void Forced_and_unusable_pairs_are_those_of_the_assignments() => Assert.All(Possible, each =>
        {
            MatchingDetail detail = Feasibility.Explain(each.Matrix, new Decomposition(each.Matrix));
            MatrixPair[] pairs =
            [
                .. each.Matrix.Pattern.Entries().Select(entry => new MatrixPair(each.Matrix, entry.Row, entry.Column)),
            ];
            Assert.Equal(
                LimitedCase.Key(pairs.Where(pair => each.Share(pair) == 1)),
                LimitedCase.Key(detail.ForcedPairs)
            );
            Assert.Equal(
                LimitedCase.Key(pairs.Where(pair => each.Share(pair) == 0)),
                LimitedCase.Key(detail.UnusablePairs)
            );
        });

    [Fact]
    public void No_assignment_comes_with_a_true_reason() => Assert.All(Weighted.Except(Possible), each =>
        {
            Assert.StartsWith(
                "There is no assignment: ",
                Assert.Single(each.Matrix.Solve(PermanentMethod.Auto).Warnings)
            );
            if (new Decomposition(each.Matrix).Explain() is Shortage shortage)
            {
                Assert.True(shortage.Need > shortage.Room);
            }
        });

    [Fact]
    public void Exact_draws_follow_the_weights() => Assert.All(Rich.Where(each => each.All.Count <= 40).Take(6), each =>
        {
            int[][] draws = new Draws(Distributions(each)).Next(30_000);
            int[] rowOf = each.Matrix.Pattern.RowOfEachEntry();
            Statistics.AssertDistribution(
                each.All.ToDictionary(assignment => string.Concat(assignment.Pairs), assignment => assignment.Weight),
                draws.Select(entries =>
                    string.Concat(entries.Select(entry => (rowOf[entry], each.Matrix.Pattern.Column[entry])))
                )
            );
        });

    [Fact]
    public void The_ranking_lists_every_assignment_once_and_in_order() =>
        Assert.All(Possible.Where(each => each.All.Count <= 1000), each =>
        {
            RankedPair[][] ranked = [.. BestAssignments.Of(each.Matrix, int.MaxValue, Setup)];
            Dictionary<string, double> weights = each.All.ToDictionary(
                assignment => string.Concat(assignment.Pairs),
                assignment => assignment.Weight
            );
            Assert.Equal(weights.Keys.Order(), ranked.Select(LimitedCase.Key).Order());
            Assert.Equal(weights.Values.OrderDescending(), ranked.Select(pairs => weights[LimitedCase.Key(pairs)]));
            Assert.All(ranked.SelectMany(pairs => pairs.Take(1), (pairs, first) => (pairs, first)), item =>
                Assert.Equal(Math.Log(weights[LimitedCase.Key(item.pairs)]), item.first.LogWeight, 1e-12)
            );
            Assert.Equal(
                ranked.Take(5).Select(LimitedCase.Key),
                BestAssignments.Of(each.Matrix, 5, Setup).Select(LimitedCase.Key)
            );
        });

    [Fact]
    public void The_ranking_survives_ties() =>
        Assert.All(
            LimitedCase.Many(150, random => random.Next(1, 3)).Where(each => each.All.Count is > 0 and <= 1000),
            each =>
                Assert.Equal(
                    each.All.Select(assignment => string.Concat(assignment.Pairs)).Order(),
                    BestAssignments.Of(each.Matrix, 1000, Setup).Select(LimitedCase.Key).Order()
                )
        );

    [Fact]
    public void The_estimator_is_unbiased() =>
        Assert.All(Rich.Take(12), each =>
            Statistics.AssertUnbiased(
                Math.Log(each.Total),
                Enumerable.Range(1, 40).Select(seed => each.Matrix.Solve(PermanentMethod.Guided, 40, seed))
            )
        );

    [Fact]
    public void Its_intervals_hold_as_often_as_they_say()
    {
        Matrix matrix = WithTotals(
            Make.Random(7, 12, 0.7, seed: 3, decades: 2).ToMatrix(),
            new Limit(3, 4),
            Limit.Exactly(2)
        );
        double truth = matrix.Solve(PermanentMethod.Exact).LogValue;
        Statistics.AssertShare(
            0.95,
            [.. Enumerable.Range(1, 200).Select(seed => matrix.Solve(PermanentMethod.Auto, 100, seed).Covers(truth))]
        );
    }

    /// <summary>
    /// Adding a number to a line's logarithms multiplies every assignment alike, where the line's limit is fixed.
    /// </summary>
    [Fact]
    public void Logarithms_far_past_a_doubles_range_lose_nothing()
    {
        var random = new Random(1);
        double[,] logs = Make.Array(8, 8, (_, _) => random.Next(4) == 0 ? -9000 : random.Next(-8, 8) / 4.0);
        Matrix near = WithTotals(
            MatrixBuilder.From(8, 8, (i, j) => new Entry(Math.Exp(logs[i, j]))),
            Limit.Exactly(2),
            Limit.Exactly(2)
        );
        Matrix far = WithTotals(
            MatrixBuilder.From(8, 8, (i, j) => Entry.OfLog(logs[i, j] + 5000 * i - 7000 * j)),
            Limit.Exactly(2),
            Limit.Exactly(2)
        );
        double truth = near.Solve(PermanentMethod.Exact).LogValue + 2 * 28 * (5000 - 7000);
        Assert.Equal(truth, far.Solve(PermanentMethod.Exact).LogValue, 1e-9);
        Statistics.AssertUnbiased(
            truth,
            Enumerable.Range(1, 30).Select(seed => far.Solve(PermanentMethod.Guided, 50, seed))
        );
    }

    [Theory]
    [InlineData(PermanentMethod.AdaptiveSmc)]
    [InlineData(PermanentMethod.FrontierSmc)]
    [InlineData(PermanentMethod.Gurvits)]
    [InlineData(PermanentMethod.JasraWang)]
    [InlineData(PermanentMethod.IdealSmc)]
    [InlineData(PermanentMethod.Annealing)]
    public void A_method_that_cannot_carry_them_refuses_by_name(PermanentMethod method)
    {
        Matrix matrix = WithTotals(Families.Ones(4, 4), Limit.Exactly(2), Limit.Exactly(2));
        Assert.StartsWith(
            $"{method} cannot honour",
            Assert.Throws<RefusalException>(() => matrix.Solve(method, 100)).Message
        );
    }

    [Fact]
    public void What_ifs_on_one_partner_each_leave_blocks_that_every_method_takes()
    {
        Matrix matrix = Families.Ones(6, 9).Limited(new Limits { Required = [(1, 2)], Largest = true }, _ => true);
        Assert.All(new Decomposition(matrix).Blocks, block => Assert.IsType<PlainBlock>(block));
        Assert.Equal(new BigInteger(8 * 7 * 6 * 5 * 4), matrix.Solve(PermanentMethod.Exact).Value);
    }

    internal static Matrix WithTotals(Matrix matrix, Limit perRow, Limit perColumn) =>
        matrix.Limited(
            new Limits
            {
                PerRow = [.. Enumerable.Repeat(perRow, matrix.RowCount)],
                PerColumn = [.. Enumerable.Repeat(perColumn, matrix.ColumnCount)],
            },
            _ => true
        );

    private static DistributionSource Distributions(LimitedCase each) =>
        new(each.Matrix, seed: 1, timeLimit: null, Setup);
}
