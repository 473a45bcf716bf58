using System.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Tests;

public class NestedTests
{
    private const string Nested = "Nested";

    [Fact]
    public void Any_board_has_the_count_of_brute_force() => Structured.ForSeeds(300, random =>
        {
            long[,] a = Board(random).Shuffled(random);
            Assert.Equal(new BigInteger(Truth.Permanent(a)), a.ToMatrix().Solve(Nested).Value);
        });

    [Fact]
    public void A_board_with_one_cell_changed_is_refused_or_right()
    {
        int refused = 0;
        Structured.ForSeeds(300, random =>
        {
            long[,] a = Board(random).Shuffled(random);
            ref long cell = ref a[random.Next(a.GetLength(0)), random.Next(a.GetLength(1))];
            cell = random.Next(3) == 0 ? 2 : 1 - cell;
            if (a.ToMatrix().IsRecognisedBy(Nested))
            {
                Assert.Equal(new BigInteger(Truth.Permanent(a)), a.ToMatrix().Solve(Nested).Value);
            }
            else
            {
                refused++;
            }
        });
        Assert.InRange(refused, 1, 299);
    }

    [Theory]
    [InlineData(PermanentMethod.Auto, 0)]
    [InlineData(PermanentMethod.Exact, 0)]
    [InlineData(PermanentMethod.Auto, 5)]
    public void The_planner_finds_a_shuffled_staircase(PermanentMethod method, int slack)
    {
        // Each row has 7 columns left, until the staircase meets the side.
        const int N = 400;
        Matrix matrix = Make.Array(N, N + slack, (i, j) => j < i + 7 ? 1 : 0).Shuffled(new Random(slack)).ToMatrix();
        BigInteger truth = BigInteger.Pow(7, N + slack - 6) * Truth.Factorial(6) / Truth.Factorial(slack);
        Assert.Equal(truth, matrix.SolveExpecting(Nested, new PermanentOptions { Method = method }).Value);
    }

    /// <summary>Its side is past one strip of the transposition, and its first three columns split off.</summary>
    [Fact]
    public void A_large_tall_board_splits_and_multiplies()
    {
        const int N = 700;
        Matrix matrix = Make.Array(N + 2, N, (i, j) => i < (j < 3 ? 3 : j + 3) ? 1 : 0).ToMatrix();
        PermanentResult result = matrix.SolveExpecting(Nested);
        Assert.Equal(2, result.Blocks.Count);
        Assert.Equal(6 * BigInteger.Pow(3, N - 3), result.Value);
    }

    [Fact]
    public void Probabilities_are_those_of_the_minors() =>
        Structured.ForSeeds(40, random =>
            Assert.All(Board(random).Shuffled(random).ToMatrix().BlocksWithChoices(), block =>
                Structured.AssertMarginals(block, Structured.AttemptDistribution(Nested, block, draws: 0))
            )
        );

    [Theory]
    [InlineData(5)]
    [InlineData(6)]
    public void Draws_are_fair(int columns)
    {
        PlainBlock block = Make.Array(5, columns, (i, j) => j < i + 3 ? 1 : 0)
            .Shuffled(new Random(1))
            .ToMatrix()
            .BlocksWithChoices()
            .Single();
        Structured.AssertFair(block, Structured.AttemptDistribution(Nested, block, draws: 5000), 5000);
    }

    private static long[,] Board(Random random)
    {
        int rows = random.Next(1, 10);
        int columns = rows + random.Next(2) * random.Next(4);
        int[] lengths = [.. Enumerable.Range(0, rows).Select(i => random.Next(i, columns + 2))];
        return Make.Array(rows, columns, (i, j) => j < lengths[i] ? 1L : 0);
    }
}
