using PermPS.Matrices;

namespace PermPS.Tests;

/// <summary>A small matrix with random limits, and all its assignments from their definition.</summary>
internal sealed class LimitedCase
{
    private readonly double[,] weights;
    private readonly int rows;
    private readonly int columns;

    /// <param name="weight">Draws an entry that is not zero.</param>
    public LimitedCase(int seed, Func<Random, double> weight, int mostEntries = 15)
    {
        var random = new Random(seed);
        rows = random.Next(1, 6);
        columns = random.Next(1, 6);
        double fill = Math.Min(0.5 + random.NextDouble() / 2, 0.9 * mostEntries / (rows * columns));
        int entries = 0;
        weights = Make.Array(rows, columns, (_, _) =>
            random.NextDouble() < fill && entries++ < mostEntries ? weight(random) : 0
        );
        Limits = new Limits
        {
            PerRow = random.Next(5) == 0 ? null : [.. Enumerable.Range(0, rows).Select(_ => RandomLimit(random))],
            PerColumn = random.Next(5) == 0 ? null : [.. Enumerable.Range(0, columns).Select(_ => RandomLimit(random))],
            Required =
            [
                .. Enumerable
                    .Range(0, Math.Max(0, random.Next(-4, 3)))
                    .Select(_ => (random.Next(rows), random.Next(columns)))
                    .Distinct()
                    .Order(),
            ],
            Largest = random.Next(5) == 0,
        };
        Matrix = weights.ToMatrix().Limited(Limits, _ => true);
        All = Enumerate();
    }

    public Limits Limits { get; }

    public Matrix Matrix { get; }

    /// <summary>Each assignment as its pairs in reading order, with its weight.</summary>
    public List<((int Row, int Column)[] Pairs, double Weight)> All { get; }

    public double Total => All.Sum(assignment => assignment.Weight);

    public static IEnumerable<LimitedCase> Many(int count, Func<Random, double> weight) =>
        Enumerable.Range(1, count).Select(seed => new LimitedCase(seed, weight));

    public static double Positive(Random random) => Math.Exp(3 * random.NextDouble() - 1.5);

    public static string Key(IEnumerable<MatrixPair> pairs) =>
        string.Concat(pairs.Select(pair => (pair.RowIndex, pair.ColumnIndex)));

    public double Share(MatrixPair pair) =>
        All.Where(assignment => assignment.Pairs.Contains((pair.RowIndex, pair.ColumnIndex)))
            .Sum(assignment => assignment.Weight) / Total;

    private static Limit RandomLimit(Random random)
    {
        int least = new[] { 0, 0, 0, 1, 1, 1, 2 }[random.Next(7)];
        return new Limit(least, least + new[] { 0, 1, 1, 2, 9 }[random.Next(5)]);
    }

    private List<((int Row, int Column)[] Pairs, double Weight)> Enumerate()
    {
        (int Row, int Column)[] cells =
        [
            .. Enumerable
                .Range(0, rows * columns)
                .Select(k => (Row: k / columns, Column: k % columns))
                .Where(cell => weights[cell.Row, cell.Column] != 0),
        ];
        List<(int Row, int Column)[]> valid = [];
        for (int subset = 0; subset < 1 << cells.Length; subset++)
        {
            (int Row, int Column)[] pairs = [.. cells.Where((_, k) => (subset >> k & 1) == 1)];
            bool rowsFit = Enumerable
                .Range(0, rows)
                .All(i => Fits(pairs.Count(pair => pair.Row == i), Limits.PerRow?[i], rows > columns));
            if (
                rowsFit
                && Limits.Required.All(pairs.Contains)
                && Enumerable
                    .Range(0, columns)
                    .All(j => Fits(pairs.Count(pair => pair.Column == j), Limits.PerColumn?[j], columns > rows))
            )
            {
                valid.Add(pairs);
            }
        }

        int fewest = Limits.Largest && valid.Count > 0 ? valid.Max(pairs => pairs.Length) : 0;
        return
        [
            .. valid
                .Where(pairs => pairs.Length >= fewest)
                .Select(pairs =>
                    (pairs, pairs.Aggregate(1.0, (product, pair) => product * weights[pair.Row, pair.Column]))
                ),
        ];
    }

    private bool Fits(int partners, Limit? given, bool isOnLongerSide)
    {
        bool mayBeIdle = isOnLongerSide && Limits is { PerRow: null, PerColumn: null };
        int least = given?.Least ?? (mayBeIdle ? 0 : 1);
        return partners <= (given?.Most ?? 1) && (Limits.Largest || partners >= least);
    }
}
