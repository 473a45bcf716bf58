using PermPS.Model;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Run;

namespace PermPS.Questions;

/// <summary>The heaviest assignments of a matrix, in order.</summary>
internal static class BestAssignments
{
    /// <summary>The pairs of each, as soon as it is known.</summary>
    public static IEnumerable<RankedPair[]> Of(Matrix matrix, int count, RunSetup setup)
    {
        if (matrix.Limits.HasRules)
        {
            throw new RefusalException("Get-BestMatching cannot honour rules or -Mutual. Get-RandomMatching can.");
        }

        var reduced = new Decomposition(matrix);
        LawSource.RefuseUnlessAssignable(matrix, reduced);
        var context = new WorkContext(setup);
        context.Begin("Ranking");
        int[] rowOf = matrix.Pattern.RowOfEachEntry();
        var checker = new Checker(RuleSet.Of(matrix));
        int rank = 0;
        double logWeight = double.PositiveInfinity;
        foreach (int[] entries in context.Watching(() => new Ranking(reduced).Heaviest(count)))
        {
            checker.Vouch(entries);
            rank++;
            context.Advance((double)rank / count);

            // The sums of two assignments that tie can round apart, and must not seem out of order for it.
            logWeight = Math.Min(logWeight, matrix.LogWeight(entries));
            if (entries.Length == 0)
            {
                setup.Voice.Warning?.Invoke(
                    Wording.About(matrix.Name, $"The assignment of rank {rank} has no pairs, so it has no output.")
                );
            }

            yield return Array.ConvertAll(entries, entry => new RankedPair(
                matrix,
                rowOf[entry],
                matrix.Pattern.Column[entry]
            )
            {
                Rank = rank,
                LogWeight = logWeight,
            });
        }
    }
}
