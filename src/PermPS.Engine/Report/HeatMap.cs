using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using PermPS.Numerics;

namespace PermPS.Report;

/// <summary>The figure of how likely each pair is. A cell of several pairs shows its largest probability.</summary>
internal static class HeatMap
{
    /// <summary>In pixels, with room for a number.</summary>
    private const int ColumnWidth = 46;

    /// <summary>With more rows or columns than this, cells shrink and show no numbers.</summary>
    private const int MostNumberedLines = 16;

    /// <summary>Above this share of the colour scale, a cell is dark enough for white text.</summary>
    private const double DarkShare = 0.55;

    /// <summary>Gives the colour scale a length even when every probability is 0.</summary>
    private const double ShortestScale = 1e-9;

    private const int Shades = 50;

    public static string Draw(IReadOnlyList<MatchingProbability> pairs)
    {
        Matrix matrix = pairs[0].Matrix;
        pairs = matrix.Limits.Mutual ? [.. pairs, .. pairs.Select(Reversed)] : pairs;
        int[] rows = [.. pairs.Pulsing().Select(pair => pair.RowIndex).Distinct().Order()];
        int[] columns = [.. pairs.Pulsing().Select(pair => pair.ColumnIndex).Distinct().Order()];
        var map = new MatrixMap(Array.ConvertAll(rows, matrix.RowLabel), Array.ConvertAll(columns, matrix.ColumnLabel));

        (int Y, int X) CellOf(MatchingProbability pair) =>
            map.CellOf(Array.BinarySearch(rows, pair.RowIndex), Array.BinarySearch(columns, pair.ColumnIndex));
        List<Cell> cells =
        [
            .. pairs
                .Pulsing()
                .GroupBy(CellOf)
                .Select(cell => new Cell(cell.Key.Y, cell.Key.X, cell.Max(pair => pair.Probability))),
        ];
        var series = new RectangleSeries { ItemsSource = cells.ConvertAll(cell => Rectangle(cell, map)) };

        double scaleTop = Math.Max(ShortestScale, cells.Max(cell => cell.Probability));
        bool showsNumbers = Math.Max(rows.Length, columns.Length) <= MostNumberedLines;
        Annotation[] numbers = showsNumbers ? [.. cells.Select(cell => Number(cell, scaleTop))] : [];
        return map.ToSvg(ColumnWidth, [series], numbers, ColorScale(scaleTop));
    }

    /// <summary>Within one group a pair shows in the rows of both its members.</summary>
    private static MatchingProbability Reversed(MatchingProbability pair) =>
        new(pair.Matrix, pair.ColumnIndex, pair.RowIndex) { Probability = pair.Probability };

    private static RectangleItem Rectangle(Cell cell, MatrixMap map)
    {
        double left = cell.X - 0.5;
        double top = cell.Y - 0.5;
        return new RectangleItem(left, left + map.ColumnsPerCell, top, top + map.RowsPerCell, cell.Probability);
    }

    private static TextAnnotation Number(Cell cell, double scaleTop) =>
        new()
        {
            Text = cell.Probability.ToString("0.00", CultureInfo.InvariantCulture),
            TextPosition = new DataPoint(cell.X, cell.Y),
            TextVerticalAlignment = VerticalAlignment.Middle,
            TextColor = cell.Probability > DarkShare * scaleTop ? OxyColors.White : OxyColors.Black,
            StrokeThickness = 0,
        };

    private static LinearColorAxis ColorScale(double top) =>
        new()
        {
            Position = AxisPosition.Right,
            Minimum = 0,
            Maximum = top,
            Palette = OxyPalette.Interpolate(Shades, OxyColor.Parse("#e3edf8"), OxyColor.Parse("#0b3d78")),
        };

    private readonly record struct Cell(int Y, int X, double Probability);
}
