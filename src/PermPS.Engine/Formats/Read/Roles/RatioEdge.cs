namespace PermPS.Formats;

/// <summary>Tells dates such as 1/3 on the edge of a grid from fractions.</summary>
internal static class RatioEdge
{
    /// <param name="cells">The edge without its corner.</param>
    /// <param name="lines">How many rows the grid has if this is its first row, or else how many columns.</param>
    /// <returns>True for labels, false for numbers, and null when they could be either.</returns>
    public static bool? HoldsLabels(List<Cell> cells, int lines, Grid grid)
    {
        Cell corner = grid.Rows[0][grid.Left];
        bool hasRatios = cells.DefaultIfEmpty(corner).Any(cell => cell.Kind == CellKind.Ratio);
        if (lines == 1 || !hasRatios)
        {
            return false;
        }

        bool hasRatiosInside = grid.HasInside(CellKind.Ratio);
        bool cornerIsHeading = Headings.IsUsual(corner.Text) || Headings.NamesId(corner.Text);
        if (cornerIsHeading || (!hasRatiosInside && (corner.IsBlank || grid.HasMarks)))
        {
            return true;
        }

        List<Cell> all = corner.IsWord || corner.IsBlank ? cells : [corner, .. cells];
        if (!all.TrueForAll(cell => cell.MayBeWord || (cell.IsBlank && !hasRatiosInside)))
        {
            return false;
        }

        bool areDistinct = all.DistinctBy(cell => cell.Text).Count() == all.Count;
        bool isSquareAsLabels = lines - 1 == all.Count;
        if (hasRatiosInside)
        {
            return areDistinct && isSquareAsLabels && corner.IsWord ? null : false;
        }

        bool isSquareAsNumbers = lines == all.Count;
        if (!areDistinct)
        {
            return isSquareAsNumbers ? false : null;
        }

        bool headsYesAndNo = corner.IsWord && grid.KindOfInside() == Inside.Binary;
        return !isSquareAsNumbers || headsYesAndNo ? true : null;
    }
}
