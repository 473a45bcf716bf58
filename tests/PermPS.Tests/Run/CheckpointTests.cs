using MathNet.Numerics.Distributions;
using PermPS.Combine;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public sealed class CheckpointTests : IDisposable
{
    private static readonly Matrix Dense = Families.Derangements(22);
    private static readonly PermanentOptions Sampled = new()
    {
        Method = PermanentMethod.AdaptiveSmc,
        Particles = 3000,
        Seed = 5,
    };

    private readonly Scratch scratch = new();
    private readonly List<string> warnings = [];
    private readonly CountingRunner runner = new();

    private string[] Units => [.. Directory.GetFiles(scratch.Folder, "*unit*").Order()];

    private string Plan => scratch.PathOf("permps-plan.json");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(PermanentMethod.Exact, 28, null)]
    [InlineData(PermanentMethod.Auto, 60, null)]
    [InlineData(PermanentMethod.AdaptiveSmc, 22, 3000)]
    [InlineData(PermanentMethod.FrontierSmc, 22, 50)]
    [InlineData(PermanentMethod.Gurvits, 22, 5000)]
    public void Shares_and_a_resumed_run_give_the_bits_of_a_plain_one(PermanentMethod method, int n, int? particles)
    {
        Matrix matrix = Families.Random(n, n, 2 * n * n / 3, 1);
        var options = new PermanentOptions
        {
            Method = method,
            Particles = particles,
            Seed = 9,
        };
        Solver.RunShare(matrix, options, 1, 3, Setup());
        Solver.RunShare(matrix, options with { Seed = 0 }, 3, 3, Setup(seedIsGiven: false));
        int shared = Units.Length;
        PermanentResult plain = matrix.Solve(options),
            combined = Solver.Solve(matrix, options with { Seed = 0 }, Setup(seedIsGiven: false));

        Assert.Equal(
            (plain.Value, plain.Lower, plain.Upper, 9),
            (combined.Value, combined.Lower, combined.Upper, combined.Seed)
        );
        Assert.InRange(shared, 1, Units.Length - 1);
        Assert.Equal(plain.Value, Solver.Solve(matrix, options, Setup()).Value);
        Assert.Equal(Units.Length, runner.Count);
        Assert.Empty(warnings);
    }

    [Fact]
    public void Damaged_files_are_computed_again_with_a_warning()
    {
        object whole = Solver.Solve(Dense, Sampled, Setup()).Value;
        File.WriteAllText(Units[0], "");
        File.WriteAllText(Units[1], File.ReadAllText(Units[1]).Replace("\"outcome\":[1", "\"outcome\":[2"));
        File.WriteAllText(Units[2], File.ReadAllText(Units[2]).Replace("\"format\":1", "\"format\":9"));
        File.WriteAllText(Plan, File.ReadAllText(Plan)[..40]);

        Assert.Equal(whole, Solver.Solve(Dense, Sampled with { Seed = 0 }, Setup(seedIsGiven: false)).Value);
        Assert.Equal(Units.Length + 3, runner.Count);
        Assert.Collection(
            warnings,
            first => Assert.Contains("plan", first),
            second => Assert.StartsWith("3 damaged", second)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_folder_of_another_problem_is_refused_and_left_alone(bool planIsDamaged)
    {
        Solver.RunShare(Dense, Sampled, 1, 2, Setup());
        File.AppendAllText(Plan, planIsDamaged ? "?" : "");
        string Contents() => string.Concat(Directory.GetFiles(scratch.Folder).Order().Select(File.ReadAllText));
        string before = Contents();

        Assert.Throws<RefusalException>(() => Solver.Solve(Families.Menage(22), Sampled, Setup()));
        Assert.Throws<RefusalException>(() => Solver.Solve(Dense, Sampled with { Particles = 4000 }, Setup()));
        Assert.Contains(
            "seed 5",
            Assert.Throws<RefusalException>(() => Solver.Solve(Dense, Sampled with { Seed = 6 }, Setup())).Message
        );
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void A_later_format_is_refused()
    {
        File.WriteAllText(Plan, """{"format":2,"sha256":"","content":{}}""");
        Assert.Contains(
            "Update PermPS",
            Assert.Throws<RefusalException>(() => Solver.Solve(Dense, Sampled, Setup())).Message
        );
    }

    [Fact]
    public void A_failed_write_is_a_clear_error_and_loses_nothing()
    {
        Directory.CreateDirectory(scratch.PathOf("permps-unit-0-5.json"));
        Assert.Contains(
            "What it holds is kept",
            Assert.Throws<IOException>(() => Solver.Solve(Dense, Sampled, Setup())).Message
        );
        Assert.Equal(5, Units.Length);

        Directory.Delete(scratch.PathOf("permps-unit-0-5.json"));
        Assert.Equal(Dense.Solve(Sampled).Value, Solver.Solve(Dense, Sampled, Setup()).Value);
    }

    /// <summary>
    /// Earlier units have no revision in their outcomes. Here they are two of twenty, and a hundred times as variable.
    /// </summary>
    [Fact]
    public void A_few_noisy_units_of_an_earlier_sampler_leave_the_interval_honest()
    {
        const int Units = 20;
        var context = new WorkContext(new RunSetup());
        var recipe = new Recipe("AdaptiveSmc", Units, Particles: Units * 128) { Width = 128 };
        BlockPlan plan = new Problem(Dense, Sampled, Processor.Best).Build(0, recipe, context);
        double[] revision = plan.Run(0, context)[6..];
        double truth = (double)Truth.Derangements(22);
        var noise = new Normal(new Random(1));

        Assert.InRange(Coverage(0.95, earlierTail: []), 0.93, 1);
        Assert.InRange(Coverage(0.68, earlierTail: []), 0.66, 1);

        // Told apart from the rest, two noisy units leave the variance known only as well as a few units tell.
        Assert.InRange(Enumerable.Range(0, 100).Average(_ => Pooled(earlierTail: []).Freedom), 1, 6);
        Assert.Equal(Units - 1, Pooled(earlierTail: revision).Freedom);

        double Coverage(double confidence, double[] earlierTail) =>
            Enumerable.Range(0, 4000).Average(_ => Covers(confidence, earlierTail) ? 1.0 : 0);

        bool Covers(double confidence, double[] earlierTail)
        {
            Interval interval = ErrorBar.Around(Pooled(earlierTail), confidence, complex: false);
            return interval.Lower <= truth && truth <= interval.Upper;
        }

        Answer Pooled(double[] earlierTail)
        {
            IEnumerable<double[]> earlier = Enumerable.Range(0, 2).Select(_ => Unit(0.01, earlierTail));
            IEnumerable<double[]> later = Enumerable.Range(0, Units - 2).Select(_ => Unit(0.001, revision));
            return plan.Combine([.. earlier, .. later]);
        }

        double[] Unit(double spread, double[] tail)
        {
            double estimate = truth * (1 + spread * noise.Sample());
            return [.. Outcome.Of(1, estimate, estimate * estimate), .. tail];
        }
    }

    [Fact]
    public void A_job_that_travelled_gives_the_same_outcomes()
    {
        Matrix matrix = Make.Random(30, 31, 0.6, seed: 1, decades: 3).ToMatrix();
        var options = new PermanentOptions
        {
            Method = PermanentMethod.Guided,
            RelativeError = 0.02,
            Seed = 4,
        };
        Assert.Equal(
            matrix.Solve(options).Value,
            matrix.Solve(options, new RunSetup { Runner = new TravellingRunner() }).Value
        );
    }

    private RunSetup Setup(bool seedIsGiven = true) =>
        new()
        {
            Threads = 1,
            Checkpoint = new Checkpoint(scratch.Folder, seedIsGiven),
            Listener = new(Warning: warnings.Add),
            Runner = runner,
        };

    private sealed class CountingRunner : IUnitRunner
    {
        public int Count { get; private set; }

        public void Run(Job job, IReadOnlyList<WorkUnit> units, WorkContext context)
        {
            Count += units.Count;
            LocalRunner.Instance.Run(job, units, context);
        }
    }

    private sealed class TravellingRunner : IUnitRunner
    {
        public void Run(Job job, IReadOnlyList<WorkUnit> units, WorkContext context)
        {
            foreach (
                object message in RemoteJob
                    .Serve(RemoteJob.Pack(job))(RemoteJob.Pack(units.Reverse()), 2, CancellationToken.None)
                    .GetConsumingEnumerable()
            )
            {
                RemoteJob.Deliver(Assert.IsType<byte[]>(message), job);
            }
        }
    }
}
