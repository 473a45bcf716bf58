using PermPS.Matrices;
using PermPS.Tests;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <param name="KnownLog">The logarithm of the count. Null where an exact method finds it.</param>
internal sealed record Family(string Name, Matrix Matrix, Func<double>? KnownLog = null);

/// <summary>Matrices of many kinds whose counts are known.</summary>
internal static class CalibrationFamilies
{
    private static readonly double[] LightsOfRing = [0.3, 0.03, 0.01, 0.003, 0.0001];
    private static readonly double[] LightsOfRows = [0.3, 0.03, 0.003, 0.0001];

    public static Family[] All() => [.. Small(), .. Limited(), .. RuledFamilies.All(), .. Large()];

    /// <summary>Each name ends in the weight of the light entries, beside heavy ones of about 1.</summary>
    public static Family[] DominatedByFew()
    {
        return
        [
            Of("one each, 40", rows: 40, perRow: 1, light: 0.002),
            Of("one each, 40", rows: 40, perRow: 1, light: 0.0005),
            Of("one each, 60", rows: 60, perRow: 1, light: 0.0001),
            Of("one each, 40, three unequal rivals", rows: 40, perRow: 1, light: 0.0005, rivals: [1, 0.1]),
            .. LightsOfRing.Select(light => new Family($"dominated: two a line, 6, {light}", Dominated.Ring(6, light))),
            Of("two a row, 24", rows: 24, perRow: 2, light: 0.005),
            .. LightsOfRows.Select(light => Of("two a row, 8", rows: 8, perRow: 2, light)),
            Of("two a row, 8, two equal rivals", rows: 8, perRow: 2, light: 0.0001, rivals: [1]),
            Of("two a row, 8, two unequal rivals", rows: 8, perRow: 2, light: 0.001, rivals: [0.01]),
            Of("two a row, 8, three equal rivals", rows: 8, perRow: 2, light: 0.03, rivals: [1, 1]),
            Of("two a row, 8, three unequal rivals", rows: 8, perRow: 2, light: 0.0001, rivals: [0.3, 0.03]),
        ];

        static Family Of(string name, int rows, int perRow, double light, params double[] rivals)
        {
            var dominated = new Dominated(rows, perRow, light, rivals);
            return new Family($"dominated: {name}, {light}", dominated.Matrix, dominated.LogPermanent);
        }
    }

    public static double LogTruth(Family family) => family.KnownLog?.Invoke() ?? LogExact(family.Matrix);

    private static double LogExact(Matrix matrix)
    {
        var options = new PermanentOptions { Method = PermanentMethod.Exact, TimeLimit = 120 };
        return Engine.Solve(matrix, options, Environment.ProcessorCount).LogValue;
    }

    private static Family[] Small()
    {
        var random = new Random(1);
        double[] factors = [.. Enumerable.Range(0, 100).Select(_ => Math.Exp(6 * random.NextDouble()))];
        var line = new PointsOnLine(100, length: 25, seed: 100);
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

    private static Family[] Limited()
    {
        Matrix weights = Engine.Random(8, 20, random => new Entry(Math.Pow(100, random.NextDouble())));
        Matrix hosts = Families.Random(24, 7, 110, 3);
        (Matrix twoALine, double logTwoALine) = LimitsBenchmark.TwoALine(40);
        return
        [
            WithTotals("8 x 30, 3 or 4 days each", Families.Random(8, 30, 160, 1), new Limit(3, 4), Limit.One),
            WithTotals("10 x 18, shifts of 2", Families.Random(10, 18, 120, 2), new Limit(3, 4), Limit.Exactly(2)),
            WithTotals("24 x 7, at most 4 a host", hosts, Limit.One, new Limit(0, 4)),
            WithTotals("8 x 20, weights, ranges on both sides", weights, new Limit(2, 5), new Limit(0, 2)),
            new("limits: 40 x 40, two a line", twoALine, () => logTwoALine),
        ];

        static Family WithTotals(string name, Matrix matrix, Limit perRow, Limit perColumn) =>
            new($"limits: {name}", LimitsBenchmark.Limited(matrix, perRow, perColumn));
    }

    /// <summary>Of 500 to 2,000 rows. Their structure gives the truth.</summary>
    private static Family[] Large() =>
        [
            new("large: ménage, 500", StructuredCases.Menage(500)),
            new("large: households, 600", StructuredCases.Households(600)),
            new("large: nested, 600", StructuredCases.Staircase(600, 600, lead: 40)),
            new("large: nested and wide, 500 x 560", StructuredCases.Staircase(500, 560, lead: 80)),
            new("large: 32 x 32 board", StructuredCases.Board(32)),
            new(
                "large: 40 x 40 board, weights",
                StructuredCases.Board(40, random => new Entry(Math.Pow(100, random.NextDouble())))
            ),
            new("large: 20 x 200 board", Families.Grid(20, 200)),
        ];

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

        return new Family(name, builder.Build(pieces * size, pieces * size), LogCount);

        double LogCount()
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
}
