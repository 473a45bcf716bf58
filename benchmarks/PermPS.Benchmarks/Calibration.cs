using PermPS.Matrices;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>
/// How often runs call themselves reliable, and how often those hold the truth, over 200 seeds on matrices of many
/// kinds. Truths come from the exact methods or a closed form. A named method estimates whatever the matrix is. Auto
/// gets a horizon too short for most exact answers, and where it still finds one, that stays out of the totals.
/// </summary>
/// <remarks>
/// PERMPS_ESTIMATORS and PERMPS_FAMILIES choose a part. Each is a list, with commas, of pieces of the names to keep.
/// </remarks>
internal static class Calibration
{
    private const int Seeds = 200;

    /// <summary>For the rounding of a truth's logarithm.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>On more rows, all runs of AdaptiveSmc would take hours.</summary>
    private const int MostAnnealedRows = 100;

    private static readonly PermanentOptions[] Estimators =
    [
        new() { Method = PermanentMethod.AdaptiveSmc, Particles = 5000 },
        new() { Method = PermanentMethod.FrontierSmc, Particles = 64 },
        new() { Method = PermanentMethod.Guided, Particles = 500 },
        new() { Method = PermanentMethod.Rejection, Particles = 5000 },
        new() { RelativeError = 0.03, TimeLimit = 1 },
    ];

    public static void Run()
    {
        PermanentOptions[] chosen = Array.FindAll(Estimators, options =>
            IsChosen($"{options.Method}", "PERMPS_ESTIMATORS")
        );
        var table = new Table(["Reliable / covered, %", .. chosen.Select(options => $"{options.Method}")]);
        List<Mark>[] pooled = [.. chosen.Select(_ => new List<Mark>())];
        foreach (Family family in AllFamilies().Where(family => IsChosen(family.Name, "PERMPS_FAMILIES")))
        {
            double truth = family.LogTruth?.Invoke() ?? LogExact(family.Matrix);
            table.Row([family.Name, .. chosen.Select((options, k) => Cell(family.Matrix, truth, options, pooled[k]))]);
        }

        table.Row(["All estimates", .. pooled.Select(Summary)]);
    }

    private static bool IsChosen(string name, string variable) =>
        (Environment.GetEnvironmentVariable(variable) ?? "")
            .Split(',', StringSplitOptions.TrimEntries)
            .Any(piece => name.Contains(piece, StringComparison.OrdinalIgnoreCase));

    private static double LogExact(Matrix matrix)
    {
        var options = new PermanentOptions { Method = PermanentMethod.Exact, TimeLimit = 120 };
        return Engine.Solve(matrix, options, Environment.ProcessorCount).LogValue;
    }

    private static string Cell(Matrix matrix, double truth, PermanentOptions options, List<Mark> pooled)
    {
        if (options.Method == PermanentMethod.AdaptiveSmc && matrix.RowCount > MostAnnealedRows)
        {
            return "not run";
        }

        // Whether a run is exact does not depend on its seed.
        if (Engine.Solve(matrix, options).IsExact)
        {
            return "exact";
        }

        var marks = new Mark[Seeds];
        new WorkContext(new RunSetup()).ForEach(Seeds, _ => 1, seed => marks[seed] = MarkOf(seed + 1));
        pooled.AddRange(marks);
        return Summary(marks);

        Mark MarkOf(int seed)
        {
            PermanentResult run = Engine.Solve(matrix, options with { Seed = seed });
            return new Mark(run.IsReliable, run.LogLower - Tolerance <= truth && truth <= run.LogUpper + Tolerance);
        }
    }

    private static string Summary(IReadOnlyCollection<Mark> runs)
    {
        int reliable = runs.Count(run => run.IsReliable);
        int covered = runs.Count(run => run is { IsReliable: true, IsCovered: true });
        return reliable == 0
            ? "none reliable"
            : $"{100.0 * reliable / runs.Count:0.#} / {100.0 * covered / reliable:0.#}";
    }

