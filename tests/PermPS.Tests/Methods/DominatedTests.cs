using MathNet.Numerics.Distributions;
using PermPS.Kernels;
using PermPS.Plan;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

/// <summary>Where a few assignments hold most of the weight, a sampler can miss the rest and look sure.</summary>
public class DominatedTests
{
    private const int Runs = 60;

    [Fact]
    public void The_sum_of_the_family_is_that_of_its_definition()
    {
        // A row with two partners is two equal rows, whose order does not count.
        var dominated = new Dominated(rows: 5, perRow: 2, light: 0.1, rivals: [1, 0.3]);
        double[,] a = dominated.Matrix.ToArray();
        double truth = Truth.Permanent(Make.Array(10, 10, (i, j) => a[i / 2, j])) / 32;
        Assert.Equal(Math.Log(truth), dominated.LogPermanent(), 1e-12);
        Assert.Equal(1, Enumerable.Range(0, 5).Sum(row => dominated.Probability(row, column: 2)), 1e-12);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.003)]
    public void Intervals_hold_with_two_a_line(double light)
    {
        Matrix matrix = Dominated.Ring(6, light);
        AssertHonest(matrix, matrix.Solve(PermanentMethod.Exact).LogValue, new() { Particles = 1000 });
    }

    [Theory]
    [InlineData(0.01, new double[0])]
    [InlineData(0.0001, new[] { 1.0 })]
    [InlineData(0.001, new[] { 0.3, 0.03 })]
    public void Intervals_hold_with_two_a_row_when_a_run_stops_at_its_error(double light, double[] rivals)
    {
        var dominated = new Dominated(rows: 8, perRow: 2, light, rivals);
        var options = new PermanentOptions { Method = PermanentMethod.Guided, RelativeError = 0.01 };
        AssertHonest(dominated.Matrix, dominated.LogPermanent(), options);
    }

    [Theory]
    [InlineData(0.02, new double[0])]
    [InlineData(0.001, new[] { 0.1, 0.01 })]
    public void Sampled_probabilities_lie_within_their_errors(double light, double[] rivals)
    {
        var dominated = new Dominated(rows: 6, perRow: 2, light, rivals);
        Matrix matrix = dominated.Matrix;
        double[] truths = [.. matrix.Pattern.Entries().Select(entry => dominated.Probability(entry.Row, entry.Column))];

        // Within one run the pairs err together, so each pair is judged on its own.
        bool[][] runs = [.. Enumerable.Range(1, Runs).Select(AreWithinTwoErrors)];
        Assert.All(Enumerable.Range(0, truths.Length), pair => AssertMostHold(runs.Count(run => run[pair])));

        bool[] AreWithinTwoErrors(int seed)
        {
            var problem = new Problem(matrix, new PermanentOptions { Seed = seed }, Processor.Best);
            var context = new WorkContext(new RunSetup { Threads = 1 });
            var distribution = new SampledDistribution(problem.TaskOf(0), Gives.Probabilities, horizon: 60, context);
            BlockMarginals found = new SampledMarginals(distribution).Until(Probabilities.DefaultStandardError);
            Assert.True(found.IsReliable);
            return
            [
                .. problem
                    .Reduced.Entries(problem.Blocks[0])
                    .Select((entry, k) => Math.Abs(found.Marginals[k] - truths[entry]) <= 2 * found.Errors[k]),
            ];
        }
    }

    private static void AssertHonest(Matrix matrix, double logTruth, PermanentOptions options) =>
        AssertMostHold(
            Enumerable
                .Range(1, Runs)
                .Select(seed => matrix.Solve(options with { Seed = seed }))
                .Count(run => run is { IsExact: false, IsReliable: true } && run.Covers(logTruth))
        );

    /// <summary>One-sided, since an interval that allows for unseen paths holds more often than it says.</summary>
    private static void AssertMostHold(int held) =>
        Assert.True(Binomial.CDF(0.95, Runs, held) > 1e-4, $"Only {held} of {Runs} intervals hold.");
}
