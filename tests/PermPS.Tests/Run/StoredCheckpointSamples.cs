using System.Numerics;
using PermPS.Matrices;
using PermPS.Work;

namespace PermPS.Tests;

/// <summary>The question that a stored checkpoint belongs to, and the logarithm of its true answer.</summary>
internal sealed record StoredQuestion(Matrix Matrix, double LogTruth)
{
    /// <summary>So high that a sound estimate covers the truth whatever units a later release adds.</summary>
    private const double Confidence = 0.9999;

    public PermanentOptions Options { get; private init; } = new() { Confidence = Confidence };

    public StoredQuestion By(PermanentMethod method, int? particles = null, double? error = null) =>
        this with
        {
            Options = Options with { Method = method, Particles = particles, RelativeError = error },
        };
}

/// <summary>
/// The questions behind the folders in tests/stored/checkpoint-1. A folder is tied to every entry and option of its
/// question, so only add here. Where a method has one unit a block, the matrix has two blocks.
/// </summary>
internal static class StoredCheckpointSamples
{
    private const PermanentMethod Exact = PermanentMethod.Exact;

    public static Dictionary<string, Func<StoredQuestion>> ByFolder { get; } =
        new()
        {
            ["integer"] = () => Derangements(23).By(Exact),
            ["real"] = () => Derangements(23, weight: 0.5).By(Exact),
            ["nested"] = () => Staircases().By(Exact),
            ["nearly-full"] = () => Menages().By(Exact),
            ["planar-integer"] = () => Boards(weight: 1).By(Exact),
            ["planar-real"] = () => Boards(weight: 0.5).By(Exact),
            ["rows-integer"] = () => Bands(unit: 1).By(Exact),
            ["rows-real"] = () => Bands(unit: 0.375).By(Exact),

            ["adaptive"] = () => Derangements(23).By(PermanentMethod.AdaptiveSmc, 1000),
            ["adaptive-error"] = () => Board(8).By(PermanentMethod.AdaptiveSmc, error: 0.1),
            ["frontier-error"] = () => Board(16).By(PermanentMethod.FrontierSmc, error: 0.1),
            ["frontier"] = () => Derangements(23).By(PermanentMethod.FrontierSmc, 100),
            ["frontier-every-state"] = () => Bands(unit: 1).By(PermanentMethod.FrontierSmc, 1000),
            ["guided"] = () => Derangements(23).By(PermanentMethod.Guided, 6),
            ["guided-fresh"] = () => Ring(pieces: 6, size: 30).By(PermanentMethod.Guided, error: 0.3),
            ["guided-blocks"] = () => Menages().By(PermanentMethod.Guided, 2000),
            ["auto"] = () => ScaledMenage(40),
            ["auto-witnesses"] = () => Board(16).By(PermanentMethod.Auto, 1000, error: 0.1),
            ["gurvits"] = () => Derangements(4).By(PermanentMethod.Gurvits, 50_000),
            ["rejection"] = () => Derangements(12).By(PermanentMethod.Rejection, 20_000),
            ["rejection-error"] = () => Derangements(12).By(PermanentMethod.Rejection, error: 0.02),
            ["jasra-wang"] = () => Derangements(4).By(PermanentMethod.JasraWang, 50_000),
            ["ideal"] = () => Derangements(4).By(PermanentMethod.IdealSmc, 50_000),
            ["annealing"] = () => Derangements(4).By(PermanentMethod.Annealing, 50_000),

            ["limits-integer"] = () => Rotas(unit: 1).By(Exact),
            ["limits-real"] = () => Rotas(unit: 0.375).By(Exact),
            ["limits-required"] = () => Rotas(unit: 1, required: true).By(Exact),
            ["limits-largest"] = () => Rotas(unit: 0.375, largest: true).By(Exact),
            ["limits-required-largest"] = () => Rotas(unit: 1, required: true, largest: true).By(Exact),
            ["limits-guided"] = () => Rotas(unit: 0.375).By(PermanentMethod.Guided, 5000),
            ["limits-guided-required-largest"] = () =>
                Rotas(unit: 1, required: true, largest: true).By(PermanentMethod.Guided, 5000),
            ["swarm"] = () => Rotas(unit: 0.375).By(PermanentMethod.Guided, 5000),
            ["limits-auto"] = () => TwoEach(24),
        };

