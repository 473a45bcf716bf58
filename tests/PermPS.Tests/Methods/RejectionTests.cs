using System.Numerics;
using MathNet.Numerics.Distributions;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Methods.Rejection;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Questions;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class RejectionTests
{
    private static readonly WorkContext Context = new(new RunSetup { Threads = 1 });

    public static TheoryData<int, int, double, double> Shapes =>
        new()
        {
            { 2, 2, 1, 0 },
            { 7, 7, 1, 0 },
            { 8, 8, 0.5, 0 },
            { 8, 8, 0.3, 2 },
            { 7, 7, 1, 30 },
            { 6, 7, 0.6, 0 },
            { 4, 9, 0.6, 3 },
            { 1, 5, 1, 1 },
        };

    /// <summary>Follows every way through the rows, with the chances that the bound gives them.</summary>
    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_bound_nests_and_each_matching_has_its_weight_over_the_bound(
        int rows,
        int columns,
        double fill,
        double decades
    )
    {
        for (int seed = 0; seed < 10; seed++)
        {
            PlainBlock block = Largest(Make.Random(rows, columns, fill, seed, decades));
            double[,] a = block.Matrix.ToArray();
            var bound = new NestedBound(block.Scaled);
            double accepted = Follow(bound, a, row: 0, [.. Enumerable.Range(0, block.Size)], chance: 1, weight: 1);
            Assert.Equal(1, accepted * (double)bound.Value / Truth.Permanent(a), 1e-11);
        }
    }

    [Theory]
    [InlineData(6, 6, 0.6, 0)]
    [InlineData(5, 5, 0.9, 1)]
    [InlineData(3, 6, 0.7, 1)]
    public void Draws_follow_the_weights(int rows, int columns, double fill, double decades)
    {
        PlainBlock block = Largest(Make.Random(rows, columns, fill, seed: 3, decades));
        double[,] a = block.Matrix.ToArray();
        Dictionary<string, double> weights = Truth
            .Permutations(block.Size)
            .Select(order => order[..block.Rows.Length])
            .DistinctBy(order => string.Concat(order))
            .ToDictionary(order => string.Concat(order), WeightOf);
        var distribution = new RejectionDistribution(new NestedBound(block.Scaled), drawSeconds: 0, Context);

        Assert.True(weights.Values.Count(weight => weight > 0) > 10);
        Statistics.AssertDistribution(
            weights,
            distribution.Draw(40_000, StreamKey.FromSeed(1).Open()).Select(ColumnsOf)
        );

        double WeightOf(int[] order) => order.Select((j, i) => a[i, j]).Aggregate((x, y) => x * y);
        string ColumnsOf(int[] entries) => string.Concat(entries.Order().Select(k => block.Matrix.Pattern.Column[k]));
    }

    [Theory]
    [InlineData(45, 45)]
    [InlineData(45, 50)]
    [InlineData(50, 45)]
    public void Draws_of_a_large_weighted_matrix_are_exact_and_fair(int rows, int columns)
    {
        // Factors on the shorter side change no chance. So every assignment that avoids the diagonal is as likely.
        bool isTall = rows > columns;
        Matrix matrix = Make.Array(rows, columns, (i, j) => i == j ? 0 : Math.Pow(1.5, isTall ? j : i)).ToMatrix();
        var source = new DistributionSource(matrix, 1, null, new RunSetup { Listener = new(Warning: Assert.Fail) });
        DrawnPair[] pairs = [.. new Draws(source).Take(2000)];
        Assert.All(pairs, pair => Assert.True(pair.IsExact));

        // Only the partners that have a forbidden pair of their own are alike.
        int shorter = Math.Min(rows, columns);
        IEnumerable<int> partnersOfFirst = pairs
            .Where(pair => (isTall ? pair.ColumnIndex : pair.RowIndex) == 0)
            .Select(pair => isTall ? pair.RowIndex : pair.ColumnIndex);
        Statistics.AssertDistribution(
            Enumerable.Range(1, shorter - 1).ToDictionary(partner => partner, _ => 1.0),
            partnersOfFirst.Where(partner => partner < shorter)
        );
    }

    [Fact]
    public void Draws_are_exact_where_no_sum_fits_and_repeat_on_any_threads()
    {
        Matrix matrix = Families.Random(100, 100, 5000, 1);
        DrawnPair[] Take(int threads)
        {
            var setup = new RunSetup { Threads = threads, Listener = new(Warning: Assert.Fail) };
            return [.. new Draws(new DistributionSource(matrix, 1, null, setup)).Take(10)];
        }

        DrawnPair[] pairs = Take(threads: 1);
        Assert.All(pairs, pair => Assert.True(pair.IsExact && (double)matrix[pair.RowIndex, pair.ColumnIndex] == 1));
        Assert.Equal(1000, pairs.DistinctBy(pair => (pair.Draw, pair.ColumnIndex)).Count());
        Assert.Equal(pairs.Select(pair => pair.ColumnIndex), Take(threads: 3).Select(pair => pair.ColumnIndex));
    }

    /// <summary>Sums the exact chances of the counts whose interval misses.</summary>
    [Theory]
    [InlineData(1, 0.05)]
    [InlineData(10, 0.3)]
    [InlineData(60, 0.05)]
    [InlineData(400, 0.05)]
    [InlineData(400, 1e-6)]
    public void Each_side_of_the_interval_misses_with_at_most_half_the_risk(int trials, double risk)
    {
        int[] counts = [.. Enumerable.Range(0, trials + 1)];
        (double Lower, double Upper)[] intervals = [.. counts.Select(k => RateInterval.Of(k, trials, risk))];

        // Misses are likeliest just outside an interval.
        foreach ((double lower, double upper) in intervals)
        {
            double below = lower * (1 - 1e-12);
            double above = Math.Min(1, upper * (1 + 1e-12));
            double tooHigh = counts.Where(k => intervals[k].Lower > below).Sum(k => Binomial.PMF(below, trials, k));
            double tooLow = counts.Where(k => intervals[k].Upper < above).Sum(k => Binomial.PMF(above, trials, k));
            Assert.InRange(Math.Max(tooHigh, tooLow), 0, risk / 2);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(32)]
    [InlineData(5000)]
    public void All_looks_together_use_at_most_the_risk(int planned)
    {
        Look[] looks = [.. Enumerable.Range(1, 100_000).Select(finished => Look.Latest(finished, planned))];
        Assert.Empty(looks.Where((look, place) => look.Units > place + 1 || look.Units < 0.75 * place));
        Assert.InRange(looks.Distinct().Sum(look => look.ShareOfRisk), Look.PlannedShare, 1);
    }

    [Fact]
    public void Units_after_a_gap_stay_out_of_the_proof()
    {
        var problem = new Problem(Families.Random(20, 20, 200, 1), new PermanentOptions(), Processor.Best);
        BlockPlan plan = problem.Build(0, new Recipe("Rejection", Units: 10, Particles: 20_000), Context);
        Answer Of(params int[] units) => plan.Combine([.. units.Select(unit => plan.Run(unit, Context))]);

        Assert.Equal(Of(0, 1, 2), Of(0, 1, 2, 4, 5, 6, 7, 8, 9));
        Assert.NotEqual(Of(0, 1, 2), Of(0, 1, 2, 3));
        Assert.NotNull(Of(1, 2, 3).Doubt);
    }

    [Theory]
    [InlineData(14, 14, 0.5, 0)]
    [InlineData(12, 12, 0.9, 2)]
    [InlineData(9, 14, 0.5, 1)]
    public void The_estimate_is_unbiased(int rows, int columns, double fill, double decades)
    {
        double[,] a = Make.Random(rows, columns, fill, seed: 1, decades);
        Statistics.AssertUnbiased(
            Math.Log(Truth.Permanent(a)),
            Enumerable.Range(1, 100).Select(seed => a.ToMatrix().Solve(PermanentMethod.Rejection, 2000, seed))
        );
    }

    [Theory]
    [InlineData(12, 12, 0.6, 1)]
    [InlineData(9, 14, 0.5, 2)]
    public void A_run_to_an_error_reaches_it_and_holds_the_truth(int rows, int columns, double fill, double decades)
    {
        double[,] a = Make.Random(rows, columns, fill, seed: 2, decades);
        AssertReachesAndCovers(a.ToMatrix(), Math.Log(Truth.Permanent(a)));
    }

    /// <summary>The small blocks are summed, and the two large ones sampled.</summary>
    [Fact]
    public void A_product_of_blocks_reaches_the_error_and_holds_the_truth()
    {
        const int Large = 30;
        double[,] small = Make.Random(4, 4, 1, seed: 2, decades: 1);
        Matrix matrix = Make.Array(2 * Large + 4, 2 * Large + 4, Entry).ToMatrix();
        double truth = 2 * BigInteger.Log(Truth.Derangements(Large)) + Math.Log(Truth.Permanent(small));
        PermanentResult run = AssertReachesAndCovers(matrix, truth);
        Assert.All(run.Blocks, block => Assert.Equal(block.RowCount < Large, block.IsExact));

        double Entry(int i, int j)
        {
            if (i / Large != j / Large)
            {
                return 0;
            }

            double ofDerangements = i == j ? 0 : 1;
            return i < 2 * Large ? ofDerangements : small[i % Large, j % Large];
        }
    }

    [Fact]
    public void Weights_beyond_a_double_keep_their_proof()
    {
        // Each row's factor is e^-2000 times that of the row before.
        const int N = 8;
        double[,] a = Make.Random(N, N, 1, seed: 1, decades: 1);
        Matrix matrix = MatrixBuilder.From(N, N, (i, j) => Entry.OfLog(Math.Log(a[i, j]) - 2000 * i));
        AssertReachesAndCovers(matrix, Math.Log(Truth.Permanent(a)) - 1000 * N * (N - 1));
    }

    [Fact]
    public void Shares_and_a_resumed_run_give_the_interval_of_a_plain_one()
    {
        using var scratch = new Scratch();
        Matrix matrix = Families.Random(30, 30, 450, 1);
        var options = new PermanentOptions { Method = PermanentMethod.Rejection, RelativeError = 0.05 };
        RunSetup Stored() => new() { Checkpoint = new Checkpoint(scratch.Folder, seedIsGiven: true) };
        Solver.RunShare(matrix, options, share: 2, count: 3, Stored());

        PermanentResult plain = matrix.Solve(options);
        PermanentResult resumed = matrix.Solve(options, Stored());
        Assert.Equal((plain.Value, plain.Lower, plain.Upper), (resumed.Value, resumed.Lower, resumed.Upper));
    }

    [Fact]
    public void Limits_and_negative_entries_are_refused_by_name()
    {
        string Refusal(Matrix matrix) =>
            Assert.Throws<RefusalException>(() => matrix.Solve(PermanentMethod.Rejection)).Message;

        Matrix limited = LimitsTests.WithTotals(Families.Ones(4, 4), Limit.Exactly(2), Limit.Exactly(2));
        Assert.StartsWith("Rejection cannot honour the limits", Refusal(limited));
        Assert.StartsWith("Rejection draws matchings", Refusal(Make.Array(3, 3, (i, j) => i - j).ToMatrix()));
    }

    [Fact]
    public void A_run_that_its_time_limit_ends_still_holds_the_truth()
    {
        var options = new PermanentOptions
        {
            Method = PermanentMethod.Rejection,
            RelativeError = 1e-6,
            TimeLimit = 0.5,
            Confidence = 0.999999,
        };
        PermanentResult result = Families.Menage(40).Solve(options, new RunSetup { Threads = 2 });
        Assert.True(result.TimedOut && result.Covers(BigInteger.Log(Truth.Menage(40))));
    }

    [Fact]
    public void An_error_out_of_reach_is_refused_with_the_whole_forecast()
    {
        var options = new PermanentOptions { Method = PermanentMethod.Rejection, RelativeError = 1e-6 };
        Matrix matrix = Families.Random(100, 100, 5000, 1);
        Assert.Contains("years", Assert.Throws<RefusalException>(() => matrix.Solve(options)).Message);
    }

    [Fact]
    public void A_hopeless_rate_is_refused_and_never_gives_zero()
    {
        Matrix board = Families.Grid(20, 20);
        RefusalException refusal = Assert.Throws<RefusalException>(() => board.Solve(PermanentMethod.Rejection));
        Assert.Contains("Leave out -Method", refusal.Message);

        PermanentResult result = board.Solve(PermanentMethod.Rejection, particles: 100);
        Assert.True(!result.IsReliable && double.IsFinite(result.LogValue) && result.Covers(Truth.LogTilings(20, 20)));
    }

    /// <returns>The first of the runs.</returns>
    private static PermanentResult AssertReachesAndCovers(Matrix matrix, double logTruth)
    {
        var options = new PermanentOptions { Method = PermanentMethod.Rejection, RelativeError = 0.1 };
        PermanentResult[] runs =
        [
            .. Enumerable.Range(0, 100).Select(seed => matrix.Solve(options with { Seed = seed })),
        ];
        Assert.All(runs, run => Assert.True(run is { IsReliable: true, RelativeError: <= 0.1, Warnings.Count: 0 }));
        Assert.All(runs, run => Assert.Equal(PermanentMethod.Rejection, run.Method));

        // At 95%, 15 misses in 100 come about once in 7,000 tries.
        Assert.InRange(runs.Count(run => run.Covers(logTruth)), 86, 100);

        var elsewhere = new RunSetup { Threads = 3, InstructionSet = InstructionSet.Portable };
        Assert.Equal(runs[0].Value, matrix.Solve(options, elsewhere).Value);
        return runs[0];
    }

    private static PlainBlock Largest(double[,] a) =>
        new Decomposition(a.ToMatrix()).Blocks.Cast<PlainBlock>().MaxBy(block => block.Size);

    /// <returns>The chance of being accepted by way of this state.</returns>
    private static double Follow(NestedBound bound, double[,] a, int row, int[] free, double chance, double weight)
    {
        if (row == a.GetLength(0))
        {
            double last = free.Aggregate(1.0, (product, j) => product * bound.LastShrinkage[j]);
            Assert.InRange(last, 0, 1);
            Assert.Equal(1, chance * last * (double)bound.Value / weight, 1e-11);
            return chance * last;
        }

        int[] entries = [.. free.Select(j => bound.Pattern.Find(row, j)).Where(k => k >= 0)];
        double shrinkage = entries.Aggregate(1.0, (product, k) => product * bound.Shrinkage[k]);
        Assert.InRange(shrinkage * entries.Sum(k => bound.ProposalWeights[k]), 0, 1 + 1e-14);
        return entries.Sum(k =>
        {
            int j = bound.Pattern.Column[k];
            double share = shrinkage * bound.ProposalWeights[k];
            return Follow(bound, a, row + 1, [.. free.Except([j])], chance * share, weight * a[row, j]);
        });
    }
}
