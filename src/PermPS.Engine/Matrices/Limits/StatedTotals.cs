using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>Works out how many partners each line has, from what was stated and from the matrix as it now is.</summary>
internal static class StatedTotals
{
    /// <summary>The same matrix, whose totals are up to date. Plain numbers need no stated form after that.</summary>
    public static Matrix Resolve(Matrix matrix)
    {
        bool rowsShare = Shares(matrix.Limits.StatedPerRow);
        bool columnsShare = Shares(matrix.Limits.StatedPerColumn);
        if (matrix.Limits.Mutual ? rowsShare || columnsShare : rowsShare && columnsShare)
        {
            throw new RefusalException(
                "Even and Prorated share out what the other side needs, so "
                    + (matrix.Limits.Mutual ? "they are no total with -Mutual." : "only one side can have them.")
            );
        }

        // A share depends on the other side's numbers.
        Side first = rowsShare ? Side.Columns : Side.Rows;
        return Resolve(Resolve(matrix, first), first.Other());
    }

    private static bool Shares(LimitTable? table) => table?.Items.Any(item => item.Limit.IsShare) ?? false;

    private static Matrix Resolve(Matrix matrix, Side side)
    {
        Limits limits = matrix.Limits;
        if ((side == Side.Rows ? limits.StatedPerRow : limits.StatedPerColumn) is not { } table)
        {
            return matrix;
        }

        Limit[] totals = Totals(matrix, side, table);
        LimitTable? kept = table.Items.All(item => item.Limit.IsNumeric) ? null : table;
        return matrix.With(
            side == Side.Rows
                ? limits with
                {
                    PerRow = totals,
                    StatedPerRow = kept,
                }
                : limits with
                {
                    PerColumn = totals,
                    StatedPerColumn = kept,
                }
        );
    }

    private static Limit[] Totals(Matrix matrix, Side side, LimitTable table)
    {
        var one = StatedLimit.Of(Limit.One);
        StatedLimit?[] stated = [.. table.ByLine(matrix, side).Select(limit => limit ?? one)];
        var limits = new LineLimits(matrix, side, stated, mustBeWhole: true);
        Amounts?[] amounts = limits.Fixed;
        if (limits.Share is not null)
        {
            Amounts[] needs = limits.Needs();
            Pattern allowed = matrix.PatternOf(side);
            var need = new Amounts(needs.Sum(each => each.Least), needs.Sum(each => each.Most));
            amounts = limits.Sharing(need, line => allowed[line].Length);
        }

        return Array.ConvertAll(amounts, each => new Limit(
            int.CreateSaturating(each!.Value.Least),
            int.CreateSaturating(each.Value.Most)
        ));
    }
}
