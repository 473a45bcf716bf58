using PermPS.Numerics;
using PermPS.Questions;
using PermPS.Run;

namespace PermPS.Tests;

public class GiftTests
{
    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void Draws_are_fair_among_those_that_qualify(bool noSwap, bool oneLoop)
    {
        double[,] a = Make.Random(5, 5, 0.8, seed: 2, decades: 0.6);
        IEnumerable<int[]> qualifying = Truth.Permutations(5).Where(next => noSwap ? !HasSwap(next) : IsOneLoop(next));
        Statistics.AssertDistribution(
            qualifying.ToDictionary(Key, next => Weight(a, next)),
            Draw(a.ToMatrix(), 20_000, noSwap, oneLoop)
        );
    }

    /// <summary>Nearly all the weight is on swaps, so only a list of all assignments finds the others.</summary>
    [Fact]
    public void Draws_that_are_too_rare_to_meet_come_from_the_list_of_all()
    {
        double[,] a = Make.Array(4, 4, (i, j) => i == j ? 0
            : (i ^ 1) == j ? 1e9
            : 1 + i);
        IEnumerable<int[]> loops = Truth.Permutations(4).Where(IsOneLoop);
        Dictionary<string, double> weights = loops.Select(next => (Key(next), Weight(a, next))).ToDictionary();
        Statistics.AssertDistribution(weights, Draw(a.ToMatrix(), 5000, noSwap: false, oneLoop: true));
    }

    [Fact]
    public void It_says_when_none_qualifies()
    {
        Matrix twoFamilies = Make.Array(60, 60, (i, j) => i / 30 == j / 30 && i != j ? 1.0 : 0).ToMatrix();
        Matrix onlySwaps = Make.Array(6, 6, (i, j) => Math.Abs(i - j) == 1 ? 1.0 : 0).ToMatrix();
        Matrix swapsOrSelves = Make.Array(6, 6, (i, j) => Math.Abs(i - j) <= 1 ? 1.0 : 0).ToMatrix();
        Assert.EndsWith("none that is one loop.", Refusal(twoFamilies, noSwap: false, oneLoop: true));
        Assert.EndsWith("none that is free of swaps.", Refusal(onlySwaps, noSwap: true, oneLoop: false));
        Assert.EndsWith("none that is one loop.", Refusal(swapsOrSelves, noSwap: false, oneLoop: true));
    }

    [Fact]
    public void It_says_when_it_cannot_find_one()
    {
        Matrix swapsOrSelves = Make.Array(60, 60, (i, j) => Math.Abs(i - j) <= 1 ? 1.0 : 0).ToMatrix();
        Assert.Contains("too rare to find", Refusal(swapsOrSelves, noSwap: false, oneLoop: true, timeLimit: 0.5));
    }

    [Fact]
    public void People_go_by_their_labels_and_not_by_their_places()
    {
        // By places, the one assignment would be a swap and a fixed point. By labels it is the loop a, c, b.
        Matrix matrix = new double[,]
        {
            { 0, 1, 0 },
            { 1, 0, 0 },
            { 0, 0, 1 },
        }
            .ToMatrix()
            .Label(["a", "b", "c"], ["a", "c", "b"]);
        Assert.Equal(["1 0 2"], Draw(matrix, 1, noSwap: true, oneLoop: true));
    }

    private static string Refusal(Matrix matrix, bool noSwap, bool oneLoop, double? timeLimit = null) =>
        Assert.Throws<RefusalException>(() => Draw(matrix, 1, noSwap, oneLoop, timeLimit)).Message;

    private static List<string> Draw(Matrix matrix, int count, bool noSwap, bool oneLoop, double? timeLimit = null)
    {
        var draws = new Draws(new DistributionSource(matrix, seed: 1, timeLimit, new RunSetup { Threads = 1 }));
        IEnumerable<DrawnPair> pairs = draws.Take(count, new GiftRule(matrix, noSwap, oneLoop));
        return [.. pairs.GroupBy(pair => pair.Draw).Select(draw => Key([.. draw.Select(pair => pair.ColumnIndex)]))];
    }

    private static string Key(int[] next) => string.Join(' ', next);

    private static double Weight(double[,] a, int[] next) =>
        next.Select((j, i) => a[i, j]).Aggregate((product, entry) => product * entry);

    private static bool HasSwap(int[] next) => next.Where((j, i) => j != i && next[j] == i).Any();

    private static bool IsOneLoop(int[] next)
    {
        int length = 1;
        for (int person = next[0]; person != 0; person = next[person])
        {
            length++;
        }

        return length == next.Length;
    }
}
