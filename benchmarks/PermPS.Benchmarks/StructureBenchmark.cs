using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Plan;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>
/// Matrices with a structure, from the matrix to the answer under Auto, and what looking costs the others.
/// </summary>
internal static class StructureBenchmark
{
    private const int Threads = 2;

    public static void Run()
    {
        Counts();
        Distributions();
        Looking();
    }

    private static void Counts()
    {
        const int Rows = 10_000;
        (string Name, Func<Matrix> Make, double? Target)[] cases =
        [
            ("250 people in households", () => StructuredCases.Households(250), 2),
            ("2,000 people in households", () => StructuredCases.Households(2000), null),
            ("ménage, 500", () => StructuredCases.Menage(500), 2),
            ("64 x 64 board", () => StructuredCases.Board(64), 10),
            (
                "64 x 64 board, uniform weights",
                () => StructuredCases.Board(64, random => new Entry(random.NextDouble())),
                null
            ),
            (
                "64 x 64 board, costs to 9,000",
                () => StructuredCases.Board(64, random => Entry.OfLog(-9000 * random.NextDouble())),
                null
            ),
            ("128 x 128 board", () => StructuredCases.Board(128), null),
            ("200 x 200 board, all weights 0.3", () => StructuredCases.Board(200, _ => new Entry(0.3)), null),
            ("nested, 10,000 rows", () => StructuredCases.Staircase(Rows, Rows, lead: 2), 1),
            ("nested and wide", () => StructuredCases.Staircase(Rows, Rows + 10, lead: 20), 1),
            ("nested and tall", () => StructuredCases.Staircase(Rows + 10, Rows, lead: 10), 1),
            ("nested, in two blocks", () => InTwoBlocks(Rows), 1),
        ];
        var table = new Table("Count", "Method", "Seconds", "Processor seconds", "Target, s", "Relative error");
        foreach ((string name, Func<Matrix> make, double? target) in cases)
        {
            Matrix matrix = make();
            string told = "";
            var setup = new RunSetup { Threads = Threads, Listener = new Listener(line => told = line) };
            (PermanentResult result, double processor) = Timed(() =>
                Solver.Solve(matrix, new PermanentOptions(), setup)
            );
            string method = result.IsExact ? told.Split("exact by ")[1].Split(',')[0] : $"{result.Method}";
            table.Row(name, method, result.Elapsed.TotalSeconds, processor, target, result.RelativeError);
        }
    }

    /// <summary>Half the rows have only half the columns, so the entries of the others there are of no use.</summary>
    private static Matrix InTwoBlocks(int n)
    {
        var random = new Random(n);
        int[] lengths = Array.ConvertAll(StructuredCases.Permutation(n, random), i =>
            Math.Min(i + 2, i < n / 2 ? n / 2 : n)
        );
        return StructuredCases.Ferrers(lengths, StructuredCases.Permutation(n, random));
    }

    private static void Distributions()
    {
        const int Count = 10;
        (string, Matrix)[] cases =
        [
            ("250 people in households", StructuredCases.Households(250)),
            ("nested, 1,000 rows", StructuredCases.Staircase(1000, 1000, lead: 5)),
            ("32 x 32 board", StructuredCases.Board(32)),
            ("64 x 64 board", StructuredCases.Board(64)),
        ];
        var table = new Table("Processor seconds", "Probabilities", $"{Count} draws", "Exact");
        foreach ((string name, Matrix matrix) in cases)
        {
            DistributionSource Source() => new(matrix, 1, null, new RunSetup { Threads = Threads });
            (double error, double shares) = Timed(() =>
                Probabilities.Of(Source(), Probabilities.DefaultStandardError).Max(pair => pair.StandardError)
            );
            (bool isExact, double draws) = Timed(() => new Draws(Source()).Take(Count).All(pair => pair.IsExact));
            table.Row(name, shares, draws, isExact && error == 0);
        }
    }

    /// <summary>Times the looks on their own, as the difference of two whole runs would drown in their noise.</summary>
    private static void Looking()
    {
        (string Name, int Count, Func<int, Matrix> Make)[] cases =
        [
            ("8 x 8, half full", 10_000, seed => Families.Random(8, 8, 32, seed)),
            ("24 x 24, 3 a row", 200, seed => Families.Random(24, 24, 72, seed)),
            ("32 x 32, 3.5 a row", 100, seed => Families.Random(32, 32, 112, seed)),
            ("24 x 24, half full", 10, seed => Families.Random(24, 24, 288, seed)),
            ("24 x 24, 70% full", 10, seed => Families.Random(24, 24, 400, seed)),
            ("band, 2,000", 1, _ => Engine.Band(2000, 2)),
        ];
        var table = new Table("Without structure", "Matrices", "All, ms", "Looking, ms", "Share, % (target 5)");
        foreach ((string name, int count, Func<int, Matrix> make) in cases)
        {
            Matrix[] matrices = [.. Enumerable.Range(1, count).Select(make)];
            void SolveAll() => Array.ForEach(matrices, matrix => Engine.Solve(matrix, new PermanentOptions()));
            Clock.WarmUp(SolveAll);
            Clock.WarmUp(() => SecondsLooking(matrices));
            double all = Enumerable.Range(0, 5).Min(_ => Clock.Seconds(SolveAll));
            double looking = Enumerable.Range(0, 5).Min(_ => SecondsLooking(matrices));
            table.Row(name, count, 1000 * all, 1000 * looking, 100 * looking / all);
        }
    }

    private static double SecondsLooking(Matrix[] matrices)
    {
        var context = new WorkContext(new RunSetup { Threads = 1 });
        BlockTask[] tasks =
        [
            .. matrices
                .Select(matrix => new Problem(matrix, new PermanentOptions(), Processor.Best))
                .SelectMany(problem => Enumerable.Range(0, problem.Blocks.Count).Select(problem.TaskOf))
                .Where(task => !task.Block.IsSingleEntry),
        ];
        return Clock.Seconds(() =>
            Array.ForEach(tasks, task => ExactChoice.ForStructure(task, mayRound: false, context))
        );
    }

    private static (T Result, double ProcessorSeconds) Timed<T>(Func<T> work)
    {
        GC.Collect();
        TimeSpan before = Environment.CpuUsage.TotalTime;
        T result = work();
        return (result, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }
}
