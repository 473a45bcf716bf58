using PermPS.Matrices;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>
/// How often runs call themselves reliable, and how often those hold the truth, over 200 seeds on matrices of many
/// kinds. Truths come from the exact methods or a closed form. Auto gets a horizon too short for an exact answer where
/// one can be.
/// </summary>
internal static class Calibration
{
    private const int Seeds = 200;

    public static void Run()
    {
        (string Name, PermanentOptions Options)[] methods =
        [
            ("AdaptiveSmc", new() { Method = PermanentMethod.AdaptiveSmc, Particles = 5000 }),
            ("FrontierSmc", new() { Method = PermanentMethod.FrontierSmc, Particles = 64 }),
            ("Guided", new() { Method = PermanentMethod.Guided, Particles = 500 }),
            ("Auto", new() { RelativeError = 0.03, TimeLimit = 1 }),
        ];
        var table = new Table(["Reliable / covered, %", .. methods.Select(method => method.Name)]);
        var pooled = methods.Select(_ => new List<(bool Reliable, bool Covered)>()).ToArray();
        foreach ((string name, Matrix matrix, double log) in Cases())
        {
            table.Row([
                name,
                .. methods.Select(
                    (method, k) =>
                    {
                        // Whether a run is exact does not depend on its seed.
                        if (Engine.Solve(matrix, method.Options).IsExact)
                        {
                            return "exact";
                        }

                        var runs = new PermanentResult[Seeds];
                        new WorkContext(new RunSetup()).ForEach(
                            Seeds,
                            _ => 1,
                            seed => runs[seed] = Engine.Solve(matrix, method.Options with { Seed = seed + 1 })
                        );
                        var marks = runs.Select(run =>
                                (run.IsReliable, run.LogLower - 1e-9 <= log && log <= run.LogUpper + 1e-9)
                            )
                            .ToList();
                        pooled[k].AddRange(marks);
                        return Summary(marks);
                    }
                ),
            ]);
        }

        table.Row(["All estimates", .. pooled.Select(Summary)]);
    }

    private static string Summary(List<(bool Reliable, bool Covered)> runs)
    {
        int reliable = runs.Count(run => run.Reliable);
        int covered = runs.Count(run => run.Reliable && run.Covered);
        return $"{100.0 * reliable / runs.Count:0.#} / {100.0 * covered / reliable:0.#}";
    }

    private static IEnumerable<(string Name, Matrix Matrix, double Log)> Cases()
    {
        var random = new Random(1);
        double[] factors = [.. Enumerable.Range(0, 100).Select(_ => Math.Exp(6 * random.NextDouble()))];
        (string, Matrix)[] solved =
        [
            ("random 30, 80% full", Families.Random(30, 30, 720, 1)),
            ("random 30, half full", Families.Random(30, 30, 450, 2)),
            ("random 38, 6 a row", Families.Random(38, 38, 228, 3)),
            ("random 70, 3.5 a row", Families.Random(70, 70, 245, 4)),
            ("uniform weights, 31", Engine.Random(31, 31, source => new Entry(source.NextDouble()))),
            (
                "weights over 6 decades, 31",
                Engine.Random(31, 31, source => new Entry(Math.Pow(10, 6 * source.NextDouble())))
            ),
            (
                "distances, 31",
                MatrixBuilder.From(31, 31, (i, j) =>
                    new Entry(Math.Exp(-Math.Pow(factors[i] % 1 - factors[50 + j] % 1, 2) * 40))
                )
            ),
            ("wide, 22 x 34", Families.Random(22, 34, 400, 5)),
            ("band, 60", Engine.Band(60, 10)),
            ("12 x 12 board", Families.Grid(12, 12)),
            (
                "two dense halves, 32",
                MatrixBuilder.From(32, 32, (i, j) => new Entry(random.NextDouble() * (i / 16 == j / 16 ? 1 : 0.01)))
            ),
        ];
        foreach ((string name, Matrix matrix) in solved)
        {
            yield return (
                name,
                matrix,
                Engine
                    .Solve(
                        matrix,
                        new PermanentOptions { Method = PermanentMethod.Exact, TimeLimit = 120 },
                        Environment.ProcessorCount
                    )
                    .LogValue
            );
        }

        // Derangements are the integer nearest to n!/e, and factors of rows and columns multiply out.
        yield return (
            "scaled derangements, 50",
            MatrixBuilder.From(50, 50, (i, j) => new Entry(i == j ? 0 : factors[i] * factors[50 + j])),
            WideNumber.Factorial(50).Log - 1 + factors.Sum(Math.Log)
        );
    }
}
