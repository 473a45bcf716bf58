using PermPS.Matrices;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>
/// AdaptiveSmc from matrix to result: time, error, what a second thread gains, and memory. With an
/// <see cref="OtherBuild"/>, also our efficiency over its, where efficiency is 1 / (variance × time).
/// </summary>
internal static class MainJobBenchmark
{
    private const int Seeds = 60;
    private const int Particles = PermanentOptions.DefaultParticles;
    private const double OnePercentSquared = 1e-4;

    public static void Run()
    {
        OtherBuild? other = OtherBuild.FromEnvironment();
        var table = new Table(
            "Matrix",
            "ms, 1 thread",
            "Standard error",
            "Seconds to 1%",
            "Efficiency / other build",
            "2 threads gain",
            "2 runs at once gain",
            "Allocated bytes / (particles n)"
        );
        foreach ((string name, Matrix matrix) in Cases())
        {
            Measure(table, name, matrix, other?.Estimator(matrix, PermanentMethod.AdaptiveSmc, Particles));
        }
    }

    private static (string Name, Matrix Matrix)[] Cases() =>
        [
            ("15 rows, half full", Families.Random(15, 15, 128, 1)),
            ("30 rows, half full", Families.Random(30, 30, 450, 1)),
            ("64 rows, half full", Families.Random(64, 64, 2048, 1)),
            ("40 rows, uniform weights", Engine.Random(40, 40, random => new Entry(random.NextDouble()))),
            ("18 rows, weights over 6 decades", OverSixDecades(18)),
            ("64 rows, weights over 6 decades", OverSixDecades(64)),
            ("8 x 8 board", Families.Grid(8, 8)),
            ("6 x 20 board", Families.Grid(6, 20)),
        ];

    private static Matrix OverSixDecades(int n) =>
        Engine.Random(n, n, random => new Entry(Math.Pow(10, 6 * random.NextDouble())));

    private static void Measure(Table table, string name, Matrix matrix, Func<int, TimedEstimate>? other)
    {
        Clock.WarmUp(() => Estimate(matrix, seed: 0, threads: 2));
        if (other is not null)
        {
            Clock.WarmUp(() => other(0));
        }

        // All take turns, so that a drift of the machine meets them alike.
        List<TimedEstimate> ours = [];
        List<TimedEstimate> theirs = [];
        List<double> gains = [];
        List<double> ceilings = [];
        for (int seed = 1; seed <= Seeds; seed++)
        {
            ours.Add(Estimate(matrix, seed, threads: 1));
            gains.Add(ours[^1].Seconds / Estimate(matrix, seed, threads: 2).Seconds);
            ceilings.Add(ours[^1].Seconds * RunsPerSecondSideBySide(matrix, seed));
            if (other is not null)
            {
                theirs.Add(other(seed));
            }
        }

        table.Row(
            name,
            1000 * Clock.Median(ours.Select(run => run.Seconds)),
            Math.Sqrt(ours.Average(run => run.Variance)),
            SecondsToOnePercent(ours),
            other is null ? null : SecondsToOnePercent(theirs) / SecondsToOnePercent(ours),
            Clock.Median(gains),
            Clock.Median(ceilings),
            AllocatedBytes(matrix) / Particles / matrix.RowCount
        );
    }

    /// <summary>A run's own variance is unbiased, so their mean has the degrees of freedom of all islands.</summary>
    private static double SecondsToOnePercent(List<TimedEstimate> runs) =>
        Clock.Median(runs.Select(run => run.Seconds)) * runs.Average(run => run.Variance) / OnePercentSquared;

    private static TimedEstimate Estimate(Matrix matrix, int seed, int threads)
    {
        var options = new PermanentOptions
        {
            Method = PermanentMethod.AdaptiveSmc,
            Particles = Particles,
            Seed = seed,
        };
        PermanentResult result = Engine.Solve(matrix, options, threads);
        return new TimedEstimate(result.Elapsed.TotalSeconds, result.Answer.Variance);
    }

    /// <summary>Two runs that share nothing show the most that a second thread can gain on this machine.</summary>
    private static double RunsPerSecondSideBySide(Matrix matrix, int seed)
    {
        Task<TimedEstimate> beside = Task.Run(() => Estimate(matrix, seed, threads: 1));
        return 1 / Estimate(matrix, seed, threads: 1).Seconds + 1 / beside.Result.Seconds;
    }

    private static double AllocatedBytes(Matrix matrix)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Estimate(matrix, seed: 0, threads: 1);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