    private static StoredQuestion Derangements(int n, double weight = 1) =>
        new(
            Make.Array(n, n, (i, j) => i == j ? 0 : weight).ToMatrix(),
            BigInteger.Log(Truth.Derangements(n)) + n * Math.Log(weight)
        );

    private static StoredQuestion Menages() =>
        new(Beside(Menage(40), Menage(41)).ToMatrix(), BigInteger.Log(Truth.Menage(40) * Truth.Menage(41)));

    /// <summary>The scales hide the structure from the exact methods, so that Auto runs its pilots.</summary>
    private static StoredQuestion ScaledMenage(int n)
    {
        double[,] allowed = Menage(n);
        return new(
            Make.Array(n, n, (i, j) => allowed[i, j] * Scale(i) * Scale(j)).ToMatrix(),
            BigInteger.Log(Truth.Menage(n)) + 2 * LogScales(n)
        );
    }

    /// <summary>Row i may take the columns up to i + 9. So each row has ten choices, until fewer are left.</summary>
    private static StoredQuestion Staircases()
    {
        const int Choices = 10;
        return new(Beside(Staircase(40), Staircase(41)).ToMatrix(), LogPermanent(40) + LogPermanent(41));

        double[,] Staircase(int n) => Make.Array(n, n, (i, j) => j < i + Choices ? 1.0 : 0);

        double LogPermanent(int n) => Enumerable.Range(1, n).Sum(left => Math.Log(Math.Min(left, Choices)));
    }

    private static StoredQuestion Board(int side) => new(Families.Grid(side, side), Truth.LogTilings(side, side));

    private static StoredQuestion Boards(double weight)
    {
        const int Side = 24;
        double[,] board = Families.Grid(Side, Side).ToArray().Map(entry => weight * entry);
        return new(Beside(board, board).ToMatrix(), 2 * Truth.LogTilings(Side, Side) + Side * Side * Math.Log(weight));
    }

    /// <summary>
    /// Random pieces with up to three entries a line, on which legs meet dead ends. The first entry of each leads to
    /// the next piece instead, so an assignment uses all of those or none.
    /// </summary>
    private static StoredQuestion Ring(int pieces, int size)
    {
        var random = new Random(1);
        int[] second = [.. Enumerable.Range(0, size).OrderBy(_ => random.Next())];
        double[,] piece = Make.Array(size, size, (i, j) => j == i || j == (i + 1) % size || j == second[i] ? 1.0 : 0);
        double without = Truth.Permanent(Make.Array(size, size, (i, j) => (i, j) == (0, 0) ? 0 : piece[i, j]));
        double with = Truth.Permanent(piece) - without;
        int n = pieces * size;
        return new(Make.Array(n, n, Entry).ToMatrix(), Math.Log(Math.Pow(with, pieces) + Math.Pow(without, pieces)));

        double Entry(int i, int j)
        {
            bool isLink = i % size == 0 && j % size == 0;
            int owner = isLink ? (i / size + 1) % pieces : i / size;
            return j / size == owner ? piece[i % size, j % size] : 0;
        }
    }

    private static StoredQuestion Bands(double unit)
    {
        double[,] first = Band(28);
        double[,] second = Band(30);
        return new(Beside(first, second).ToMatrix(), Math.Log(Truth.Permanent(first) * Truth.Permanent(second)));

        double[,] Band(int n) => Make.Array(n, n, (i, j) => Math.Abs(i - j) <= 3 ? unit * Uneven(i, j) : 0);
    }

    /// <summary>Two teams that share no shift. People have different ranges, and so have shifts.</summary>
    private static StoredQuestion Rotas(double unit, bool required = false, bool largest = false)
    {
        double[,] weights = Beside(Team(5, 4), Team(6, 5));
        var limits = new Limits
        {
            PerRow = [.. Enumerable.Range(0, 11).Select(i => new Limit(i % 2, 2 + i % 2))],
            PerColumn = [.. Enumerable.Range(0, 9).Select(j => new Limit(j % 3, 2 + j % 2))],
            Required = required ? [(0, 1), (7, 5)] : [],
            Largest = largest,
        };
        return new(weights.ToMatrix().Limited(limits, _ => true), Math.Log(SumOfAssignments(weights, limits)));

        double[,] Team(int people, int shifts) =>
            Make.Array(people, shifts, (i, j) => (i + 2 * j) % 5 == 0 ? 0 : unit * Uneven(i, j));
    }

