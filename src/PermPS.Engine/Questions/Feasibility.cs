using System.Diagnostics;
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
        reduced.HasMatching ? Choices(matrix, reduced) : Impossible(matrix, reduced);

    private static MatchingDetail Impossible(Matrix matrix, Decomposition reduced)
    {
        (string cause, int[] rows, int[] columns) = reduced.Explain() switch
        {
            Shortage { ColumnsNeed: true } shortage => (Word(matrix, shortage), shortage.Partners, shortage.Needy),
            Shortage shortage => (Word(matrix, shortage), shortage.Needy, shortage.Partners),
            Overbooked { IsColumn: true } line => (Word(matrix, line), [], [line.Line]),
            Overbooked line => (Word(matrix, line), [line.Line], []),
            BarredPair pair => (
                $"the required pair {matrix.PairText(pair.Row, pair.Column)} is not allowed",
                [pair.Row],
                [pair.Column]
            ),
            _ => throw new UnreachableException(),
        };
        return new MatchingDetail
        {
            Name = matrix.Name,
            Reason = $"There is no assignment: {cause}.",
            MostPairs = reduced.MostPairs,
            Rows = Array.ConvertAll(rows, matrix.RowLabel),
            Columns = Array.ConvertAll(columns, matrix.ColumnLabel),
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
            MostPairs = reduced.MostPairs,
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

    private static string Word(Matrix matrix, Overbooked line) =>
        $"{Lines(matrix, line.IsColumn, [line.Line])} is in {Pairs(line.Required, "required ")}, "
        + $"but may have at most {line.Most}";

    private static string Word(Matrix matrix, Shortage shortage)
    {
        string needy = Lines(matrix, shortage.ColumnsNeed, shortage.Needy);
        string partnerKind = shortage.ColumnsNeed ? "row" : "column";
        string partners = Lines(matrix, !shortage.ColumnsNeed, shortage.Partners);
        bool hasPartners = shortage.Partners.Length > 0;
        if (matrix.Limits.IsEmpty)
        {
            return hasPartners ? $"{needy} can only take {partners}" : $"{needy} can take no {partnerKind}";
        }

        bool isOne = shortage.Needy.Length == 1;
        string besides = matrix.Limits.Required.Length > 0 ? " besides required ones" : "";
        string need = $"{needy} {(isOne ? "needs" : "need")} {Pairs(shortage.Need)}{besides}";
        string them = isOne ? "it" : "them";
        return hasPartners
            ? $"{need}, but only {partners} can take {them}, with room for {shortage.Offer}"
            : $"{need}, but no {partnerKind} can take {them}";
    }

    private static string Pairs(long count, string kind = "") => count == 1 ? $"1 {kind}pair" : $"{count} {kind}pairs";

    private static string Lines(Matrix matrix, bool areColumns, int[] lines)
    {
        string kind = areColumns ? "column" : "row";
        object[] labels = Array.ConvertAll(lines, line =>
            areColumns ? matrix.ColumnLabel(line) : matrix.RowLabel(line)
        );
        return labels.Length == 1
            ? $"{kind} {labels[0]}"
            : $"these {labels.Length} {kind}s ({Wording.Some(labels, MostNamed)})";
    }
}
