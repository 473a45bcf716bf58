using PermPS.Matrices;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>
/// Seconds on one thread to a proven 5% at 95% confidence, and to ten exact draws. The peers
/// (PERMPS_REJECTION_PEER and PERMPS_NESTING_PEER) are asked for the same guarantee.
/// </summary>
internal static class RejectionBenchmark
{
    private const int Turns = 3;

    public static void Run()
    {
        Peer? rejection = Peer.From("PERMPS_REJECTION_PEER");
        Peer? nesting = Peer.From("PERMPS_NESTING_PEER");
        var table = new Table("Matrix", "Ten draws", "Proven 5%", "Rejection peer", "Nesting peer");
        (string Name, Matrix Matrix)[] cases =
        [
            ("100 rows, half full", Families.Random(100, 100, 5000, 1)),
            ("100 rows, uniform weights", Engine.Random(100, 100, random => new Entry(random.NextDouble()))),
            ("60 rows, a quarter full", Families.Random(60, 60, 900, 1)),
        ];
        var options = new PermanentOptions { Method = PermanentMethod.Rejection, RelativeError = 0.05 };
        foreach ((string name, Matrix matrix) in cases)
        {
            Clock.WarmUp(() => Engine.Solve(matrix, options));
            table.Row(
                name,
                MedianSeconds(seed => Draw(matrix, seed)),
                MedianSeconds(seed => Engine.Solve(matrix, options with { Seed = seed })),
                rejection?.Run(matrix).Average(run => run.Seconds),
                nesting?.Run(matrix).Average(run => run.Seconds)
            );
        }
    }

    private static double MedianSeconds(Action<int> withSeed) =>
        Clock.Median(Enumerable.Range(1, Turns).Select(seed => Clock.Seconds(() => withSeed(seed))));

    private static void Draw(Matrix matrix, int seed)
    {
        var source = new DistributionSource(matrix, seed, null, new RunSetup { Threads = 1 });
        if (!new Draws(source).Take(10).All(pair => pair.IsExact))
        {
            throw new InvalidOperationException("The draws were not exact.");
        }
    }
}
