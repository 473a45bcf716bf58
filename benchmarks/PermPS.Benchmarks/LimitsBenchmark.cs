using System.Diagnostics;
using System.Numerics;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>Rotas with capacities, and the best assignments, on all cores. Each case runs once, cold.</summary>
internal static class LimitsBenchmark
{
    public static void Run()
    {
        var table = new Table("Work", "Seconds", "Found", "Peak MB so far");
        Matrix month = Limited(Families.Ones(6, 30), new Limit(4, 6), Limit.One);
        Measure("6 x 30, 4 to 6 days each: count, probabilities and 100 draws", () =>
        {
            bool isExact =
                Count(month, 0.01).IsExact
                && Shares(month).All(pair => pair.IsExact)
                && Draw(month, 100).All(pair => pair.IsExact);
            return isExact ? "all exact" : "not exact";
        });
        Measure("Darwin's finches, 13 x 17: the count", () => Digits(Count(Finches(), 0.01)));
        Measure("Darwin's finches: 1,000 draws", () =>
            Draw(Finches(), 1000).All(pair => pair.IsExact) ? "exact" : "not exact"
        );
        Matrix fives = Limited(Families.Ones(10, 10), Limit.Exactly(5), Limit.Exactly(5));
        Measure("10 x 10, five a line: the count", () => Digits(Count(fives, 0.01)));
        Matrix hosts = Limited(Families.Ones(60, 20), Limit.Exactly(2), new Limit(0, 7));
        Measure("60 x 20, two of 20 equal hosts that hold 7: the count", () =>
            Count(hosts, 0.01).IsExact ? "exact" : "not exact"
        );
        Measure("40 x 90, shifts of 2: the count to 1%", () => Describe(Count(Shifts(), 0.01)));
        Measure("40 x 90, shifts of 2: a draw", () => $"{Draw(Shifts(), 1).Length} pairs");
        Measure("80 x 80, two a line, weights u v: the count to 2%", () =>
        {
            (Matrix matrix, double log) = TwoALine(80);
            PermanentResult result = Count(matrix, 0.02);
            double miss = Math.Abs(Math.Exp(result.LogValue - log) - 1);
            return $"{Describe(result)}, {Wording.Percent(miss)} from the truth";
        });

        Matrix large = Engine.Random(1000, 1000, random => new Entry(random.NextDouble()));
        Matrix distances = Distances(1000);
        Matrix small = Engine.Random(100, 100, random => new Entry(random.NextDouble()));
        Measure("The best of 1,000 x 1,000, uniform weights", () => Rank(large, 1));
        Measure("The best of 1,000 x 1,000, distances in a square", () => Rank(distances, 1));
        Measure("The 100 best of 100 x 100", () => Rank(small, 100));

        void Measure(string name, Func<string> work)
        {
            string found = "";
            double seconds = Clock.Seconds(() => found = work());
            table.Row(name, seconds, found, Process.GetCurrentProcess().PeakWorkingSet64 / 1e6);
        }
    }

    public static Matrix Limited(Matrix matrix, Limit perRow, Limit perColumn)
    {
        var limiter = new Limiter(matrix);
        limiter.SetPerRow([(Limiter.Everyone, perRow)]);
        limiter.SetPerColumn([(Limiter.Everyone, perColumn)]);
        return limiter.ToMatrix();
    }

    /// <summary>40 people with 4 or 5 shifts each, and 90 shifts of two people, 60% available.</summary>
    public static Matrix Shifts() => Limited(Families.Random(40, 90, 2160, 1), new Limit(4, 5), Limit.Exactly(2));

    /// <summary>Every table with the totals of 13 species on 17 islands (Miller and Harrison, 2013).</summary>
    public static Matrix Finches()
    {
        int[] species = [14, 13, 14, 10, 12, 2, 10, 1, 10, 11, 6, 2, 17];
        int[] islands = [4, 4, 11, 10, 10, 8, 9, 10, 8, 9, 3, 10, 4, 7, 9, 3, 3];
        var limits = new Limits
        {
            PerRow = Array.ConvertAll(species, Limit.Exactly),
            PerColumn = Array.ConvertAll(islands, Limit.Exactly),
        };
        return Families.Ones(species.Length, islands.Length).Limited(limits, _ => true);
    }

    /// <summary>Every table with two a line has the same weight, the squared product of the factors.</summary>
    public static (Matrix Matrix, double Log) TwoALine(int n)
    {
        var random = new Random(n);
        double[] factors = [.. Enumerable.Range(0, 2 * n).Select(_ => Math.Exp(4 * random.NextDouble()))];
        Matrix matrix = MatrixBuilder.From(n, n, (i, j) => new Entry(factors[i] * factors[n + j]));

        // The number of those tables is OEIS A001499: a(k) = k (k - 1) / 2 (2 a(k - 1) + (k - 1) a(k - 2)).
        List<BigInteger> tables = [1, 0];
        for (int k = 2; k <= n; k++)
        {
            tables.Add(k * (k - 1) / 2 * (2 * tables[k - 1] + (k - 1) * tables[k - 2]));
        }

        return (
            Limited(matrix, Limit.Exactly(2), Limit.Exactly(2)),
            BigInteger.Log(tables[n]) + 2 * factors.Sum(Math.Log)
        );
    }

    private static Matrix Distances(int n)
    {
        var random = new Random(n);
        Complex[] points =
        [
            .. Enumerable.Range(0, 2 * n).Select(_ => new Complex(random.NextDouble(), random.NextDouble())),
        ];
        return MatrixBuilder.From(n, n, (i, j) => Entry.OfLog(-(points[i] - points[n + j]).Magnitude));
    }

    private static PermanentResult Count(Matrix matrix, double error) =>
        Engine.Solve(matrix, new PermanentOptions { RelativeError = error, Seed = 1 }, Environment.ProcessorCount);

    private static string Describe(PermanentResult result) =>
        $"{result.Spread}{(result.IsReliable ? "" : ", not reliable")}";

    private static string Digits(PermanentResult result) => result.IsExact ? $"{result.Value}" : "not exact";

    private static DistributionSource Distributions(Matrix matrix) =>
        new(matrix, seed: 1, timeLimit: null, new RunSetup());

    private static MatchingProbability[] Shares(Matrix matrix) =>
        [.. Probabilities.Of(Distributions(matrix), Probabilities.DefaultStandardError)];

    private static DrawnPair[] Draw(Matrix matrix, int count) => [.. new Draws(Distributions(matrix)).Take(count)];

    private static string Rank(Matrix matrix, int count) =>
        $"{BestAssignments.Of(matrix, count, new RunSetup()).Count()} listed";
}
