using PermPS.Matrices;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Benchmarks;

internal static class Engine
{
    public static PermanentResult Solve(Matrix matrix, PermanentOptions options, int threads = 1) =>
        Solver.Solve(matrix, options, new RunSetup { Threads = threads });

    public static PermanentResult Exact(Matrix matrix) =>
        Solve(matrix, new PermanentOptions { Method = PermanentMethod.Exact });

    public static Matrix Random(int rows, int columns, Func<Random, Entry> entry)
    {
        var random = new Random(rows);
        return MatrixBuilder.From(rows, columns, (_, _) => entry(random));
    }

    /// <summary>Ones within <paramref name="reach"/> of the diagonal, but for a seeded fifth of them.</summary>
    public static Matrix Band(int n, int reach, double value = 1)
    {
        var random = new Random(n);
        var builder = new MatrixBuilder();
        for (int i = 0; i < n; i++)
        {
            for (int j = Math.Max(0, i - reach); j <= Math.Min(n - 1, i + reach); j++)
            {
                builder.Add(i, j, new Entry(Math.Abs(i - j) <= 1 || random.Next(5) > 0 ? value : 0));
            }
        }

        return builder.Build(n, n);
    }
}
