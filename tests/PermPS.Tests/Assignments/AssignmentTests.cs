using System.Numerics;
using CsCheck;
using PermPS.Matrices;
using PermPS.Methods.Frontier;
using PermPS.Methods.Glynn;
using PermPS.Methods.Guided;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Questions;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class AssignmentTests
{
    private static RunSetup Setup => new() { Threads = 1 };

    private static WorkContext Context => new(Setup);

    /// <summary>Any shape, with blocks, unusable pairs and equal rows or columns.</summary>
    private static Gen<double[,]> Matrices(int largest) =>
        Gen.Select(Gen.Int[1, largest], Gen.Int[1, largest], Gen.Int[0, 1 << 30], (rows, columns, seed) =>
            {
                double[,] pool = Make.Random(largest, largest, 0.1 + seed % 9 / 9.0, seed, decades: seed % 3);
                int kinds = seed % 4 == 0 ? 3 : largest;
                return Make.Array(rows, seed % 5 < 2 ? rows : columns, (i, j) => pool[i % kinds, j % kinds]);
            })
            .Where(a => Truth.Permanent(a) > 0);

    [Fact]
    public void Probabilities_are_the_entries_times_their_minors() =>
        Matrices(9)
            .Holds(a =>
            {
                MatchingProbability[] pairs =
                [
                    .. Probabilities.Of(new DistributionSource(a.ToMatrix(), 1, null, Setup), 0.01),
                ];
                Assert.Equal(a.ToMatrix().NonZeroCount, pairs.Length);
                Assert.All(pairs, pair =>
                    Assert.Equal(
                        (Share(a, (int)pair.Row - 1, (int)pair.Column - 1), 0),
                        (pair.Probability, pair.StandardError),
                        (x, y) => Math.Abs(x.Item1 - y.Item1) < 1e-11 && x.Item2 == y.Item2
                    )
                );
            });

    [Fact]
    public void Both_exact_methods_give_the_same_shares() =>
        Matrices(17)
            .Holds(count: 60, assert: a =>
            {
                foreach (
                    PlainBlock block in new Decomposition(a.ToMatrix())
                        .Blocks.Cast<PlainBlock>()
                        .Where(block => block.Size > 1)
                )
                {
                    double[] byMinors = new GlynnGradient(block, SignLayout.Of(block)).Marginals(Context);
                    Assert.Equal(Share(block.Matrix.ToArray(), 0, block.Matrix.Pattern.Column[0]), byMinors[0], 1e-9);
                    foreach (bool byColumns in new[] { false, true })
                    {
                        double[] shares = new double[byMinors.Length];
                        LatticeOf(block, byColumns).AddMarginals(shares, 1);
                        Assert.Equal(byMinors, shares, (x, y) => Math.Abs(x - y) < 1e-9);
                    }
                }
            });

    [Theory]
    [InlineData(4, 4, 4)]
    [InlineData(3, 5, 2)]
    [InlineData(5, 3, 5)]
    [InlineData(5, 5, 2)]
    public void Exact_draws_follow_the_weights(int rows, int columns, int kinds)
    {
        double[,] pool = Make.Random(5, 5, 0.8, seed: rows, decades: 0.7),
            a = Make.Array(rows, columns, (i, j) => pool[i, j % kinds]);
        IEnumerable<DrawnPair> pairs = new Draws(new DistributionSource(a.ToMatrix(), 1, null, Setup)).Take(20_000);
        Statistics.AssertDistribution(
            Weights(a),
            pairs
                .GroupBy(pair => pair.Draw)
                .Select(draw => string.Concat(draw.Select(pair => (pair.RowIndex, pair.ColumnIndex))))
        );

        PlainBlock block = PlainBlock.Whole(a.ToMatrix());
        foreach (
            IAssignmentDistribution distribution in new IAssignmentDistribution[]
            {
                LatticeOf(block, byColumns: false),
                LatticeOf(block, byColumns: true),
                new MinorsDistribution(
                    new DistributionRequest(block, 20_000, (part, draws) =>
                        ExactDistributions.Find(part, draws, new Allowance(double.MaxValue), Context)
                    ).As<PlainBlock>(),
                    Context
                ),
            }
        )
        {
            Statistics.AssertDistribution(
                Weights(block.Matrix.ToArray()),
                distribution
                    .Draw(20_000, StreamKey.FromSeed(2).Open())
                    .Select(draw =>
                        string.Concat(
                            draw.Order()
                                .Select(entry =>
                                    (block.Matrix.Pattern.RowOfEachEntry()[entry], block.Matrix.Pattern.Column[entry])
                                )
                        )
                    )
            );
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_estimate_times_its_shares_is_unbiased(bool guided)
    {
        double[,] a = Make.Random(11, 12, 0.6, seed: 4, decades: 1);
        PlainBlock block = PlainBlock.Whole(a.ToMatrix());
        Estimator estimator = guided ? new LegEstimator(block) : new FrontierEstimator(block, 0, Context).WithWidth(8);
        Statistics.AssertMean(
            Share(a, 0, 0),
            Enumerable
                .Range(1, 300)
                .Select(seed =>
                {
                    double[] shares = new double[block.Matrix.NonZeroCount];
                    double truth = Truth.Permanent(a),
                        count = guided ? 80 : 10;
                    estimator.Draw(80, StreamKey.FromSeed(seed), Context, (weight, distribution) =>
                        distribution.AddMarginals(shares, (double)weight / truth / count)
                    );
                    return shares[0];
                })
        );
    }

    /// <summary>
    /// Row i may not take column i, and column 0 counts double, which changes nothing, so all allowed pairs are equally
    /// likely.
    /// </summary>
    [Fact]
    public void Estimated_probabilities_have_honest_errors()
    {
        const int N = 60;
        var warnings = new List<string>();
        var source = new DistributionSource(
            Make.Array(N, N, (i, j) => i == j ? 0
                    : j == 0 ? 2
                    : 1)
                .ToMatrix(),
            1,
            null,
            new RunSetup { Listener = new(Warning: warnings.Add) }
        );
        MatchingProbability[] pairs = [.. Probabilities.Of(source, 0.003)];

        Assert.All(pairs, pair => Assert.True(pair is { StandardError: > 0 and <= 0.003, IsReliable: true }));
        Statistics.AssertShare(
            0.95,
            [.. pairs.Select(pair => Math.Abs(pair.Probability - 1.0 / (N - 1)) <= 2.04 * pair.StandardError)]
        );
        Assert.Empty(warnings);
    }

    /// <summary>
    /// Row i may go on by a tenth root of 1 modulo a prime. Multiplying by one maps the matrix to itself, so all steps
    /// are equally likely. It is too wide for the sums, and too sparse for rejection.
    /// </summary>
    [Fact]
    public void Draws_from_particles_are_near_fair_and_say_that_they_are_sampled()
    {
        const int N = 211;
        int[] steps = [.. Enumerable.Range(1, N - 1).Where(step => BigInteger.ModPow(step, 10, N) == 1)];
        Matrix matrix = Make.Array(N, N, (i, j) => steps.Contains((j - i + N) % N) ? 1 : 0).ToMatrix();
        var warnings = new List<string>();
        var source = new DistributionSource(matrix, 1, null, new RunSetup { Listener = new(Warning: warnings.Add) });

        DrawnPair[] drawn = [.. new Draws(source).Take(60)];
        Assert.Contains("particles", Assert.Single(warnings));
        Assert.All(drawn.GroupBy(pair => pair.Draw), draw =>
            Assert.Equal(
                N,
                draw.Where(pair => pair.RowIndex != pair.ColumnIndex && !pair.IsExact)
                    .DistinctBy(pair => pair.ColumnIndex)
                    .Count()
            )
        );
        Statistics.AssertDistribution(
            steps.ToDictionary(step => step, _ => 1.0),
            drawn.Select(pair => (pair.ColumnIndex - pair.RowIndex + N) % N)
        );
    }

    [Fact]
    public void The_detail_names_a_true_bottleneck_or_the_forced_and_unusable_pairs() =>
        Gen.Select(Gen.Int[1, 7], Gen.Int[1, 7], Gen.Int[0, 1 << 30])
            .Holds(shape =>
            {
                var random = new Random(shape.Item3);
                double[,] a = Make.Array(shape.Item1, shape.Item2, (_, _) => random.Next(5) < 2 ? 1.0 : 0);
                var detail = Feasibility.Explain(a.ToMatrix(), new Decomposition(a.ToMatrix()));
                (int Row, int Column)[] allowed =
                [
                    .. Enumerable
                        .Range(0, a.Length)
                        .Select(k => Math.DivRem(k, shape.Item2))
                        .Where(pair => a[pair.Quotient, pair.Remainder] > 0),
                ];

                Assert.Equal(Truth.Permanent(a) > 0, detail.HasMatching);
                if (detail.HasMatching)
                {
                    Assert.Equal(
                        allowed.Where(pair => Share(a, pair.Row, pair.Column) == 1),
                        detail.ForcedPairs.Select(pair => (pair.RowIndex, pair.ColumnIndex))
                    );
                    Assert.Equal(
                        allowed.Where(pair => Share(a, pair.Row, pair.Column) == 0),
                        detail.UnusablePairs.Select(pair => (pair.RowIndex, pair.ColumnIndex))
                    );
                    return;
                }

                bool tall = shape.Item1 > shape.Item2;
                (IReadOnlyList<object> crowd, IReadOnlyList<object> scarce) = tall
                    ? (detail.Columns, detail.Rows)
                    : (detail.Rows, detail.Columns);
                Assert.True(crowd.Count > scarce.Count);
                Assert.Equal(
                    allowed
                        .Where(pair => crowd.Contains(1 + (tall ? pair.Column : pair.Row)))
                        .Select(pair => 1 + (tall ? pair.Row : pair.Column))
                        .Distinct()
                        .Order(),
                    scarce.Cast<int>()
                );
            });

    [Fact]
    public void A_chain_of_a_hundred_thousand_rows_is_all_forced()
    {
        const int N = 100_000;
        var chain = new MatrixBuilder();
        for (int k = 0; k < 2 * N - 1; k++)
        {
            chain.Add(k / 2, N - 1 - (k + 1) / 2, new Entry(1));
        }

        Matrix matrix = chain.Build(N, N);
        var detail = Feasibility.Explain(matrix, new Decomposition(matrix));
        Assert.Equal((N, N - 1), (detail.ForcedPairs.Count, detail.UnusablePairs.Count));
    }

    private static double Share(double[,] a, int row, int column) =>
        a[row, column]
        * Truth.Permanent(
            Make.Array(a.GetLength(0) - 1, a.GetLength(1) - 1, (i, j) => a[i < row ? i : i + 1, j < column ? j : j + 1])
        )
        / Truth.Permanent(a);

    /// <summary>Each assignment of a padded square stands for equally many permutations.</summary>
    private static Dictionary<string, double> Weights(double[,] a) =>
        Truth
            .Permutations(Math.Max(a.GetLength(0), a.GetLength(1)))
            .Select(columns =>
                columns
                    .Select((j, i) => (i, j))
                    .Where(pair => pair.i < a.GetLength(0) && pair.j < a.GetLength(1))
                    .ToArray()
            )
            .DistinctBy(pairs => string.Concat(pairs))
            .ToDictionary(
                pairs => string.Concat(pairs),
                pairs => pairs.Aggregate(1.0, (product, pair) => product * a[pair.i, pair.j])
            );

    private static Lattice LatticeOf(PlainBlock block, bool byColumns)
    {
        var route = new Route(block, byColumns, mergeEqual: true, 0, Context);
        WideNumber[] multipliers = route.Multipliers(k => route.Matrix.At(k).WideReal, count => (WideNumber)count);
        var sum = new ExactSum<WideNumber>(route, multipliers, 1, default, new Allowance(double.MaxValue), Context)
        {
            Layers = [],
        };
        sum.Run();
        return new Lattice(route, multipliers, sum.Layers, Context);
    }
}
