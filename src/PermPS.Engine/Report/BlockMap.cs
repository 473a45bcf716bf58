using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Report;

/// <summary>The figure of a matrix's entries, with rows and columns sorted by block.</summary>
internal static class BlockMap
{
    /// <summary>In pixels.</summary>
    private const int ColumnWidth = 26;

    // A cell stops 0.1 short of its edges, which lie 0.5 from the centres of its places.
    private const double BeforeFirstPlace = 0.4;
    private const double BeforeNextCell = 0.6;

    public static string Draw(Matrix matrix, Decomposition reduced)
    {
        List<Indices> blocks = [.. reduced.Blocks.Select(LinesOf)];
        int[] rows = ThenTheRest(blocks.SelectMany(block => block.Rows), matrix.RowCount);
        int[] columns = ThenTheRest(blocks.SelectMany(block => block.Columns), matrix.ColumnCount);
        var map = new MatrixMap(Array.ConvertAll(rows, matrix.RowLabel), Array.ConvertAll(columns, matrix.ColumnLabel));

        int[] rowPlace = Inverse(rows);
        int[] columnPlace = Inverse(columns);
        HashSet<int> used = [.. reduced.Blocks.SelectMany(reduced.Entries).Pulsing()];
        ILookup<bool, (int Y, int X)> cellsByUse = matrix
            .Pattern.Entries()
            .Pulsing()
            .Select(entry =>
                (
                    IsUsed: IsUsed(entry.Row, entry.Column),
                    Cell: map.CellOf(rowPlace[entry.Row], columnPlace[entry.Column])
                )
            )
            .Distinct()
            .ToLookup(entry => entry.IsUsed, entry => entry.Cell);

        Series[] series =
        [
            Cells("Never used", Plot.Orange, cellsByUse[false], map),
            Cells(matrix.Limits.HasRules ? "Open" : "Used", Plot.Blue, cellsByUse[true], map),
        ];
        return map.ToSvg(ColumnWidth, series, SharesLines(blocks) ? [] : [.. Frames(blocks, map)]);

        // Within one group the blocks hold each pair once, with its earlier member as the row.
        bool IsUsed(int row, int column) =>
            used.Contains(matrix.Pattern.Find(row, column))
            || (matrix.Limits.Mutual && used.Contains(matrix.Pattern.Find(column, row)));
    }

    private static Indices LinesOf(Block block) =>
        block.IsTransposed ? new Indices(block.Columns, block.Rows) : new Indices(block.Rows, block.Columns);

    /// <summary>With limits, a line can have a forced pair beside its block. Blocks then lie on no diagonal.</summary>
    private static bool SharesLines(List<Indices> blocks)
    {
        static bool Repeats(IEnumerable<int> lines) =>
            lines.Pulsing().GroupBy(line => line).Any(same => same.Count() > 1);
        return Repeats(blocks.SelectMany(block => block.Rows)) || Repeats(blocks.SelectMany(block => block.Columns));
    }

    private static int[] ThenTheRest(IEnumerable<int> first, int count) =>
        [.. first.Union(Enumerable.Range(0, count)).Pulsing()];

    private static int[] Inverse(int[] order)
    {
        int[] places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            Pulse.Count();
            places[order[place]] = place;
        }

        return places;
    }

    private static RectangleBarSeries Cells(
        string title,
        OxyColor color,
        IEnumerable<(int Y, int X)> cells,
        MatrixMap map
    )
    {
        var series = new RectangleBarSeries
        {
            Title = title,
            FillColor = color,
            StrokeThickness = 0,
            LabelFormatString = null,
        };
        foreach ((int y, int x) in cells)
        {
            double right = x + map.ColumnsPerCell - BeforeNextCell;
            double bottom = y + map.RowsPerCell - BeforeNextCell;
            series.Items.Add(new RectangleBarItem(x - BeforeFirstPlace, y - BeforeFirstPlace, right, bottom));
        }

        return series;
    }

    /// <summary>A frame around each block that is at least a cell high.</summary>
    private static IEnumerable<Annotation> Frames(List<Indices> blocks, MatrixMap map)
    {
        double left = -0.5;
        double top = -0.5;
        foreach ((int[] rows, int[] columns) in blocks)
        {
            if (rows.Length >= map.RowsPerCell)
            {
                yield return new RectangleAnnotation
                {
                    MinimumX = left,
                    MaximumX = left + columns.Length,
                    MinimumY = top,
                    MaximumY = top + rows.Length,
                    Fill = OxyColors.Transparent,
                    Stroke = OxyColors.Black,
                    StrokeThickness = 1,
                    Layer = AnnotationLayer.AboveSeries,
                };
            }

            left += columns.Length;
            top += rows.Length;
        }
    }

    /// <summary>A block's rows and columns in the matrix that was given.</summary>
    private sealed record Indices(int[] Rows, int[] Columns);
}
