using PermPS.Plan;
using PermPS.Reduce;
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
/// PERMPS_SEEDS asks for more runs, which tells a low cell's bad luck from a fault.
/// </remarks>
internal static class Calibration
{
    /// <summary>With these, a coverage of 95% is measured to a standard error of 1.5 points.</summary>
    private const int UsualSeeds = 200;

    /// <summary>For the rounding of a truth's logarithm.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>On more rows, all runs of AdaptiveSmc would take hours.</summary>
    private const int MostAnnealedRows = 100;

    /// <summary>With more, so would those of the others, but for Guided.</summary>
    private const int MostEntries = 20_000;

    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("PERMPS_SEEDS"), out int asked)
        ? asked
        : UsualSeeds;

    private static readonly Column[] Estimators =
    [
        Column.Of(new() { Method = PermanentMethod.AdaptiveSmc, Particles = 5000 }),
        Column.Of(new() { Method = PermanentMethod.FrontierSmc, Particles = 64 }),
        Column.Of(new() { Method = PermanentMethod.Guided, Particles = 500 }),
        Column.Of(new() { Method = PermanentMethod.Rejection, Particles = 5000 }),
        Column.Of(new() { RelativeError = 0.03, TimeLimit = 1 }),
    ];

    /// <summary>
    /// Auto would be exact on small matrices with limits, so there the method of its sampling is named.
    /// </summary>
    private static readonly Column[] ForDominated =
    [
        new("1000 particles", _ => new() { Particles = 1000 }),
        new("Auto's sampling", matrix =>
            matrix.WasLimited ? new() { Method = PermanentMethod.Guided, RelativeError = 0.01 } : new()
        ),
    ];

    public static void Run()
    {
        Tabulate(CalibrationFamilies.All(), Estimators);
        Tabulate(CalibrationFamilies.DominatedByFew(), ForDominated);
    }

    private static void Tabulate(Family[] families, Column[] columns)
    {
        families = Array.FindAll(families, family => IsChosen(family.Name, "PERMPS_FAMILIES"));
        columns = Array.FindAll(columns, column => IsChosen(column.Name, "PERMPS_ESTIMATORS"));
        if (families.Length == 0 || columns.Length == 0)
        {
            return;
        }

        var table = new Table(["Reliable / covered, %", .. columns.Select(column => column.Name)]);
        List<Mark>[] pooled = [.. columns.Select(_ => new List<Mark>())];
        foreach (Family family in families)
        {
            double truth = CalibrationFamilies.LogTruth(family);
            Matrix matrix = family.Matrix;
            table.Row([
                family.Name,
                .. columns.Select((each, k) => Cell(matrix, truth, each.Options(matrix), pooled[k])),
            ]);
        }

        table.Row(["All estimates", .. pooled.Select(Summary)]);
    }

    private static bool IsChosen(string name, string variable) =>
        (Environment.GetEnvironmentVariable(variable) ?? "")
            .Split(',', StringSplitOptions.TrimEntries)
            .Any(piece => name.Contains(piece, StringComparison.OrdinalIgnoreCase));

    private static string Cell(Matrix matrix, double truth, PermanentOptions options, List<Mark> pooled)
    {
        if (!IsSuited(matrix, options.Method))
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

    private static bool IsSuited(Matrix matrix, PermanentMethod choice)
    {
        if (MethodList.ChosenBy(choice) is null)
        {
            return true;
        }

        bool isTooSlow = choice switch
        {
            PermanentMethod.AdaptiveSmc => matrix.RowCount > MostAnnealedRows,
            PermanentMethod.Guided => false,
            _ => matrix.NonZeroCount > MostEntries,
        };
        return !isTooSlow
            && new Decomposition(matrix).Blocks.All(block => MethodList.ChosenBy(choice, block) is not null);
    }

    private static string Summary(IReadOnlyCollection<Mark> runs)
    {
        int reliable = runs.Count(run => run.IsReliable);
        int covered = runs.Count(run => run is { IsReliable: true, IsCovered: true });
        return reliable == 0
            ? "none reliable"
            : $"{100.0 * reliable / runs.Count:0.#} / {100.0 * covered / reliable:0.#}";
    }

    private readonly record struct Mark(bool IsReliable, bool IsCovered);

    private sealed record Column(string Name, Func<Matrix, PermanentOptions> Options)
    {
        public static Column Of(PermanentOptions options) => new($"{options.Method}", _ => options);
    }
}
