using System.Numerics;
using PermPS.Methods.Shared.Lattice;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

/// <summary>Nested rows, slightly wide, with a few entries flipped. And the forecasts that such blocks test.</summary>
public class NearlyNestedTests
{
    private static WorkContext Context => new(new RunSetup { Threads = 1 });

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 60)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Auto_is_exact_and_plans_little_work(int seed)
    {
        var random = new Random(seed);
        int rows = seed % 3 == 0 ? random.Next(40, 90) : random.Next(24, 36);
        (int[] lengths, HashSet<(int, int)> flips) = Shape(rows, rows + random.Next(1, 4), random);
        int[] rowOf = Shuffled(rows, random);
        int[] columnOf = Shuffled(lengths[^1], random);
        Matrix matrix = Make.Array(rows, columnOf.Length, (i, j) =>
                columnOf[j] < lengths[rowOf[i]] != flips.Contains((rowOf[i], columnOf[j])) ? 1 : 0
            )
            .ToMatrix();

        var solver = new Questions.Solver(matrix, new PermanentOptions(), new RunSetup { Threads = 1 });
        Assert.InRange(solver.Seconds, 0, 0.1);
        Assert.Equal(ByFlips(lengths, flips), solver.Solve().Value);
    }

    [Fact]
    public void The_reference_file_is_exact_also_from_a_stored_recipe()
    {
        Matrix matrix = Formats.MatrixFile.Read(Shared.PathOf("files/nearly-nested.csv"));
        BigInteger truth = 4660619378688000;
        Assert.Equal(truth, matrix.Solve(PermanentMethod.Auto).Value);
        Assert.Equal(truth, matrix.Solve("IntegerRowByRow").Value);
    }

    [Fact]
    public void Every_route_gives_the_permanent_and_keeps_within_its_forecast()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            int rows = random.Next(2, 10);
            int columns = rows + random.Next(0, 7);
            double fill = 0.2 + 0.8 * random.NextDouble();
            int[] kindOf = [.. Enumerable.Range(0, columns).Select(_ => random.Next(columns))];
            long[,] kinds = Make.Array(rows, columns, (_, _) =>
                random.NextDouble() < fill ? (random.Next(8) == 0 ? -3L : 1) : 0
            );
            Matrix matrix = Make.Array(rows, columns, (i, j) => kinds[i, kindOf[j]]).ToMatrix();
            foreach (
                PlainBlock block in new Decomposition(matrix)
                    .Blocks.Cast<PlainBlock>()
                    .Where(block => !block.IsSingleEntry)
            )
            {
                BigInteger truth = Truth.Permanent(block.Matrix.ToArray().Map(entry => (BigInteger)entry));
                Check(new Route(block, byColumns: false, mergeEqual: true, search: 0, Context), truth);
                Check(new Route(block, byColumns: true, mergeEqual: true, search: 0, Context), truth);
                Check(Route.Merging(block, double.MaxValue), truth);
            }
        }

        static void Check(Route route, BigInteger truth)
        {
            BigInteger[] multipliers = route.Multipliers(k => route.Matrix.At(k).Integer, count => count);
            var cost = new WeightCost(Cost.Lattice.IntegerMove);
            var allowance = new Allowance(double.MaxValue);
            var sum = new ExactSum<BigInteger>(route, multipliers, 1, cost, allowance, Context) { Layers = [] };
            Assert.Equal(truth, sum.Run().Value * route.Arrangements);
            Assert.All(route.Steps.Zip(sum.Layers), each =>
                Assert.InRange(each.Second.Length, 1, Math.Exp(each.First.LogStates) * (1 + 1e-9))
            );
        }
    }

    private static (int[] Lengths, HashSet<(int, int)> Flips) Shape(int rows, int columns, Random random)
    {
        int spread = random.Next(4, rows / 2);
        int[] lengths =
        [
            .. Enumerable.Range(0, rows).Select(i => Math.Min(columns, i + 2 + random.Next(spread))).Order(),
        ];
        lengths[^1] = columns;
        int flips = random.Next(2, 8);
        return (lengths, [.. Enumerable.Range(0, flips).Select(_ => (random.Next(rows), random.Next(columns)))]);
    }

    private static int[] Shuffled(int count, Random random) =>
        [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];

    /// <summary>
    /// The matrix is a nested one plus ±1 at each flip. Expanding along the flips leaves nested minors, which the
    /// product formula counts.
    /// </summary>
    private static BigInteger ByFlips(int[] lengths, HashSet<(int Row, int Column)> flips)
    {
        BigInteger sum = 0;
        for (int subset = 0; subset < 1 << flips.Count; subset++)
        {
            (int Row, int Column)[] used = [.. flips.Where((_, k) => (subset >> k & 1) == 1)];
            bool shareALine =
                used.DistinctBy(flip => flip.Row).Count() < used.Length
                || used.DistinctBy(flip => flip.Column).Count() < used.Length;
            int sign = used.Count(flip => flip.Column < lengths[flip.Row]) % 2 == 0 ? 1 : -1;
            BigInteger minor = lengths
                .Where((_, row) => !used.Any(flip => flip.Row == row))
                .Select((length, turn) => Math.Max(0, length - used.Count(flip => flip.Column < length) - turn))
                .Aggregate(BigInteger.One, (product, choices) => product * choices);
            sum += shareALine ? 0 : sign * minor;
        }

        return sum;
    }
}
