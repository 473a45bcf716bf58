using System.Numerics;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Methods.Planar;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Questions;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class PlanarTests
{
    private const string Rounded = "Planar";
    private const string Modular = "ModularPlanar";

    [Fact]
    public void Any_planar_graph_with_any_integers_has_the_count_of_brute_force() => Structured.ForSeeds(400, random =>
        {
            // Signs make pivots cancel, and the first prime divides the pivots that it is a factor of.
            BigInteger[][] kinds =
            [
                [1],
                [1, -1],
                [1, 2, 3],
                [1, Primes.Largest(1)[0], BigInteger.Pow(-7, 41)],
            ];
            BigInteger[] values = kinds[random.Next(kinds.Length)];
            BigInteger[,] a = PlanarGraphs
                .ByEars(random.Next(2, 15), random)
                .Map(x => x == 0 ? 0 : values[random.Next(values.Length)]);
            Assert.Equal(Truth.Permanent(a), a.Shuffled(random).ToMatrix().Solve(Modular).Value);
        });

    [Fact]
    public void Large_planar_graphs_are_recognised() =>
        Structured.ForSeeds(100, random =>
            Assert.True(PlanarGraphs.ByEars(150, random).Shuffled(random).ToMatrix().IsRecognisedBy(Modular))
        );

    /// <summary>Holes of odd size, cut vertices and bridges all occur.</summary>
    [Fact]
    public void Boards_with_holes_have_the_count_of_brute_force() => Structured.ForSeeds(200, random =>
        {
            (int X, int Y)[] cells = [.. PlanarGraphs.Board(6, 7)];
            random.Shuffle(cells);
            int left = 21 - random.Next(1, 5);
            double[,] a = PlanarGraphs.Cells(
                cells.GroupBy(cell => (cell.X + cell.Y) % 2).SelectMany(colour => colour.Take(left)).Order()
            );
            Assert.Equal(new BigInteger(Truth.Permanent(a)), a.Shuffled(random).ToMatrix().Solve(Modular).Value);
        });

    [Fact]
    public void One_more_edge_is_refused_or_right()
    {
        int refused = 0;
        Structured.ForSeeds(400, random =>
        {
            int n = random.Next(4, 14);
            double[,] a = PlanarGraphs.ByEars(n, random).Shuffled(random);
            a[random.Next(n), random.Next(n)] = 1;
            if (a.ToMatrix().IsRecognisedBy(Modular))
            {
                Assert.Equal(new BigInteger(Truth.Permanent(a)), a.ToMatrix().Solve(Modular).Value);
            }
            else
            {
                refused++;
            }
        });
        Assert.InRange(refused, 1, 399);
    }

    [Fact]
    public void A_subdivided_K33_is_refused() => Structured.ForSeeds(100, random =>
        {
            const int N = 30;
            double[,] a = Make.Array(N, N, (i, j) => i < 3 && j < 3 ? 1.0 : 0);
            for (int added = 3; added < N; added++)
            {
                var edges = a.ToMatrix().Pattern.Entries().ToArray();
                (int row, int column, _) = edges[random.Next(edges.Length)];
                a[row, column] = 0;
                a[row, added] = a[added, added] = a[added, column] = 1;
            }

            Assert.False(a.Shuffled(random).ToMatrix().IsRecognisedBy(Modular));
        });

    /// <summary>C60 is planar but has pentagons, so the graph of its rows and columns is not the molecule's.</summary>
    [Fact]
    public void C60_is_left_to_another_method()
    {
        Matrix matrix = Shared.Cases("cases").Single(known => known.File.Contains("c60")).Read();
        Assert.False(matrix.IsRecognisedBy(Modular));
        Assert.Equal(new BigInteger(395_974_320), matrix.Solve(PermanentMethod.Auto).Value);
    }

    [Fact]
    public void A_board_with_a_spare_cell_is_refused() => Assert.False(Families.Grid(7, 7).IsRecognisedBy(Modular));

    [Theory]
    [InlineData(PermanentMethod.Auto)]
    [InlineData(PermanentMethod.Exact)]
    public void The_planner_finds_the_closed_forms(PermanentMethod method)
    {
        PermanentResult Solve(double[,] a) =>
            a.Shuffled(new Random(1)).ToMatrix().SolveExpecting(Modular, new PermanentOptions { Method = method });

        Assert.Equal(BigInteger.Pow(2, 24 * 25 / 2), Solve(PlanarGraphs.AztecDiamond(24)).Value);
        Assert.Equal(PlanePartitions(14), Solve(PlanarGraphs.Hexagon(14)).Value);
        Assert.Equal(Truth.LogTilings(31, 40), Solve(Families.Grid(31, 40).ToArray()).LogValue, 1e-10);
    }

    [Fact]
    public void Auto_rounds_where_only_the_digits_cost_too_much()
    {
        Matrix matrix = Families.Grid(24, 24).ToArray().Map(x => 1e30 * x).ToMatrix();
        BlockTask task = new Problem(matrix, new PermanentOptions(), Processor.Best).TaskOf(0);
        var choice = new ExactChoice(task, Structured.Context);
        double tooFew = choice.Quote.Seconds / 2;
        Assert.Null(choice.Within(tooFew, mayRound: false));
        Assert.Equal(Rounded, choice.Within(tooFew, mayRound: true).Recipe.Algorithm);
    }

    /// <summary>Powers of two make a block of integers that differs from the real one by a known factor.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    [InlineData(600)]
    public void Weights_of_any_size_keep_ten_digits(int octaves) => Structured.ForSeeds(12, random =>
        {
            double[,] graph = random.Next(2) == 0 ? PlanarGraphs.ByEars(60, random) : PlanarGraphs.AztecDiamond(7);
            BigInteger[,] whole = graph
                .Shuffled(random)
                .Map(x => x == 0 ? 0 : new BigInteger(random.Next(1, 8)) << random.Next(octaves));
            PermanentResult result = whole.Map(x => Math.ScaleB((double)x, -400)).ToMatrix().Solve(Rounded);
            WideNumber truth = whole.ToMatrix().Solve(Modular).Answer.Value.Shift(-400L * whole.GetLength(0));
            Assert.InRange(result.RelativeError, Math.Abs((double)(result.Answer.Value / truth) - 1), 1e-10);
        });

    [Theory]
    [InlineData(3)]
    [InlineData(9000)]
    public void Logarithms_agree_with_a_sum_of_positive_terms(double range) => Structured.ForSeeds(10, random =>
        {
            double[,] board = Families.Grid(10, 10).ToArray().Shuffled(random);
            Matrix matrix = MatrixBuilder.From(50, 50, (i, j) =>
                board[i, j] == 0 ? default : Entry.OfLog(range * random.Next(-3, 2) / 3)
            );
            Assert.Equal(
                1,
                (double)(matrix.Solve(Rounded).Answer.Value / matrix.Solve("RowByRow").Answer.Value),
                1e-12
            );
        });

    /// <summary>
    /// In the frozen corners of an Aztec diamond the inverse grows exponentially, and eats the digits.
    /// </summary>
    [Fact]
    public void Too_few_bits_are_noticed()
    {
        const int Order = 16;
        Kasteleyn kasteleyn = Kasteleyn.Of(
            PlainBlock.Whole(PlanarGraphs.AztecDiamond(Order).ToMatrix()),
            Structured.Context
        );
        FloatingDeterminant With(int bits) =>
            FloatingDeterminant<LongFloat, LongFloats>.Try(kasteleyn, new LongFloats(bits), Structured.Context);

        Assert.Null(With(45));
        FloatingDeterminant first = Enumerable
            .Range(10, 20)
            .Select(k => With(5 * k))
            .First(trusted => trusted is not null);
        Assert.Equal(1, (double)first.Value.Shift(-Order * (Order + 1) / 2), FloatingDeterminant.ToleratedError);
    }

    /// <summary>Weights that favour one way round each ring freeze the whole board, which cancels far more.</summary>
    [Fact]
    public void More_bits_take_over_where_two_doubles_are_too_few()
    {
        const int Side = 72;
        var builder = new MatrixBuilder();
        foreach ((int row, int column, _) in Families.Grid(Side, Side).Pattern.Entries())
        {
            Complex black = FromCentre(row, colour: 0);
            Complex white = FromCentre(column, colour: 1);
            bool isFavoured = Ring(black) == Ring(white) && (white / black).Imaginary > 0;
            builder.Add(row, column, new Entry(isFavoured ? 5 : 1));
        }

        Matrix matrix = builder.Build(Side * Side / 2, Side * Side / 2);
        Kasteleyn kasteleyn = Kasteleyn.Of(PlainBlock.Whole(matrix), Structured.Context);
        Assert.Null(FloatingDeterminant<DoubleDouble, DoubleDoubles>.Try(kasteleyn, default, Structured.Context));
        Assert.Equal(1, (double)(matrix.Solve(Rounded).Answer.Value / matrix.Solve(Modular).Answer.Value), 1e-13);

        static double Ring(Complex cell) => Math.Max(Math.Abs(cell.Real), Math.Abs(cell.Imaginary));

        static Complex FromCentre(int cell, int colour)
        {
            int y = 2 * cell / Side;
            int x = 2 * cell % Side + (y + colour) % 2;
            return new Complex(x - (Side - 1) / 2.0, y - (Side - 1) / 2.0);
        }
    }

    [Fact]
    public void Probabilities_are_those_of_the_minors() => Structured.ForSeeds(60, random =>
        {
            PlainBlock block = Weighted(random.Next(2, 12), random, decades: 8);
            Structured.AssertMarginals(block, DistributionOf(block));
        });

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0.3)]
    public void Draws_are_fair(int seed, double decades)
    {
        PlainBlock block = Weighted(12, new Random(seed), decades);
        Structured.AssertFair(block, DistributionOf(block), 8000);
    }

    [Fact]
    public void Draws_from_a_large_board_are_exact_and_agree_with_its_probabilities()
    {
        Matrix matrix = PlanarGraphs.AztecDiamond(16).ToMatrix();
        DistributionSource Source() => new(matrix, 1, null, new RunSetup());
        MatchingProbability[] pairs = [.. Probabilities.Of(Source(), 0.01)];
        DrawnPair[] drawn = [.. new Draws(Source()).Take(40)];
        Assert.True(pairs.All(pair => pair.StandardError == 0) && drawn.All(pair => pair.IsExact));

        // A draw's pairs are on average as likely as the squares of the probabilities say.
        Dictionary<(object, object), double> chance = pairs.ToDictionary(
            pair => (pair.Row, pair.Column),
            pair => pair.Probability
        );
        Statistics.AssertMean(
            chance.Values.Sum(p => p * p),
            drawn.GroupBy(pair => pair.Draw).Select(draw => draw.Sum(pair => chance[(pair.Row, pair.Column)]))
        );
        Assert.Equal(drawn.Length, drawn.DistinctBy(pair => (pair.Draw, pair.Column)).Count());
    }

    private static PlanarDistribution DistributionOf(PlainBlock block) =>
        new(Kasteleyn.Of(block, Structured.Context), Structured.Context);

    private static PlainBlock Weighted(int n, Random random, double decades) =>
        PlainBlock.Whole(
            PlanarGraphs
                .ByEars(n, random)
                .Map(x => x * Math.Pow(10, decades * random.NextDouble()))
                .Shuffled(random)
                .ToMatrix()
        );

    /// <summary>MacMahon's formula for a cube.</summary>
    private static BigInteger PlanePartitions(int side)
    {
        BigInteger Product(int offset) =>
            PlanarGraphs
                .Board(side, side)
                .Aggregate(BigInteger.One, (product, cell) => product * (cell.X + cell.Y + offset));
        return Product(side + 1) / Product(1);
    }
}
