using System.Numerics;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class AdaptiveSmcTests
{
    private const PermanentMethod Method = PermanentMethod.AdaptiveSmc;

    [Theory]
    [InlineData(2, 2, 1, 3)]
    [InlineData(9, 9, 0.3, 0)]
    [InlineData(14, 14, 0.6, 0)]
    [InlineData(12, 12, 0.7, 12)]
    [InlineData(7, 12, 0.4, 1)]
    public void The_estimate_is_unbiased_and_its_interval_is_honest(int rows, int columns, double fill, double decades)
    {
        double[,] a = Make.Random(rows, columns, fill, seed: rows, decades);
        double truth = Math.Log(Truth.Permanent(a));
        PermanentResult[] runs = [.. Enumerable.Range(1, 300).Select(seed => a.ToMatrix().Solve(Method, 2000, seed))];

        Statistics.AssertUnbiased(truth, runs);
        Statistics.AssertShare(0.95, [.. runs.Select(run => run.Covers(truth))]);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(300)]
    public void The_general_kernels_count_derangements(int n)
    {
        Matrix matrix = Make.Array(n, n, (i, j) => i == j ? 0 : 1).ToMatrix();
        Statistics.AssertUnbiased(
            BigInteger.Log(Truth.Derangements(n)),
            Enumerable.Range(1, 12).Select(seed => matrix.Solve(Method, 1000, seed))
        );
    }

    /// <summary>One sweep makes a stage a single step, and many outlast one call of the kernel.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(250)]
    public void Any_number_of_sweeps_a_stage_is_unbiased(int moves)
    {
        double[,] a = Make.Random(11, 11, 0.4, seed: 2, decades: 2);
        var options = new PermanentOptions
        {
            Method = Method,
            Particles = 1000,
            Smc = new SmcSettings { Moves = moves },
        };
        Statistics.AssertUnbiased(
            Math.Log(Truth.Permanent(a)),
            Enumerable.Range(1, 100).Select(seed => a.ToMatrix().Solve(options with { Seed = seed }))
        );
    }

    [Fact]
    public void Auto_picks_it_where_importance_sampling_struggles()
    {
        var small = new PointsOnLine(9, length: 4, seed: 1);
        Assert.Equal(Math.Log(Truth.Permanent(small.Matrix.ToArray())), small.LogPermanent(), 1e-12);

        var line = new PointsOnLine(140, length: 35, seed: 1);
        PermanentResult result = line.Matrix.Solve(new PermanentOptions { RelativeError = 0.06, Confidence = 0.9999 });

        Assert.Equal(Method, result.Method);
        Assert.True(result.IsReliable && result.Covers(line.LogPermanent()));
    }

    [Fact]
    public void It_stays_out_of_a_contest_that_it_cannot_win()
    {
        List<string> lines = [];
        var setup = new RunSetup { Threads = 1, Listener = new Listener(Verbose: lines.Add) };
        Make.Random(200, 200, 0.5, seed: 1).ToMatrix().Solve(new PermanentOptions { RelativeError = 0.004 }, setup);

        Assert.DoesNotContain("AdaptiveSmc", Assert.Single(lines, line => line.Contains("pilots say")));
    }

    [Fact]
    public void The_reference_cases_are_met_with_5000_particles()
    {
        var covered = new List<bool>();
        foreach (
            Shared.Case known in Shared.Cases("cases").Where(known => known.Size <= 64 && known.Read().IsNonNegative)
        )
        {
            Matrix matrix = known.Read();
            PermanentResult[] runs = [.. Enumerable.Range(1, 50).Select(seed => matrix.Solve(Method, 5000, seed))];
            double error = Math.Sqrt(runs.Average(run => Math.Pow(run.LogValue - known.Log, 2)));

            Assert.True(error <= (known.File.Contains("dense15") ? 0.03 : 0.08), $"{known.File} is off by {error}.");
            Statistics.AssertUnbiased(known.Log, runs);
            covered.AddRange(runs.Where(run => run.RelativeError > 1e-9).Select(run => run.Covers(known.Log)));
        }

        Statistics.AssertShare(0.95, covered);
    }

    /// <summary>Threads share the pilots of the larger two. The islands leave lanes of the kernels idle.</summary>
    [Theory]
    [InlineData(20, 0.3)]
    [InlineData(250, 0.99)]
    [InlineData(260, 0.99)]
    public void One_seed_gives_the_same_bits_on_any_threads_and_instruction_set(int n, double fill)
    {
        Matrix matrix = Make.Random(n, n, fill, seed: 5, decades: 0.5).ToMatrix();
        PermanentResult first = matrix.Solve(Method, 300, seed: 7);
        foreach (InstructionSet set in Enum.GetValues<InstructionSet>())
        {
            var setup = new RunSetup { InstructionSet = set, Threads = 2 + (int)set };
            PermanentResult again = matrix.Solve(Method, 300, seed: 7, setup);
            Assert.Equal((first.Value, first.Lower, first.Upper), (again.Value, again.Lower, again.Upper));
        }

        Assert.NotEqual(first.Value, matrix.Solve(Method, 300, seed: 8).Value);
    }

    [Fact]
    public void Too_few_particles_are_not_reliable()
    {
        PermanentResult result = Make.Random(40, 40, 0.1, seed: 1).ToMatrix().Solve(Method, 10);
        Assert.False(result.IsReliable);
        Assert.Contains("-Particles", result.Warnings[0]);
    }

    /// <summary>Such islands sometimes agree by chance, and their interval then misses one time in six.</summary>
    [Fact]
    public void Islands_of_two_particles_are_never_reliable_on_a_board() =>
        Assert.All(Enumerable.Range(1, 20), seed =>
            Assert.False(Families.Grid(8, 8).Solve(Method, 16, seed).IsReliable)
        );

    [Fact]
    public void A_negative_entry_is_refused() =>
        Assert.Contains(
            "negative",
            Assert
                .Throws<RefusalException>(() => new[,]
                    {
                        { 1, -2 },
                        { 3, 4 },
                    }.ToMatrix().Solve(Method))
                .Message
        );
}
