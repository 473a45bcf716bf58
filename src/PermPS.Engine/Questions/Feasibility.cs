using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>Whether there is an assignment: why not, or which pairs are forced and which unusable.</summary>
internal static class Feasibility
{
    /// <exception cref="NoneFoundException">Under rules it may stay unknown, and that is never a no.</exception>
    public static bool Test(Matrix matrix) =>
        matrix.Limits.HasRules ? IsMet(new Existence(matrix)) : new Decomposition(matrix).HasMatching;

    /// <inheritdoc cref="Test" path="/exception"/>
    public static MatchingDetail Explain(Matrix matrix, Decomposition reduced)
    {
        bool isPossible = reduced.HasMatching && (!matrix.Limits.HasRules || Test(matrix));
        return isPossible ? Choices(matrix, reduced) : Impossible(matrix, reduced);
    }

    /// <summary>For a matrix that is proven to have no assignment.</summary>
    public static MatchingDetail Impossible(Matrix matrix, Decomposition reduced)
    {
        Cause cause = Causes.Of(matrix, reduced);
        return new MatchingDetail
        {
            Name = matrix.Name,
            Reason = $"There is no assignment: {cause.Text}.",
            MostPairs = reduced.MostPairs,
            Rows = Array.ConvertAll(cause.Rows, matrix.RowLabel),
            Columns = Array.ConvertAll(cause.Columns, matrix.ColumnLabel),
        };
    }

    /// <summary>What to say once sampling has met no assignment.</summary>
    /// <returns>The reason why there is none. Without a proof of that, it refuses.</returns>
    public static string AfterNoneFound(Matrix matrix, WorkContext context)
    {
        context.Begin("Looking for any assignment");
        Existence existence = LawSource.InTime(() => context.Watched(() => new Existence(matrix)))
            ?? throw new NoneFoundException();
        return IsMet(existence)
            ? throw new RefusalException(
                "Assignments that keep the rules exist, but they are too rare to sample. "
                    + "Relax a rule, or split the problem."
            )
            : Impossible(matrix, existence.Reduced).Reason;
    }

    private static bool IsMet(Existence existence) =>
        existence.Assignment is not null || (existence.IsRuledOut ? false : throw new NoneFoundException());

    private static MatchingDetail Choices(Matrix matrix, Decomposition reduced)
    {
        var blockOf = new Block?[matrix.NonZeroCount];
        foreach (Block block in reduced.Blocks)
        {
            foreach (int entry in reduced.Entries(block))
            {
                blockOf[entry] = block;
            }
        }

        MatrixPair[] forced = PairsIn(block => block is { IsSingleEntry: true });
        MatrixPair[] unusable = PairsIn(block => block is null);

        // Rules can force or bar a pair in ways that no one line and no flow shows.
        string atLeast = matrix.Limits.HasRules ? "at least " : "";
        return new MatchingDetail
        {
            Name = matrix.Name,
            HasMatching = true,
            Reason =
                $"There is an assignment. Pairs that all assignments use: {atLeast}{forced.Length}. "
                + $"Allowed pairs that none uses: {atLeast}{unusable.Length}.",
            MostPairs = reduced.MostPairs,
            ForcedPairs = forced,
            UnusablePairs = unusable,
        };

        MatrixPair[] PairsIn(Func<Block?, bool> isWanted) =>
            [
                .. matrix
                    .Pattern.Entries()
                    .Where(entry => !matrix.Limits.Mutual || entry.Row < entry.Column)
                    .Where(entry => isWanted(blockOf[entry.Index]))
                    .Select(entry => new MatrixPair(matrix, entry.Row, entry.Column)),
            ];
    }
}
