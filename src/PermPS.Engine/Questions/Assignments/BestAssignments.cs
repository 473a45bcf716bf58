using PermPS.Model;
using PermPS.Run;

namespace PermPS.Questions;

/// <summary>The heaviest assignments of a matrix, in order.</summary>
internal static class BestAssignments
{
    /// <summary>The pairs of each, as soon as it is known.</summary>
    /// <param name="seed">Makes ties fall at random.</param>
    public static IEnumerable<RankedPair[]> Of(
        Matrix matrix,
        int count,
        RunSetup setup,
        long? seed = null,
        double? timeLimit = null
    )
    {
        var time = new SearchTime(matrix, timeLimit, setup, "Ranking");
        var goal = new Goal(matrix, RuleSet.Of(matrix)) { Seed = seed };
        int[] rowOf = matrix.Pattern.RowOfEachEntry();
        int rank = 0;
        double logWeight = double.PositiveInfinity;
        foreach ((int[] entries, string? doubt) in new Optima(goal, "The best assignment", time).Best(count))
        {
            rank++;

            // The sums of two assignments that tie can round apart, and must not seem out of order for it.
            logWeight = Math.Min(doubt is null ? logWeight : double.PositiveInfinity, matrix.LogWeight(entries));
            if (entries.Length == 0)
            {
                time.Warn($"The assignment of rank {rank} has no pairs, so it has no output.");
            }

            yield return Array.ConvertAll(entries, entry => new RankedPair(
                matrix,
                rowOf[entry],
                matrix.Pattern.Column[entry]
            )
            {
                Rank = rank,
                LogWeight = logWeight,
                IsOptimal = doubt is null,
            });
        }
    }
}
