using System.Numerics;
using MathNet.Numerics.Distributions;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Methods.Shared.Sampling;
using PermPS.Plan;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class EstimatorTests
{
    [Theory]
    [InlineData(PermanentMethod.Guided, 16, 16, 0.25, 0)]
    [InlineData(PermanentMethod.Guided, 16, 16, 0.8, 0)]
    [InlineData(PermanentMethod.Guided, 15, 15, 0.8, 4)]
    [InlineData(PermanentMethod.Guided, 9, 17, 0.5, 1)]
    [InlineData(PermanentMethod.Guided, 15, 16, 0.4, 0)]
    [InlineData(PermanentMethod.FrontierSmc, 16, 16, 0.25, 0)]
    [InlineData(PermanentMethod.FrontierSmc, 16, 16, 0.8, 0)]
    [InlineData(PermanentMethod.FrontierSmc, 15, 15, 0.8, 4)]
    [InlineData(PermanentMethod.FrontierSmc, 9, 17, 0.5, 1)]
    [InlineData(PermanentMethod.FrontierSmc, 15, 16, 0.4, 0)]
    public void The_estimate_is_unbiased_and_its_interval_is_honest(
        PermanentMethod method,
        int rows,
        int columns,
        double fill,
        double decades
    )
    {
        double[,] a = Make.Random(rows, columns, fill, seed: rows, decades);
        double truth = Math.Log(Truth.Permanent(a));
        PermanentResult[] runs =
        [
            .. Enumerable
                .Range(1, 200)
                .Select(seed => a.ToMatrix().Solve(method, method == PermanentMethod.Guided ? 384 : 12, seed)),
        ];

        Assert.DoesNotContain(runs, run => run.IsExact);
        Statistics.AssertUnbiased(truth, runs);
        Statistics.AssertShare(0.95, [.. runs.Select(run => run.Covers(truth))]);
    }

    [Theory]
    [InlineData(PermanentMethod.Guided)]
    [InlineData(PermanentMethod.FrontierSmc)]
    public void A_frontier_of_several_words_counts_menage(PermanentMethod method) =>
        Statistics.AssertUnbiased(
            BigInteger.Log(Truth.Menage(140)),
            Enumerable.Range(1, 8).Select(seed => Families.Menage(140).Solve(method, 4, seed))
        );

    /// <summary>
    /// Nearly every path takes the diagonal and has the same weight, so the spread of a small sample is 0.
    /// </summary>
    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-4)]
    public void Paths_too_rare_to_be_seen_are_in_the_interval(double off)
    {
        const int N = 60;
        double truth = Math.Log(
            Enumerable
                .Range(0, N + 1)
                .Sum(k => (double)(Truth.Factorial(N) / Truth.Factorial(N - k)) * Math.Pow(off, k))
        );
        Matrix matrix = Make.Array(N, N, (i, j) => i == j ? 1 + off : off).ToMatrix();

        // At 95%, 8 misses in 40 come less than once in 1,000 tries.
        Assert.InRange(
            Enumerable.Range(1, 40).Count(seed => matrix.Solve(PermanentMethod.Auto, seed: seed).Covers(truth)),
            33,
            40
        );
    }

    [Fact]
    public void FrontierSmc_ranks_fairly_when_many_columns_stay_free()
    {
        Matrix matrix = Families.Random(22, 34, 400, 5);
        double truth = matrix.Solve(PermanentMethod.Exact).LogValue;
        Statistics.AssertShare(
            0.95,
            [
                .. Enumerable
                    .Range(1, 40)
                    .Select(seed => matrix.Solve(PermanentMethod.FrontierSmc, 64, seed))
                    .Select(run => run.IsReliable && run.Covers(truth)),
            ]
        );
    }

    [Fact]
    public void FrontierSmc_is_exact_when_it_drops_nothing()
    {
        PermanentResult result = Families.Grid(8, 8).Solve(PermanentMethod.FrontierSmc, 1000);
        Assert.Equal(
            (new BigInteger(12988816), true, PermanentMethod.FrontierSmc),
            (result.Value, result.IsExact, result.Method)
        );
    }

    [Fact]
    public void Auto_stops_at_the_error_asked_for_and_keeps_its_coverage()
    {
        // Three seconds are too few for the exact sum of halves, and that decision does not depend on the clock.
        Matrix ones = Families.Random(32, 32, 700, 1);
        Matrix matrix = Make.Array(32, 32, (i, j) => ones.At(i, j).Real / 2).ToMatrix();
        double truth = ones.Solve(PermanentMethod.Exact).LogValue - 32 * Math.Log(2);
        PermanentResult[] runs =
        [
            .. Enumerable
                .Range(1, 150)
                .Select(seed =>
                    matrix.Solve(
                        new PermanentOptions
                        {
                            Seed = seed,
                            RelativeError = 0.02,
                            TimeLimit = 6,
                        }
                    )
                ),
        ];

        Assert.All(runs, run => Assert.True(run is { IsExact: false, IsReliable: true, RelativeError: <= 0.02 }));
        Statistics.AssertShare(0.95, [.. runs.Select(run => run.Covers(truth))]);
    }

    [Fact]
    public void Auto_takes_FrontierSmc_for_a_large_board_and_repeats_on_any_threads()
    {
        var options = new PermanentOptions
        {
            Seed = 3,
            RelativeError = 0.05,
            Confidence = 0.9999,
        };

        // An edge across the board, too light to count, keeps it from being planar.
        double[,] board = Families.Grid(30, 30).ToArray();
        board[100, 350] = 1e-30;
        PermanentResult result = board.ToMatrix().Solve(options, new RunSetup { Threads = 2 });
        Assert.Equal(PermanentMethod.FrontierSmc, result.Method);
        Assert.True(result.Covers(Truth.LogTilings(30, 30)));

        Matrix small = Families.Random(70, 70, 900, 1);
        Assert.Equal(
            small.Solve(options).Value,
            small.Solve(options, new RunSetup { Threads = 3, InstructionSet = InstructionSet.Portable }).Value
        );
    }

    [Fact]
    public void Blocks_get_their_own_methods_and_multiply()
    {
        // With weights of 2 the derangements are not nearly full of ones, and so are estimated.
        double[,] a = Make.Array(176, 176, (i, j) => i < 6 ? (j < 6 ? 1.0 : 0)
            : j < 6 ? 1
            : i < 76 == j < 76 && i != j ? 2
            : 0);
        PermanentResult result = a.ToMatrix().Solve(new PermanentOptions { Confidence = 0.9999 });
        Assert.Equal(
            [PermanentMethod.Exact, PermanentMethod.Guided, PermanentMethod.Guided],
            result.Blocks.Select(block => block.Method)
        );
        Assert.True(result.Covers(BigInteger.Log(720 * Truth.Derangements(70) * Truth.Derangements(100) << 170)));
    }

    [Theory]
    [InlineData(PermanentMethod.Guided, 40)]
    [InlineData(PermanentMethod.FrontierSmc, 2)]
    public void An_estimator_out_of_its_depth_says_so_and_never_gives_zero(PermanentMethod method, int particles)
    {
        PermanentResult result = Families.Grid(40, 40).Solve(method, particles);
        Assert.False(result.IsReliable);
        Assert.InRange(result.LogValue, Truth.LogTilings(40, 40) - 60, Truth.LogTilings(40, 40) + 250);
    }

    /// <summary>Narrow islands on a long board mostly disagree, but now and then they are all too low alike.</summary>
    [Fact]
    public void Islands_that_agree_by_chance_on_a_long_board_are_not_believed()
    {
        var context = new WorkContext(new RunSetup());
        var problem = new Problem(Families.Grid(12, 300), new PermanentOptions(), Processor.Best);
        BlockPlan plan = problem.Build(0, new Recipe("FrontierSmc", 300, 300 * 16) { Width = 16 }, context);
        double[][] islands = [.. Enumerable.Range(0, 300).Select(unit => plan.Run(unit, context))];
        Sample SampleOf(double[] island) => UnitSample.From(island).Sample;
        double[][] sorted = [.. islands.OrderBy(island => SampleOf(island).Sum)];
        double[][] AroundMedian(int stride) => [.. Enumerable.Range(-10, 20).Select(k => sorted[150 + k * stride])];

        // The most widely spread twenty that look settled.
        double[][] alike = Enumerable
            .Range(1, 14)
            .Select(AroundMedian)
            .Last(twenty => Sample.Total(twenty.Select(SampleOf)).IsSettled);
        Assert.Contains("heavy weights", plan.Combine(alike).Doubt);
    }

    [Fact]
    public void With_no_time_at_all_the_proven_bounds_remain()
    {
        PermanentResult result = Families.Grid(40, 40).Solve(new PermanentOptions { TimeLimit = 1e-9 });
        Assert.True(result is { TimedOut: true, IsReliable: false } && result.Covers(Truth.LogTilings(40, 40)));
    }

    [Fact]
    public void A_pilot_that_found_far_more_makes_the_result_unreliable()
    {
        var context = new WorkContext(new RunSetup());
        var problem = new Problem(Families.Menage(20), new PermanentOptions(), Processor.Best);
        string Doubt(double excess)
        {
            var plan = problem.Build(
                0,
                new Recipe("Guided", 8, 200)
                {
                    Witnesses = [new("FrontierSmc", BigInteger.Log(Truth.Menage(20)) + excess, 0.01)],
                },
                context
            );
            return plan.Combine([.. Enumerable.Range(0, 8).Select(unit => plan.Run(unit, context))]).Doubt;
        }

        Assert.Null(Doubt(0));
        Assert.Contains("FrontierSmc disagrees", Doubt(0.5));
    }

    [Fact]
    public void One_heavy_weight_unsettles_a_sample()
    {
        Sample even = Enumerable.Range(0, 100).Aggregate(default(Sample), (sum, k) => sum + Sample.Of(1 + k % 3, 0));
        Assert.True(even.IsSettled && !(even + Sample.Of(200, 0)).IsSettled);
    }

    [Fact]
    public void Intervals_hold_on_skewed_weights_that_only_just_settle()
    {
        // Log-normal weights of mean 1 and inflation 7, of which about two thirds of all samples of 400 settle.
        const int Count = 400;
        const double Z = 1.96;
        double sigma = Math.Sqrt(Math.Log(7));
        var weights = new LogNormal(-sigma * sigma / 2, sigma, new Random(1));
        Sample Weight(int _) => Sample.Of(weights.Sample(), 0);
        Sample[] settled =
        [
            .. Enumerable
                .Range(0, 4000)
                .Select(_ => Sample.Total(Enumerable.Range(0, Count).Select(Weight)))
                .Where(sample => sample.IsSettled),
        ];

        double Coverage(Func<Sample, double> allowance) =>
            settled.Average(sample =>
                Math.Abs(sample.Mean.Log) <= Z * Math.Sqrt(allowance(sample) * (sample.Inflation - 1) / Count) ? 1.0 : 0
            );

        double least = 0.95 - 3 * Math.Sqrt(0.95 * 0.05 / settled.Length);
        Assert.InRange(Coverage(sample => sample.SkewAllowance), least, 0.99);
        Assert.InRange(Coverage(_ => 1), 0, least);
    }
}
