using System.Numerics;
using PermPS.Combine;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Plan;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

/// <summary>Inputs, and short ways to run the engine on them.</summary>
internal static class Make
{
    public static T[,] Array<T>(int rows, int columns, Func<int, int, T> entry)
    {
        var a = new T[rows, columns];
        for (int k = 0; k < a.Length; k++)
        {
            a[k / columns, k % columns] = entry(k / columns, k % columns);
        }

        return a;
    }

    /// <summary>
    /// The diagonal is full, so there is a matching. Weights span <paramref name="decades"/> powers of ten.
    /// </summary>
    public static double[,] Random(int rows, int columns, double fill, int seed, double decades = 0)
    {
        var random = new Random(seed);
        return Array(rows, columns, (i, j) =>
            i == j || random.NextDouble() < fill ? Math.Pow(10, decades * (random.NextDouble() - 0.5)) : 0
        );
    }

    public static Matrix ToMatrix<T>(this T[,] a) =>
        MatrixBuilder.From(a.GetLength(0), a.GetLength(1), (i, j) => a[i, j] switch
            {
                BigInteger integer => Entry.Of(integer),
                Complex number => new Entry(number.Real, number.Imaginary),
                var real => new Entry(Convert.ToDouble(real, null)),
            });

    public static TOut[,] Map<TIn, TOut>(this TIn[,] a, Func<TIn, TOut> change) =>
        Array(a.GetLength(0), a.GetLength(1), (i, j) => change(a[i, j]));

    /// <summary>Runs one algorithm on a whole matrix, which the planner might not choose.</summary>
    public static PermanentResult Solve(this Matrix matrix, string algorithm, InstructionSet? set = null)
    {
        var context = new WorkContext(new RunSetup { Threads = 1 });
        var problem = new Problem(
            matrix,
            new PermanentOptions { Method = PermanentMethod.Exact },
            set ?? Processor.Best
        );
        Dictionary<int, Recipe> recipes = Enumerable
            .Range(0, problem.Blocks.Count)
            .Where(b => !problem.Blocks[b].IsSingleEntry)
            .ToDictionary(b => b, _ => new Recipe(algorithm));
        Job job = Job.Rebuild(problem, recipes, context);
        LocalRunner.Instance.Run(job, job.Units(), context);
        return Conclusion.Of(new Tally(job), timedOut: false, TimeSpan.Zero);
    }

    public static double[,] ToArray(this Matrix matrix) =>
        Array(matrix.RowCount, matrix.ColumnCount, (i, j) => (double)matrix[i, j]);

    public static PermanentResult Solve(
        this Matrix matrix,
        PermanentMethod method,
        int? particles = null,
        long seed = 1,
        RunSetup setup = null
    ) =>
        matrix.Solve(
            new PermanentOptions
            {
                Method = method,
                Particles = particles,
                Seed = seed,
            },
            setup
        );

    public static PermanentResult Solve(this Matrix matrix, PermanentOptions options, RunSetup setup = null) =>
        Solver.Solve(matrix, options, setup ?? new RunSetup { Threads = 1 });
}