    /// <summary>
    /// Too large for an exact method. Every assignment takes each scale four times, and Anand, Dumir and Gupta
    /// counted the 0-1 matrices with two ones a line.
    /// </summary>
    private static StoredQuestion TwoEach(int n)
    {
        Limit[] two = [.. Enumerable.Repeat(new Limit(2, 2), n)];
        Matrix scales = Make.Array(n, n, (i, j) => Scale(i) * Scale(j)).ToMatrix();
        BigInteger count = Enumerable.Range(0, n + 1).Select(Term).Aggregate(BigInteger.Add) >> (2 * n);
        return new(
            scales.Limited(new Limits { PerRow = two, PerColumn = two }, _ => true),
            BigInteger.Log(count) + 4 * LogScales(n)
        );

        BigInteger Term(int k) =>
            BigInteger.Pow(-2, k)
            * BigInteger.Pow(Truth.Choose(n, k), 2)
            * Truth.Factorial(k)
            * Truth.Factorial(2 * n - 2 * k);
    }

    /// <summary>Decides one pair after another, and keeps a sum for each way that the lines can be filled.</summary>
    private static double SumOfAssignments(double[,] weights, Limits limits)
    {
        const int BitsPerColumn = 2;
        int columns = weights.GetLength(1);
        Dictionary<(long Loads, int InRow), double> sums = new() { [(0, 0)] = 1 };
        for (int i = 0; i < weights.GetLength(0); i++)
        {
            for (int j = 0; j < columns; j++)
            {
                sums = Gather(sums.SelectMany(sum => Decide(i, j, sum.Key.Loads, sum.Key.InRow, sum.Value)));
            }

            sums = Gather(
                sums.Where(sum => Suffices(sum.Key.InRow, limits.PerRow[i]))
                    .Select(sum => (sum.Key.Loads, 0, sum.Value))
            );
        }

        IEnumerable<int> everyColumn = Enumerable.Range(0, columns);
        return sums.Where(sum => everyColumn.All(j => Suffices(Load(sum.Key.Loads, j), limits.PerColumn[j])))
            .GroupBy(sum => limits.Largest ? everyColumn.Sum(j => Load(sum.Key.Loads, j)) : 0)
            .MaxBy(ofOneSize => ofOneSize.Key)
            .Sum(sum => sum.Value);

        IEnumerable<(long, int, double)> Decide(int i, int j, long loads, int inRow, double sum)
        {
            if (!limits.Required.Contains((i, j)))
            {
                yield return (loads, inRow, sum);
            }

            if (weights[i, j] != 0 && inRow < limits.PerRow[i].Most && Load(loads, j) < limits.PerColumn[j].Most)
            {
                yield return (loads + (1L << BitsPerColumn * j), inRow + 1, sum * weights[i, j]);
            }
        }

        bool Suffices(int partners, Limit limit) => limits.Largest || partners >= limit.Least;

        static int Load(long loads, int j) => (int)(loads >> BitsPerColumn * j) % (1 << BitsPerColumn);

        static Dictionary<(long, int), double> Gather(IEnumerable<(long Loads, int InRow, double Sum)> terms) =>
            terms.AggregateBy(term => (term.Loads, term.InRow), 0.0, (sum, term) => sum + term.Sum).ToDictionary();
    }

    private static double[,] Menage(int n) => Make.Array(n, n, (i, j) => j == i || j == (i + 1) % n ? 0.0 : 1);

    private static int Uneven(int i, int j) => 1 + (i * j + i + 2 * j) % 3;

    private static double Scale(int line) => 1 + line / 32.0;

    private static double LogScales(int n) => Enumerable.Range(0, n).Sum(line => Math.Log(Scale(line)));

    /// <summary>Two blocks along the diagonal.</summary>
    private static double[,] Beside(double[,] first, double[,] second)
    {
        int rows = first.GetLength(0);
        int columns = first.GetLength(1);
        return Make.Array(rows + second.GetLength(0), columns + second.GetLength(1), (i, j) =>
            (i < rows, j < columns) switch
            {
                (true, true) => first[i, j],
                (false, false) => second[i - rows, j - columns],
                _ => 0,
            }
        );
    }
}
