using System.Diagnostics;
using PermPS.Matrices;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>
/// Seconds to a standard error of 1% on one thread, beside plain Sinkhorn importance sampling and a peer
/// (PERMPS_SAMPLING_PEER), which prints one line for each of several independent runs. Auto's time includes its pilots
/// and attempts.
/// </summary>
internal static class EstimatorBenchmark
{
    public static void Run()
    {
        Peer? peer = Peer.From("PERMPS_SAMPLING_PEER");
        var table = new Table(
            "Matrix",
            "Guided",
            "FrontierSmc",
            "Auto",
            "Auto took",
            "Plain sampling",
            "Peer",
            "Peer / Auto"
        );
        (string Name, Matrix? Matrix)[] cases =
        [
            ("random50", Peer.Find("random50.csv") ?? Families.Random(50, 50, 1250, 1)),
            ("c60", Peer.Find("c60.csv")),
            ("cage5", Peer.Find("cage5.mtx")),
            ("c100", Peer.Find("c100.mtx", pattern: true)),
            ("random200", Peer.Find("random200.mtx") ?? Families.Random(200, 200, 4000, 1)),
        ];
        foreach (
            (string name, Matrix matrix) in cases
                .Where(known => known.Matrix is not null)
                .Select(known => (known.Name, known.Matrix!))
        )
        {
            // This half-width at this confidence is one standard error of 1%.
            var options = new PermanentOptions { RelativeError = 0.01, Confidence = 0.6827 };
            Clock.WarmUp(() => Engine.Solve(matrix, options));
            PermanentResult[] auto =
            [
                .. Enumerable.Range(1, 5).Select(seed => Engine.Solve(matrix, options with { Seed = seed })),
            ];
            double ours = Clock.Median(auto.Select(run => run.Elapsed.TotalSeconds));
            List<(double Seconds, double Log)>? runs = peer?.Run(matrix);
            double truth = runs is null
                ? 0
                : Engine
                    .Solve(matrix, new PermanentOptions { RelativeError = 0.003 }, Environment.ProcessorCount)
                    .LogValue;
            double? theirs = runs?.Average(run => run.Seconds * Math.Pow(Math.Exp(run.Log - truth) - 1, 2)) / 1e-4;
            table.Row(
                name,
                Cost(matrix, PermanentMethod.Guided, 4000),
                Cost(matrix, PermanentMethod.FrontierSmc, 300),
                ours,
                auto[0].Method,
                PlainSampling(matrix),
                theirs,
                theirs / ours
            );
        }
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
