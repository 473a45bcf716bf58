using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>How long Ctrl+C and a time limit take to stop work on large matrices.</summary>
internal static class StoppingBenchmark
{
    /// <summary>From within the reduction to within the pilots or the run.</summary>
    private static readonly double[] Moments = [0.05, 0.3, 1, 2];

    public static void Run()
    {
        (string Name, Matrix Matrix)[] cases =
        [
            ("900 rows, 240 a line", FlowBenchmark.Limited(900, 240, _ => 1)),
            ("200,000 sparse rows, ones", FlowBenchmark.Sparse(200_000).ToPattern()),
            ("200,000 sparse rows, weights", FlowBenchmark.Sparse(200_000)),
            ("30 x 3,000 weights", Engine.Random(30, 3000, random => new Entry(Math.Exp(-20 * random.NextDouble())))),
            ("2,000 x 2,000 weights", Engine.Random(2000, 2000, random => new Entry(random.NextDouble()))),
        ];
        var table = new Table("Matrix", "Longest wait for Ctrl+C (s)", "Longest overrun of -TimeLimit (s)");
        foreach ((string name, Matrix matrix) in cases)
        {
            table.Row(name, LongestWait(matrix), Moments.Max(limit => Overrun(matrix, limit)));
        }
    }

    /// <summary>From pressing the key until the work has ended.</summary>
    private static double LongestWait(Matrix matrix)
    {
        return Moments.Max(WaitAt);

        double WaitAt(double moment)
        {
            using var key = new CancellationTokenSource(TimeSpan.FromSeconds(moment));
            var setup = new RunSetup { Threads = 1, Cancellation = key.Token };
            return Clock.Seconds(() => Ask(matrix, new PermanentOptions(), setup)) - moment;
        }
    }

    private static double Overrun(Matrix matrix, double limit) =>
        Clock.Seconds(() => Ask(matrix, new PermanentOptions { TimeLimit = limit }, new RunSetup { Threads = 1 }))
        - limit;

    private static void Ask(Matrix matrix, PermanentOptions options, RunSetup setup)
    {
        try
        {
            Solver.Solve(matrix, options with { Force = true }, setup);
        }
        catch (Exception error) when (error is OperationCanceledException or RefusalException)
        {
            // Both are ways to stop.
        }
    }
}
