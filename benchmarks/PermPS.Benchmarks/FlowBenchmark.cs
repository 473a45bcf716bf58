using PermPS.Matrices;
using PermPS.Questions;
using PermPS.Reduce;
using PermPS.Run;

namespace PermPS.Benchmarks;

/// <summary>How the flows behind limits and best assignments grow with the matrix.</summary>
internal static class FlowBenchmark
{
    private const int Repeats = 3;
    private const int SparsePerRow = 5;

    public static void Run()
    {
        Matrix small = Sparse(20_000);
        Clock.WarmUp(() => Best(small));
        var limits = new Table("900 rows, half the pairs, 240 a line", "Seconds");
        Matrix ones = Limited(900, 240, _ => 1);
        Matrix weights = Limited(900, 240, random => 1 - random.NextDouble());
        limits.Row("Finding an assignment and the blocks", Median(() => _ = new Decomposition(ones)));
        limits.Row("That and the best assignment, equal weights", Median(() => Best(ones)));
        limits.Row("That and the best assignment, random weights", Median(() => Best(weights)));

        var growth = new Table("Best assignment, 5 pairs a row", "20,000 rows (s)", "200,000 rows (s)", "Ratio");
        Grow("Random weights", rows => Sparse(rows));
        Grow("Weights from 1 to 10", rows => Sparse(rows, weight: random => random.Next(1, 11)));
        Grow("Equal weights", rows => Sparse(rows).ToPattern());
        Grow("Random weights, 5% spare columns", rows => Sparse(rows, spare: rows / 20));

        void Grow(string name, Func<int, Matrix> make)
        {
            (Matrix few, Matrix many) = (make(20_000), make(200_000));
            (double before, double after) = (Median(() => Best(few)), Median(() => Best(many)));
            growth.Row(name, before, after, after / before);
        }
    }

    /// <summary>The diagonal and a few random pairs in each row.</summary>
    public static Matrix Sparse(int rows, int spare = 0, Func<Random, double>? weight = null)
    {
        var random = new Random(rows);
        var builder = new MatrixBuilder();
        for (int row = 0; row < rows; row++)
        {
            SortedSet<int> columns = [row];
            while (columns.Count < SparsePerRow)
            {
                columns.Add(random.Next(rows + spare));
            }

            foreach (int column in columns)
            {
                builder.Add(row, column, new Entry(weight?.Invoke(random) ?? 1 - random.NextDouble()));
            }
        }

        return builder.Build(rows, rows + spare);
    }

    /// <summary>Half of all pairs, of which each line takes a fixed number.</summary>
    public static Matrix Limited(int rows, int perLine, Func<Random, double> weight)
    {
        Limit[] totals = [.. Enumerable.Repeat(Limit.Exactly(perLine), rows)];
        return Engine
            .Random(rows, rows, random => new Entry(random.Next(2) * weight(random)))
            .Limited(new Limits { PerRow = totals, PerColumn = totals }, _ => true);
    }

    private static void Best(Matrix matrix) => _ = BestAssignments.Of(matrix, 1, new RunSetup()).Single();

    private static double Median(Action work) =>
        Clock.Median(Enumerable.Range(0, Repeats).Select(_ => Clock.Seconds(work)));
}
