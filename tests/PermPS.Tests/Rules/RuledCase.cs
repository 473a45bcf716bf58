using PermPS.Matrices;
using PermPS.Model;

namespace PermPS.Tests;

/// <summary>A small matrix with seeded random rules, and all its assignments from a list of every subset.</summary>
internal sealed class RuledCase
{
    public RuledCase(int seed, Func<Random, double> weight)
    {
        var random = new Random(seed);
        bool isMutual = seed % 4 == 0;
        (int rows, int columns) = isMutual ? Square(random.Next(4, 7)) : (random.Next(2, 5), random.Next(3, 6));
        double fill = Math.Min(0.95, (isMutual ? 26.0 : 12.0) / (rows * columns));
        double[,] a = Make.Array(rows, columns, (_, _) => random.NextDouble() < fill ? weight(random) : 0);
        Matrix open = (isMutual ? Make.Array(rows, rows, (i, j) => a[Math.Min(i, j), Math.Max(i, j)]) : a).ToMatrix();
        Matrix = State(open, isMutual, random);
        All = Enumerate();

        static (int, int) Square(int side) => (side, side);
    }

    public Matrix Matrix { get; }

    /// <summary>Each as its entries, rising.</summary>
    public List<int[]> All { get; }

    public double Total => All.Sum(Weight);

    public static RuledCase[] Many(int count, Func<Random, double> weight) =>
        [.. Enumerable.Range(1, count).Select(seed => new RuledCase(seed, weight))];

    public double Weight(int[] entries) => entries.Aggregate(1.0, (product, entry) => product * Matrix.Real[entry]);

    public int EntryOf(MatrixPair pair) =>
        Matrix.Limits.Mutual
            ? Matrix.Pattern.Find(Math.Min(pair.RowIndex, pair.ColumnIndex), Math.Max(pair.RowIndex, pair.ColumnIndex))
            : Matrix.Pattern.Find(pair.RowIndex, pair.ColumnIndex);

    public double Share(MatrixPair pair) => All.Where(entries => entries.Contains(EntryOf(pair))).Sum(Weight) / Total;

    private static Matrix State(Matrix open, bool isMutual, Random random)
    {
        var limiter = new Limiter(open);
        foreach ((Side side, int count) in new[] { (Side.Rows, open.RowCount), (Side.Columns, open.ColumnCount) })
        {
            limiter.SetTag(
                side,
                "Zone",
                [.. Enumerable.Range(0, count).Select(line => $"{(isMutual ? line % 2 : random.Next(2))}")]
            );
            limiter.SetTag(
                side,
                "GB",
                [.. Enumerable.Range(0, count).Select(line => Pick(["0.5", "1", "2"], isMutual ? line : random.Next()))]
            );
            if (random.Next(4) > 0 && !(isMutual && side == Side.Columns))
            {
                limiter.SetTotals(
                    side,
                    LimitTable.Parse(Pick(["1", "0..1", "1..2", "0..2", "1..3", "2"], random.Next()))
                );
            }
        }

        for (int count = random.Next(isMutual ? 0 : 1, 4); count > 0; count--)
        {
            limiter.AddRule(RandomRule(random));
        }

        if (isMutual)
        {
            limiter.MakeMutual();
        }

        if (random.Next(4) == 0)
        {
            limiter.KeepLargest();
        }

        if (random.Next(5) == 0)
        {
            limiter.Require([(0, random.Next(1, open.ColumnCount))]);
        }

        return limiter.ToMatrix();
    }

    private static StatedRule RandomRule(Random random)
    {
        var rule = new StatedRule(
            (Side)random.Next(2),
            LimitTable.Parse(Pick(["0..1", "0..1", "0..2", "1..2"], random.Next()))
        );
        return random.Next(5) switch
        {
            0 => rule with { By = ["Zone"] },
            1 => rule with { Within = 2 },
            2 => rule with { Size = "GB" },
            3 => rule with { Within = 3, Size = "GB", For = Selection.OfLabels("1", "2") },
            _ => rule with { Among = Selection.OfLabels("1", "2") },
        };
    }

    private static string Pick(string[] choices, int number) => choices[number % choices.Length];

    private List<int[]> Enumerate()
    {
        RuleSet rules = RuleSet.Of(Matrix);
        int[] pairs =
        [
            .. Matrix
                .Pattern.Entries()
                .Where(entry => !Matrix.Limits.Mutual || entry.Row < entry.Column)
                .Select(entry => entry.Index),
        ];
        var checker = new Checker(rules);
        List<int[]> valid =
        [
            .. Enumerable
                .Range(0, 1 << pairs.Length)
                .Select(subset => pairs.Where((_, k) => (subset >> k & 1) == 1).ToArray())
                .Where(subset => checker.Breaches(subset).Count == 0),
        ];
        int fewest = Matrix.Limits.Largest && valid.Count > 0 ? valid.Max(subset => subset.Length) : 0;
        return valid.FindAll(subset => subset.Length >= fewest);
    }
}
