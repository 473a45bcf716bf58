using PermPS.Matrices;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>AdaptiveSmc from matrix to result: time, error, what a second thread gains, and memory.</summary>
internal static class MainJobBenchmark
{
    private const int Seeds = 30;

    public static void Run()
    {
        var table = new Table(
            "Matrix",
            "Particles",
            "ms, 1 thread",
            "Standard error",
            "Seconds to 1%",
            "2 threads gain",
            "Allocated bytes / (particles n)"
        );
        foreach (
            (string name, Matrix matrix) in new[]
            {
                ("random 15", Families.Random(15, 15, 128, 1)),
                ("8 x 8 board", Families.Grid(8, 8)),
                ("6 x 20 board", Families.Grid(6, 20)),
            }
        )
        {
            foreach (int particles in new[] { 5000, 50_000 })
            {
                PermanentResult Solve(int seed, int threads) =>
                    Solver.Solve(
                        matrix,
                        new PermanentOptions
                        {
                            Method = PermanentMethod.AdaptiveSmc,
                            Particles = particles,
                            Seed = seed,
                        },
                        new RunSetup { Threads = threads }
                    );

                Clock.WarmUp(() => Solve(0, 2));
                var runs = Enumerable
                    .Range(1, Seeds)
                    .Select(seed => (One: Solve(seed, 1), Two: Solve(seed, 2)))
                    .ToList();
                double seconds = Clock.Median(runs.Select(run => run.One.Elapsed.TotalSeconds)),
                    variance = runs.Average(run => run.One.Answer.Variance);
                long before = GC.GetAllocatedBytesForCurrentThread();
                Solve(0, 1);
                double bytes = GC.GetAllocatedBytesForCurrentThread() - before;
                table.Row(
                    name,
                    particles,
                    1000 * seconds,
                    Math.Sqrt(variance),
                    seconds * variance / 1e-4,
                    Clock.Median(runs.Select(run => run.One.Elapsed / run.Two.Elapsed)),
                    bytes / particles / matrix.RowCount
                );
            }
        }
    }
}
