using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Methods.Guided;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class GuidedTests
{
    private static readonly WorkContext Context = new(new RunSetup { Threads = 1 });

    [Theory]
    [InlineData(16, 16, 0.2, 0, 4)]
    [InlineData(16, 16, 0.2, 0, 100)]
    [InlineData(14, 14, 0.4, 2, 20)]
    [InlineData(15, 16, 0.25, 0, 20)]
    [InlineData(9, 16, 0.3, 1, 20)]
    public void Pair_by_pair_the_estimate_and_its_matchings_are_unbiased(
        int rows,
        int columns,
        double fill,
        double decades,
        int freshness
    )
    {
        Matrix matrix = Make.Random(rows, columns, fill, seed: rows, decades).ToMatrix();
        PlainBlock block = new Decomposition(matrix).Blocks.Cast<PlainBlock>().MaxBy(block => block.Size);
        double[,] a = block.Matrix.ToArray();
        double truth = Truth.Permanent(a);
        int firstColumn = block.Matrix.Pattern.Column[0];
        double withoutFirst = Truth.Permanent(
            Make.Array(a.GetLength(0), a.GetLength(1), (i, j) => (i, j) == (0, firstColumn) ? 0 : a[i, j])
        );

        AssertUnbiased(new PairEstimator(block, freshness), block, truth, shareOfFirst: 1 - withoutFirst / truth);
    }

    /// <summary>The blocks are long enough for several legs, and full enough for several endings.</summary>
    [Theory]
    [InlineData(40, 40)]
    [InlineData(36, 40)]
    public void In_legs_the_estimate_and_its_matchings_are_unbiased(int rows, int columns)
    {
        // Each row's columns contain those of the row before. So it has the same number of choices whatever that took.
        const int FirstLength = 9;
        PlainBlock block = PlainBlock.Whole(
            Make.Array(rows, columns, (i, j) => j < FirstLength + i ? 1.0 : 0).ToMatrix()
        );
        double truth = Enumerable
            .Range(0, rows)
            .Aggregate(1.0, (product, i) => product * (Math.Min(columns, FirstLength + i) - i));
        AssertUnbiased(new LegEstimator(block), block, truth, shareOfFirst: 1.0 / FirstLength);
    }

    [Fact]
    public void The_pilot_takes_fresh_beliefs_for_a_large_sparse_block_and_its_recipe_repeats_them()
    {
        var options = new PermanentOptions { Method = PermanentMethod.Guided, RelativeError = 0.15 };
        Matrix matrix = Families.Regular(600, 3, seed: 1);
        PermanentResult result = matrix.Solve(options);
        Assert.True(result is { IsReliable: true, RelativeError: <= 0.15 });
        Assert.Contains("pair by pair", result.Kernel);
        Assert.Equal(
            result.Value,
            matrix.Solve(options, new RunSetup { Threads = 3, InstructionSet = InstructionSet.Portable }).Value
        );

        var problem = new Problem(matrix, options with { RelativeError = null, Particles = 400 }, Processor.Best);
        BlockPlan planned = Job.Plan(problem, Context, default).Plans[0];
        Assert.True(planned.Recipe.Search > 0);
        Assert.Equal(planned.Run(1, Context), problem.Build(0, planned.Recipe, Context).Run(1, Context));
    }

    [Fact]
    public void The_pilot_keeps_the_lanes_where_their_variance_is_low() =>
        Assert.Contains("lanes", Families.Regular(100, 10, seed: 1).Solve(PermanentMethod.Guided, 500).Kernel);

    [Fact]
    public void The_name_also_serves_a_sparse_block_with_limits()
    {
        // Two of the three pairs of every line are what one assignment leaves.
        Matrix matrix = Families.Regular(32, 3, seed: 1);
        Matrix limited = LimitsTests.WithTotals(matrix, Limit.Exactly(2), Limit.Exactly(2));
        Statistics.AssertUnbiased(
            matrix.Solve(PermanentMethod.Exact).LogValue,
            Enumerable.Range(1, 60).Select(seed => limited.Solve(PermanentMethod.Guided, 32, seed))
        );
    }

    /// <param name="shareOfFirst">The chance of the block's first entry.</param>
    private static void AssertUnbiased(Estimator estimator, PlainBlock block, double truth, double shareOfFirst)
    {
        const int Particles = 100;
        (double Value, double First)[] runs = [.. Enumerable.Range(1, 200).Select(Run)];
        Statistics.AssertMean(1, runs.Select(run => run.Value));
        Statistics.AssertMean(shareOfFirst, runs.Select(run => run.First));

        (double, double) Run(int seed)
        {
            double[] shares = new double[block.Matrix.NonZeroCount];
            Sample sample = estimator.Draw(Particles, StreamKey.FromSeed(seed), Context, (weight, distribution) =>
                distribution.AddMarginals(shares, (double)weight / truth / Particles)
            );
            return ((double)sample.Mean / truth, shares[0]);
        }
    }
}
