using System.Numerics;
using PermPS.Matrices;

namespace PermPS.Tests;

/// <summary>
/// A matrix in which one, two or three heavy assignments hold most of the weight, with an exact sum at any size. Each
/// row has some partners and each column one. All pairs are allowed, and no two lines are equal.
/// </summary>
/// <remarks>
/// An entry is light × u × v, with a factor near 1 for its row and its column, and a heavy entry has an excess on top.
/// So the sum runs over the excesses that an assignment takes, and its other pairs can be dealt out in any way.
/// </remarks>
internal sealed class Dominated
{
    private readonly int rows;
    private readonly int perRow;
    private readonly double light;
    private readonly double[] rowFactors;
    private readonly double[] columnFactors;

    /// <summary>For each row, by column.</summary>
    private readonly Dictionary<int, double>[] excesses;

    /// <param name="rivals">
    /// About the weight of each further heavy assignment, over that of the first. Each passes columns on along a ring
    /// of rows. All rings go through the first row, so no two combine.
    /// </param>
    public Dominated(int rows, int perRow, double light, params double[] rivals)
    {
        this.rows = rows;
        this.perRow = perRow;
        this.light = light;
        var random = new Random(rows);
        rowFactors = Factors(rows);
        columnFactors = Factors(rows * perRow);
        excesses =
        [
            .. Enumerable
                .Range(0, rows)
                .Select(row => Enumerable.Range(row * perRow, perRow).ToDictionary(column => column, _ => 1 - light)),
        ];

        for (int rival = 0; rival < rivals.Length; rival++)
        {
            int others = (rows - 1) / rivals.Length;
            int[] ring = [0, .. Enumerable.Range(1 + rival * others, others)];
            for (int k = 0; k < ring.Length; k++)
            {
                int next = ring[(k + 1) % ring.Length];
                excesses[ring[k]][next * perRow] = Math.Pow(rivals[rival], 1.0 / ring.Length) - light;
            }
        }

        double[] Factors(int count) => [.. Enumerable.Range(0, count).Select(_ => NearOne(random))];
    }

    public Matrix Matrix
    {
        get
        {
            Matrix weights = MatrixBuilder.From(rows, rows * perRow, (i, j) => new Entry(Weight(i, j)));
            var limits = new Limits { PerRow = [.. Enumerable.Repeat(Limit.Exactly(perRow), rows)] };
            return perRow == 1 ? weights : weights.Limited(limits, _ => true);
        }
    }

    /// <summary>Two partners for every row and column, where one ring through all of them is heavy.</summary>
    public static Matrix Ring(int size, double light)
    {
        var random = new Random(size);
        Limit[] two = [.. Enumerable.Repeat(Limit.Exactly(2), size)];
        bool IsOnRing(int row, int column) => column == row || column == (row + 1) % size;
        return MatrixBuilder
            .From(size, size, (i, j) => new Entry((IsOnRing(i, j) ? 1 : light) * NearOne(random)))
            .Limited(new Limits { PerRow = two, PerColumn = two }, _ => true);
    }

    public double LogPermanent() => Sum(takenRow: -1, takenColumn: -1).Log;

    public double Probability(int row, int column) =>
        Weight(row, column) * (double)(Sum(row, column) / Sum(takenRow: -1, takenColumn: -1));

    private double Weight(int row, int column) =>
        light * rowFactors[row] * columnFactors[column] + excesses[row].GetValueOrDefault(column);

    /// <summary>The weight of all ways to finish, once a row has taken a column.</summary>
    private WideNumber Sum(int takenRow, int takenColumn)
    {
        // A state is the used columns that later rows have an excess on, and the number of light pairs so far.
        BigInteger taken = takenColumn < 0 ? 0 : BigInteger.One << takenColumn;
        Dictionary<(BigInteger Used, int Lights), WideNumber> states = new() { [(taken, 0)] = 1 };
        for (int row = 0; row < rows; row++)
        {
            BigInteger stillWanted = Mask(excesses.Skip(row + 1).SelectMany(later => later.Keys));
            int wanted = row == takenRow ? perRow - 1 : perRow;
            Dictionary<(BigInteger Used, int Lights), WideNumber> next = [];
            foreach (int[] columns in Subsets([.. excesses[row].Keys]).Where(columns => columns.Length <= wanted))
            {
                BigInteger mask = Mask(columns);
                int lights = wanted - columns.Length;
                WideNumber factor = RowFactor(row, columns, lights);
                foreach (var (state, weight) in states.Where(pair => (pair.Key.Used & mask).IsZero))
                {
                    (BigInteger, int) after = ((state.Used | mask) & stillWanted, state.Lights + lights);
                    next[after] = next.GetValueOrDefault(after) + weight * factor;
                }
            }

            states = next;
        }

        WideNumber ofColumns = Product(columnFactors.Where((_, column) => column != takenColumn));
        return ofColumns
            * states.Aggregate((WideNumber)0, (sum, pair) => sum + pair.Value * WideNumber.Factorial(pair.Key.Lights));
    }

    /// <summary>Every column's factor is counted at the end, so an excess gives its own back.</summary>
    private WideNumber RowFactor(int row, int[] columns, int lights) =>
        Product(columns.Select(column => excesses[row][column] / columnFactors[column]))
        * Math.Pow(light * rowFactors[row], lights)
        / WideNumber.Factorial(lights);

    private static double NearOne(Random random) => 0.8 + 0.4 * random.NextDouble();

    private static WideNumber Product(IEnumerable<double> factors) =>
        factors.Aggregate((WideNumber)1, (product, factor) => product * factor);

    private static BigInteger Mask(IEnumerable<int> columns) =>
        columns.Aggregate(BigInteger.Zero, (mask, column) => mask | BigInteger.One << column);

    private static IEnumerable<int[]> Subsets(int[] items) =>
        Enumerable.Range(0, 1 << items.Length).Select(bits => items.Where((_, k) => (bits >> k & 1) == 1).ToArray());
}
