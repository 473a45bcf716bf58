using System.Numerics;
using PermPS.Matrices;
using PermPS.Methods.NearlyFull;
using PermPS.Questions;
using PermPS.Run;

namespace PermPS.Tests;

public class NearlyFullTests
{
    private const string NearlyFull = "NearlyFull";

    [Fact]
    public void Any_zeros_give_the_count_of_brute_force() => Structured.ForSeeds(400, random =>
        {
            long[,] a = Exclusions(random, largest: 11).Shuffled(random);
            Assert.Equal(new BigInteger(Truth.Permanent(a)), a.ToMatrix().Solve(NearlyFull).Value);
        });

    [Theory]
    [InlineData(2)]
    [InlineData(-1)]
    [InlineData(0.5)]
    public void One_entry_that_is_not_1_is_refused(double odd)
    {
        double[,] a = Families.Derangements(30).ToArray();
        Assert.True(a.ToMatrix().IsRecognisedBy(NearlyFull));
        a[3, 7] = odd;
        Assert.False(a.ToMatrix().IsRecognisedBy(NearlyFull));
    }

    [Fact]
    public void Zeros_that_are_neither_nested_nor_narrow_are_refused() =>
        Assert.False(Families.Random(200, 200, 38_000, 1).IsRecognisedBy(NearlyFull));

    [Fact]
    public void A_shuffled_ring_of_zeros_is_swept_along_its_length() =>
        Assert.True(
            Make.Array(200, 200, (i, j) => (i + j) % 200 < 6 ? 0 : 1)
                .Shuffled(new Random(1))
                .ToMatrix()
                .IsRecognisedBy(NearlyFull)
        );

    [Fact]
    public void The_planner_finds_the_closed_forms()
    {
        var random = new Random(1);
        Matrix menage = Families.Menage(200).ToArray().Shuffled(random).ToMatrix();
        Assert.Equal(Truth.Menage(200), menage.SolveExpecting(NearlyFull).Value);
        Assert.Equal(Truth.Derangements(600), Families.Derangements(600).SolveExpecting(NearlyFull).Value);
    }

    /// <summary>
    /// Three households of equal size: whoever sends k gifts one way round sends the rest the other way.
    /// </summary>
    [Fact]
    public void Three_large_households_give_a_Franel_number()
    {
        const int Size = 40;
        BigInteger franel = Enumerable
            .Range(0, Size + 1)
            .Aggregate(BigInteger.Zero, (sum, k) => sum + BigInteger.Pow(Truth.Choose(Size, k), 3));
        Matrix matrix = Make.Array(3 * Size, 3 * Size, (i, j) => i / Size == j / Size ? 0 : 1).ToMatrix();
        Assert.Equal(franel * BigInteger.Pow(Truth.Factorial(Size), 3), matrix.SolveExpecting(NearlyFull).Value);
    }

    /// <summary>
    /// A row and a column that are half zeros cross all the others, whichever side a sweep ran along.
    /// </summary>
    [Fact]
    public void Zeros_with_hubs_on_both_sides_are_still_narrow()
    {
        static Matrix Hubs(int n) =>
            Make.Array(n, n, (i, j) => i == j || (i == 0 && j % 2 == 0) || (j == 0 && i % 2 == 1) ? 0 : 1).ToMatrix();
        Assert.Equal(Hubs(18).Solve("ModularGlynn").Value, Hubs(18).Solve(NearlyFull).Value);
        Assert.True(Hubs(200).IsRecognisedBy(NearlyFull));
    }

    [Fact]
    public void Probabilities_are_those_of_the_minors() =>
        Structured.ForSeeds(60, random =>
            Assert.All(Exclusions(random, largest: 8).Shuffled(random).ToMatrix().BlocksWithChoices(), block =>
                Structured.AssertMarginals(block, MinorCounts.Within(limit: 1, block, Structured.Context))
            )
        );

    [Fact]
    public void A_large_gift_draw_is_exact_and_agrees_with_its_probabilities()
    {
        const int People = 250;
        const int InLargest = 40;
        static int Household(int person) => person < InLargest ? 0 : (int)Math.Sqrt(10 * person);
        Matrix matrix = Make.Array(People, People, (i, j) => Household(i) == Household(j) ? 0 : 1).ToMatrix();
        DistributionSource Source() => new(matrix, 1, null, new RunSetup());

        MatchingProbability[] pairs = [.. Probabilities.Of(Source(), 0.01)];
        Assert.All(pairs, pair => Assert.Equal(0, pair.StandardError));
        Assert.All(pairs.GroupBy(pair => pair.Column), column =>
            Assert.Equal(1, column.Sum(pair => pair.Probability), 1e-12)
        );

        // The gifts from the last hundred people to the largest household.
        static bool IsWatched(object row, object column) => (int)row > People - 100 && (int)column <= InLargest;
        DrawnPair[] drawn = [.. new Draws(Source()).Take(300)];
        Assert.All(drawn, pair => Assert.True(pair.IsExact));
        Statistics.AssertMean(
            pairs.Where(pair => IsWatched(pair.Row, pair.Column)).Sum(pair => pair.Probability),
            drawn
                .GroupBy(pair => pair.Draw)
                .Select(draw => (double)draw.Count(pair => IsWatched(pair.Row, pair.Column)))
        );
    }

    /// <summary>Households or none, and scattered zeros or none.</summary>
    private static long[,] Exclusions(Random random, int largest)
    {
        int rows = random.Next(2, largest + 1);
        int columns = rows + random.Next(2) * random.Next(3);
        int[] household = [.. Enumerable.Range(0, columns).Select(_ => random.Next(columns))];
        bool hasHouseholds = random.Next(3) > 0;
        double scattered = random.Next(4) * 0.1;
        return Make.Array(rows, columns, (i, j) =>
            (hasHouseholds && household[i] == household[j]) || random.NextDouble() < scattered ? 0L : 1
        );
    }
}
