using PermPS.Matrices;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

/// <summary>Whenever the time limit strikes, these must hold, so they do not depend on the machine's speed.</summary>
public class OutOfTimeTests
{
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData(1e-9)]
    [InlineData(0.003)]
    [InlineData(0.03)]
    [InlineData(0.3)]
    public void Probabilities_give_every_pair_within_its_error(double seconds)
    {
        // By symmetry each row takes any other column alike.
        const int Size = 26;
        Matrix matrix = Make.Array(Size, Size, (i, j) => i == j ? 0 : 0.5).ToMatrix();
        MatchingProbability[] pairs = [.. Probabilities.Of(Source(matrix, seconds), standardError: 0.0025)];
        Assert.Equal(matrix.NonZeroCount, pairs.Length);
        Assert.All(pairs.Where(pair => pair.IsReliable), pair =>
            Assert.Equal(1.0 / (Size - 1), pair.Probability, 1e-9 + 8 * pair.StandardError)
        );
    }

    [Fact]
    public void Probabilities_without_a_sample_are_rough_and_say_so()
    {
        Matrix matrix = Make.Random(30, 33, 0.9, seed: 1, decades: 1).ToMatrix();
        MatchingProbability[] pairs = [.. Probabilities.Of(Source(matrix, 1e-9), standardError: 0.0025)];
        Assert.All(pairs, pair => Assert.Equal((false, 0.5), (pair.IsReliable, pair.StandardError)));
        Assert.All(pairs.GroupBy(pair => pair.Row), row => Assert.Equal(1, row.Sum(pair => pair.Probability), 1e-9));
        Assert.Contains("before the first sample", Assert.Single(warnings));
    }

    [Fact]
    public void Draws_in_batches_are_as_many_as_asked_and_fair()
    {
        const int Count = 6000;
        DrawnPair[] pairs = [.. new Draws(Source(Families.Derangements(4), seconds: 1000)).Take(Count)];
        IEnumerable<string> draws = pairs
            .GroupBy(pair => pair.Draw)
            .Select(draw => string.Concat(draw.Select(pair => pair.Column)));
        int[] tallies = [.. draws.GroupBy(draw => draw).Select(same => same.Count())];
        Assert.Equal((9, Count), (tallies.Length, tallies.Sum()));

        // Five standard deviations of a binomial count.
        Assert.All(tallies, tally => Assert.Equal(Count / 9.0, tally, 5 * Math.Sqrt(Count * 8 / 81.0)));
        Assert.Empty(warnings);
    }

    private DistributionSource Source(Matrix matrix, double seconds) =>
        new(matrix, seed: 1, seconds, new RunSetup { Threads = 1, Listener = new Listener(Warning: warnings.Add) });
}
