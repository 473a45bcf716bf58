using System.Diagnostics;
using PermPS.Matrices;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>
/// Seconds to a standard error of 1% on one thread, beside plain Sinkhorn importance sampling and a peer
/// (PERMPS_SAMPLING_PEER), which prints one line for each of several independent runs. A whole run includes its pilots
/// and attempts. That of Guided is always an estimate, while Auto may find an exact answer.
/// </summary>
internal static class EstimatorBenchmark
{
    private const int Turns = 5;

    /// <summary>This half-width at this confidence is one standard error of 1%.</summary>
    private static readonly PermanentOptions OnePercent = new() { RelativeError = 0.01, Confidence = 0.6827 };

    public static void Run()
    {
        Peer? peer = Peer.From("PERMPS_SAMPLING_PEER");
        var table = new Table(
            "Matrix",
            "Guided",
            "FrontierSmc",
            "Guided, whole run",
            "Auto, whole run",
            "Auto took",
            "Plain sampling",
            "Peer",
            "Peer / Guided's run",
            "Peer / Auto's run"
        );
        foreach ((string name, Matrix? matrix) in Cases())
        {
            if (matrix is null)
            {
                continue;
            }

            double guided = WholeRun(matrix, PermanentMethod.Guided);
            double auto = WholeRun(matrix, PermanentMethod.Auto);
            double? theirs = peer is null ? null : Cost(matrix, peer);
            table.Row(
                name,
                Cost(matrix, PermanentMethod.Guided, 4000),
                Cost(matrix, PermanentMethod.FrontierSmc, 300),
                guided,
                auto,
                Engine.Solve(matrix, OnePercent).Method,
                PlainSampling(matrix),
                theirs,
                theirs / guided,
                theirs / auto
            );
        }
    }

    /// <summary>A matrix is null when its file is absent.</summary>
    private static (string Name, Matrix? Matrix)[] Cases() =>
        [
            ("random50", Peer.Find("random50.csv") ?? Families.Random(50, 50, 1250, 1)),
            ("c60", Peer.Find("c60.csv")),
            ("cage5", Peer.Find("cage5.mtx")),
            ("c100", Peer.Find("c100.mtx", pattern: true)),
            ("random200", Peer.Find("random200.mtx") ?? Families.Random(200, 200, 4000, 1)),
        ];

    private static double WholeRun(Matrix matrix, PermanentMethod method)
    {
        PermanentResult Solve(int seed) => Engine.Solve(matrix, OnePercent with { Method = method, Seed = seed });
        Clock.WarmUp(() => Solve(0));
        return Clock.Median(Enumerable.Range(1, Turns).Select(seed => Solve(seed).Elapsed.TotalSeconds));
    }

    private static double Cost(Matrix matrix, Peer peer)
    {
        var close = new PermanentOptions { RelativeError = 0.003 };
        double truth = Engine.Solve(matrix, close, Environment.ProcessorCount).LogValue;
        return peer.Run(matrix).Average(run => run.Seconds * Math.Pow(Math.Exp(run.Log - truth) - 1, 2)) / 1e-4;
    }

    private static double Cost(Matrix matrix, PermanentMethod method, int particles) =>
        Enumerable
            .Range(1, 3)
            .Select(seed =>
                Engine.Solve(
                    matrix,
                    new PermanentOptions
                    {
                        Method = method,
                        Particles = particles,
                        Seed = seed,
                    }
                )
            )
            .Average(run => run.Answer.Variance * run.Elapsed.TotalSeconds) / 1e-4;

    /// <summary>
    /// Rows pick free columns in proportion to the scaled matrix. Where it is poor it has not seen its heaviest
    /// weights, so this flatters it.
    /// </summary>
    private static string PlainSampling(Matrix matrix)
    {
        ScaledBlock scaled = Sinkhorn.Scale(matrix);
        (int[] start, int[] column, double[] values) = (scaled.Pattern.Start, scaled.Pattern.Column, scaled.Values);
        var random = new Random(1);
        bool[] used = new bool[scaled.Size];
        Sample sample = default;
        var watch = Stopwatch.StartNew();
        while (watch.Elapsed.TotalSeconds < 2)
        {
            Array.Clear(used);
            double weight = 1;
            for (int i = 0; i < used.Length && weight > 0; i++)
            {
                double sum = 0;
                for (int k = start[i]; k < start[i + 1]; k++)
                {
                    sum += used[column[k]] ? 0 : values[k];
                }

                weight *= sum;
                sum *= random.NextDouble();
                for (int k = start[i]; k < start[i + 1] && sum >= 0; k++)
                {
                    used[column[k]] |= (sum -= used[column[k]] ? 0 : values[k]) < 0;
                }
            }

            sample += Sample.Of(weight, 0);
        }

        return sample.Sum.IsZero
            ? "no matching found"
            : $"{(sample.IsSettled ? "" : "over ")}{(sample.Inflation - 1) * 2 / sample.Count / 1e-4:g2}";
    }
}
