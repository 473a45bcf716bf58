using PermPS.Matrices;

namespace PermPS.Report;

/// <summary>The two lines of a pair, for a view that may look from either side.</summary>
internal static class PairEnds
{
    /// <summary>Within one group a member's partners stand at either end of its pairs.</summary>
    public static ILookup<int, int> PartnersByLine(this IReadOnlyList<MatrixPair> pairs, Side side)
    {
        Side[] ends = pairs[0].Matrix.Limits.Mutual ? [Side.Rows, Side.Columns] : [side];
        return pairs
            .SelectMany(_ => ends, (pair, end) => (Line: pair.IndexOn(end), Partner: pair.IndexOn(end.Other())))
            .Distinct()
            .OrderBy(each => each.Partner)
            .ToLookup(each => each.Line, each => each.Partner);
    }

    private static int IndexOn(this MatrixPair pair, Side side) => side == Side.Rows ? pair.RowIndex : pair.ColumnIndex;
}