    private static Family[] AllFamilies()
    {
        var random = new Random(1);
        double[] factors = [.. Enumerable.Range(0, 100).Select(_ => Math.Exp(6 * random.NextDouble()))];
        var line = new PointsOnALine(100);
        return
        [
            new("random 30, 80% full", Families.Random(30, 30, 720, 1)),
            new("random 30, half full", Families.Random(30, 30, 450, 2)),
            new("random 38, 6 a row", Families.Random(38, 38, 228, 3)),
            new("random 70, 3.5 a row", Families.Random(70, 70, 245, 4)),
            new("uniform weights, 31", Engine.Random(31, 31, source => new Entry(source.NextDouble()))),
            new(
                "weights over 6 decades, 31",
                Engine.Random(31, 31, source => new Entry(Math.Pow(10, 6 * source.NextDouble())))
            ),
            new(
                "distances, 31",
                MatrixBuilder.From(31, 31, (i, j) =>
                    new Entry(Math.Exp(-Math.Pow(factors[i] % 1 - factors[50 + j] % 1, 2) * 40))
                )
            ),
            new("wide, 22 x 34", Families.Random(22, 34, 400, 5)),
            new("band, 60", Engine.Band(60, 10)),
            new("12 x 12 board", Families.Grid(12, 12)),
            new(
                "two dense halves, 32",
                MatrixBuilder.From(32, 32, (i, j) => new Entry(random.NextDouble() * (i / 16 == j / 16 ? 1 : 0.01)))
            ),
            // Derangements are the integer nearest to n!/e, and factors of rows and columns multiply out.
            new(
                "scaled derangements, 50",
                MatrixBuilder.From(50, 50, (i, j) => new Entry(i == j ? 0 : factors[i] * factors[50 + j])),
                () => WideNumber.Factorial(50).Log - 1 + factors.Sum(Math.Log)
            ),
            new("points on a line, 100", line.Matrix, line.LogPermanent),
            new("3-regular, 90", Families.Regular(90, 3, 1)),
            Ring("3-regular, a ring of 4 x 80", pieces: 4, size: 80),
        ];
    }

    /// <summary>
    /// Random 3-regular pieces, in each of which one entry moves to the same column of the next piece. An assignment
    /// uses all of those or none, so the truth follows from the pieces.
    /// </summary>
    private static Family Ring(string name, int pieces, int size)
    {
        Matrix[] parts = [.. Enumerable.Range(1, pieces).Select(seed => Families.Regular(size, 3, seed))];
        var builder = new MatrixBuilder();
        for (int piece = 0; piece < pieces; piece++)
        {
            int next = (piece + 1) % pieces;
            foreach ((int row, int column, int index) in parts[piece].Pattern.Entries())
            {
                int moved = next * size + parts[next].Pattern.Column[0];
                builder.Add(piece * size + row, index == 0 ? moved : piece * size + column, new Entry(1));
            }
        }

        return new Family(name, builder.Build(pieces * size, pieces * size), LogTruth);

        double LogTruth()
        {
            double[] without = [.. parts.Select(part => Math.Exp(LogExact(WithoutFirstEntry(part))))];
            IEnumerable<double> with = parts.Zip(without, (part, rest) => Math.Exp(LogExact(part)) - rest);
            return Math.Log(without.Aggregate((x, y) => x * y) + with.Aggregate((x, y) => x * y));
        }
    }

    private static Matrix WithoutFirstEntry(Matrix matrix) =>
        MatrixBuilder.From(matrix.RowCount, matrix.ColumnCount, (i, j) =>
            i == 0 && j == matrix.Pattern.Column[0] ? new Entry(0) : matrix.At(i, j)
        );

    /// <param name="LogTruth">Null where an exact method finds it.</param>
    private sealed record Family(string Name, Matrix Matrix, Func<double>? LogTruth = null);

    private readonly record struct Mark(bool IsReliable, bool IsCovered);
}
