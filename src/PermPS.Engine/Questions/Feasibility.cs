using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Questions;

/// <summary>
/// Tells in the user's labels why there is no assignment, or which pairs are forced and which unusable.
/// </summary>
internal static class Feasibility
{
    /// <summary>A sentence names so many lines at most. The properties hold them all.</summary>
    private const int MostNamed = 8;

    public static MatchingDetail Explain(Matrix matrix, Decomposition reduced) =>
        reduced.HasMatching ? Choices(matrix, reduced) : Bottleneck(matrix, reduced);

    private static MatchingDetail Bottleneck(Matrix matrix, Decomposition reduced)
    {
        (List<int> crowd, List<int> scarce) = reduced.Matching.Bottleneck();
        bool columnsCompete = reduced.IsTransposed;
        object[] rows = [.. (columnsCompete ? scarce : crowd).Select(matrix.RowLabel)];
        object[] columns = [.. (columnsCompete ? crowd : scarce).Select(matrix.ColumnLabel)];
        string shortage = columnsCompete
            ? Shortage(columns, "column", rows, "row")
            : Shortage(rows, "row", columns, "column");
        return new MatchingDetail
        {
            Name = matrix.Name,
            Reason = $"There is no assignment: {shortage}.",
            MostPairs = reduced.Matching.Size,
            Rows = rows,
            Columns = columns,
        };
    }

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
        return new MatchingDetail
        {
            Name = matrix.Name,
            HasMatching = true,
            Reason =
                $"There is an assignment. Pairs that all assignments use: {forced.Length}. "
                + $"Allowed pairs that none uses: {unusable.Length}.",
            MostPairs = reduced.Matching.Size,
            ForcedPairs = forced,
            UnusablePairs = unusable,
        };

        MatrixPair[] PairsIn(Func<Block?, bool> isWanted) =>
            [
                .. matrix
                    .Pattern.Entries()
                    .Where(entry => isWanted(blockOf[entry.Index]))
                    .Select(entry => new MatrixPair(matrix, entry.Row, entry.Column)),
            ];
    }

    private static string Shortage(object[] crowd, string crowdKind, object[] scarce, string scarceKind) =>
        scarce.Length == 0
            ? $"{Describe(crowd, crowdKind)} can take no {scarceKind}"
            : $"{Describe(crowd, crowdKind)} can only take {Describe(scarce, scarceKind)}";

    private static string Describe(object[] labels, string kind) =>
        labels.Length == 1
            ? $"{kind} {labels[0]}"
            : $"these {labels.Length} {kind}s ({Wording.Some(labels, MostNamed)})";
}
