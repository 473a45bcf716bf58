using PermPS.Model;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Plan;

/// <summary>
/// Under rules no flow tells how many pairs the largest assignments have. It only tells where to start.
/// </summary>
internal static class LargestSize
{
    /// <summary>
    /// The blocks of a matrix. With rules and -Largest, they allow only the most pairs that can be made.
    /// </summary>
    public static Decomposition Split(Matrix matrix)
    {
        var reduced = new Decomposition(matrix);
        bool needsSearch = matrix.Limits is { HasRules: true, Largest: true } && reduced.HasMatching;
        return needsSearch && Find(matrix, reduced) is { } pairCount ? new Decomposition(matrix, pairCount) : reduced;
    }

    /// <returns>Null when there is no assignment of any size.</returns>
    private static int? Find(Matrix matrix, Decomposition ofAnySize)
    {
        int forced = ofAnySize.Blocks.Count(block => block.IsSingleEntry);
        for (int pairCount = ofAnySize.MostPairs; pairCount >= forced; pairCount--)
        {
            var existence = new Existence(matrix, pairCount);
            if (existence.Assignment is not null)
            {
                return pairCount;
            }

            if (!existence.IsRuledOut)
            {
                return BySolver(matrix, pairCount);
            }
        }

        return null;
    }

    /// <param name="undecided">The number of pairs at which the engine's own search has failed.</param>
    private static int? BySolver(Matrix matrix, int undecided)
    {
        Companion companion = Companion.Find();
        if (companion.Solver is { } solver)
        {
            RuleSet rules = RuleSet.Of(matrix);
            Linear fewerPairs = Programs.Sum(matrix.NonZeroCount, _ => -1);
            Solution largest = solver.Run(
                Programs.Of(rules) with
                {
                    Objective = fewerPairs,
                    Effort = Searching.UsualEffort,
                }
            );
            if (largest is { IsProven: true, Ones: { } pairs })
            {
                new Checker(rules).Vouch(pairs);
                return pairs.Length;
            }

            if (largest.IsRuledOut)
            {
                return null;
            }
        }

        string advice = companion.Advice is null ? "" : $" A solver may settle it. {companion.Advice}";
        throw new RefusalException(
            $"-Largest needs the most pairs that the rules allow. No assignment of {undecided} pairs was found, "
                + $"but it is not proven that there is none. Give totals in place of -Largest.{advice}"
        );
    }
}
