using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>Whether there is an assignment: why not, or which pairs are forced and which unusable.</summary>
internal static class Feasibility
{
    /// <param name="effort">What the solver may spend. A caller with a clock need not limit it.</param>
    /// <exception cref="RefusalException">Under rules it may stay unknown, and that is never a no.</exception>
    public static bool Test(Matrix matrix, double effort = Searching.UsualEffort) =>
        matrix.Limits.HasRules ? Verdict.Exists(matrix, effort) : new Decomposition(matrix).HasMatching;

    /// <inheritdoc cref="Test"/>
    public static MatchingDetail Explain(Matrix matrix, double effort = Searching.UsualEffort)
    {
        if (!matrix.Limits.HasRules)
        {
            return Explain(matrix, new Decomposition(matrix));
        }

        if (Test(matrix, effort))
        {
            return Choices(matrix, MemoryBudget.IfItFits(() => new Decomposition(matrix)) ?? ByTotals());
        }

        int mostPairs = ByTotals().MostPairs;
        return Impossible(matrix, Causes.Of(matrix), mostPairs);

        Decomposition ByTotals() => new(matrix.WithOnly([]));
    }

    /// <inheritdoc cref="Test" path="/exception"/>
    public static MatchingDetail Explain(Matrix matrix, Decomposition reduced)
    {
        bool isPossible = reduced.HasMatching && (!matrix.Limits.HasRules || Test(matrix));
        return isPossible ? Choices(matrix, reduced) : Impossible(matrix, reduced);
    }

    /// <summary>For a matrix that is proven to have no assignment.</summary>
    public static MatchingDetail Impossible(Matrix matrix, Decomposition reduced)
    {
        int mostPairs = reduced.MostPairs;
        return Impossible(matrix, Causes.Of(matrix, reduced), mostPairs);
    }

    /// <summary>What to say once sampling has met no assignment.</summary>
    /// <returns>The reason why there is none. Without a proof of that, it refuses.</returns>
    public static string AfterNoneFound(Matrix matrix, WorkContext context)
    {
        const string TooRare =
            "Assignments that keep the rules exist, but they are too rare to sample. "
            + "Relax a rule, or split the problem. Get-BestMatching can search for one.";
        context.Begin("Looking for any assignment");
        return DistributionSource.InTime(() => context.Watched(Reason))
            ?? throw new RefusalException(NoneFoundException.Text + Verdict.SolverHint(matrix));

        string Reason() => Test(matrix) ? throw new RefusalException(TooRare) : Causes.Of(matrix).Reason;
    }

    private static MatchingDetail Impossible(Matrix matrix, Cause cause, int mostPairs) =>
        new()
        {
            Name = matrix.Name,
            Reason = cause.Reason,
            MostPairs = mostPairs,
            Rows = Array.ConvertAll(cause.Rows, matrix.RowLabel),
            Columns = Array.ConvertAll(cause.Columns, matrix.ColumnLabel),
            ConflictingRules = cause.Rules,
        };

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
        string known = matrix.Limits.HasRules ? ", as far as is known without counting" : "";
        return new MatchingDetail
        {
            Name = matrix.Name,
            HasMatching = true,
            Reason =
                $"There is an assignment. Pairs that all assignments use{known}: {forced.Length}. "
                + $"Allowed pairs that none uses: {unusable.Length}.",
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
