using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.Distributions;
using PermPS.Formats;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Questions;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Tests;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>
/// Large inputs on all cores: what an estimate reaches in its time, and how time and memory grow. Each growth case
/// has a process of its own, for its peak memory.
/// </summary>
internal static class ScaleBenchmark
{
    private const double ShortLimit = 8;

    public static void Run()
    {
        Reach();
        Growth();
    }

    private static void Reach()
    {
        var reach = new Table("Matrix", "Time limit, s", "Took, s", "Method", "Logarithm", "Error at 95%", "Reliable");
        foreach ((string name, Matrix? matrix, PermanentMethod method, double limit) in Cases())
        {
            if (matrix is null)
            {
                continue;
            }

            var options = new PermanentOptions
            {
                Method = method,
                TimeLimit = limit,
                Seed = 1,
            };
            PermanentResult result = Engine.Solve(matrix, options, Environment.ProcessorCount);
            if (result.IsExact)
            {
                throw new InvalidOperationException($"The answer for {name} is exact. Name an estimator for it.");
            }

            reach.Row(
                name,
                limit,
                result.Elapsed.TotalSeconds,
                result.Method,
                $"{result.LogValue:F3}",
                Wording.Percent(result.RelativeError),
                result.IsReliable
            );
        }
    }

    /// <summary>A matrix with a structure that an exact method could use names its estimator.</summary>
    private static Case[] Cases() =>
        [
            new("random200", Peer.Find("random200.mtx") ?? Families.Random(200, 200, 4000, 1), Limit: ShortLimit),
            new("ménage 500", Families.Menage(500), PermanentMethod.Guided, ShortLimit),
            new("700 rows, half full", Families.Random(700, 700, 245_000, 1), Limit: ShortLimit),
            new(
                "700 rows, log-normal",
                Engine.Random(700, 700, random => new Entry(LogNormal.Sample(random, 0, 1))),
                Limit: ShortLimit
            ),
            new("points on a line, 200", new PointsOnLine(200, length: 50, seed: 1).Matrix, Limit: 20),
            new("random1000", Peer.Find("random1000.mtx") ?? Families.Random(1000, 1000, 10_000, 1)),
            new("3-regular, 2,000 rows", Families.Regular(2000, 3, 1)),
            new("32 x 32 board", Families.Grid(32, 32), PermanentMethod.FrontierSmc),
            new("dw256B", Peer.Find("dw256B.mtx", pattern: true), PermanentMethod.FrontierSmc),
            new("662_bus", Peer.Find("662_bus.mtx", pattern: true), PermanentMethod.FrontierSmc),
        ];

    private static void Growth()
    {
        var growth = new Table("Work", "Size", "Seconds", "Peak MB");
        string[] shapes = ["band 0/1", "band real", "blocks"];
        foreach (
            (string work, int size) in shapes
                .SelectMany(work => new[] { (work, 1000), (work, 10_000) })
                .Concat([("csv", 2000), ("csv", 6325), ("detail", 100_000), ("probabilities", 50)])
        )
        {
            growth.Row([
                work,
                size,
                .. Peer.Output(
                        Environment.ProcessPath!,
                        typeof(ScaleBenchmark).Assembly.Location,
                        "--child",
                        $"{work}:{size}"
                    )
                    .Split(' '),
            ]);
        }
    }

    public static void RunChild(string request)
    {
        (string work, int size) = (
            request.Split(':')[0],
            int.Parse(request.Split(':')[1], CultureInfo.InvariantCulture)
        );
        string file = Path.GetTempFileName();
        Clock.WarmUp(Prepare(work, Math.Min(size, 200), file));
        double seconds = Clock.Seconds(Prepare(work, size, file));
        File.Delete(file);
        Console.WriteLine($"{seconds:g3} {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0}");
    }

    private static Action Prepare(string work, int size, string file)
    {
        var random = new Random(1);
        if (work == "csv")
        {
            File.WriteAllLines(
                file,
                Enumerable
                    .Range(0, size)
                    .Select(_ => string.Join(',', Enumerable.Range(0, size).Select(_ => random.Next(2))))
            );
            return () => MatrixFile.Read(file);
        }

        Matrix matrix = work switch
        {
            "blocks" => Blocks(size, random),
            "detail" => Families.Random(size, size, 3L * size, 1),
            "probabilities" => Peer.Find("random50.csv") ?? Families.Random(50, 50, 1250, 1),
            _ => Engine.Band(size, 4, work == "band real" ? 0.3 : 1),
        };
        return work switch
        {
            "detail" => () => _ = Feasibility.Explain(matrix, new Decomposition(matrix)),
            "probabilities" => () =>
                _ = Probabilities
                    .Of(new DistributionSource(matrix, 1, null, new RunSetup()), Probabilities.DefaultStandardError)
                    .Count(),
            _ => () => Engine.Solve(matrix, new PermanentOptions(), Environment.ProcessorCount),
        };
    }

    /// <summary>Blocks of 20 rows, 70% full.</summary>
    private static Matrix Blocks(int n, Random random)
    {
        var builder = new MatrixBuilder();
        for (int k = 0; k < 20 * n; k++)
        {
            builder.Add(k / 20, k / 400 * 20 + k % 20, new Entry(random.NextDouble() < 0.7 ? 1 : 0));
        }

        return builder.Build(n, n);
    }

    /// <param name="Matrix">Null when its file is absent.</param>
    /// <param name="Limit">In seconds. Every case aims at the usual error.</param>
    private sealed record Case(
        string Name,
        Matrix? Matrix,
        PermanentMethod Method = PermanentMethod.Auto,
        double Limit = PermanentOptions.DefaultTimeLimit
    );
}
