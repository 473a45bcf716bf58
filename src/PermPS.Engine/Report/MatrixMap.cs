using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using PermPS.Numerics;

namespace PermPS.Report;

/// <summary>
/// The frame of a figure that shows a matrix. The entry in place (y, x) is centred on those coordinates. A large matrix
/// is drawn in cells of several entries.
/// </summary>
internal sealed class MatrixMap(object[] rowLabels, object[] columnLabels)
{
    // Along one side. More would make the file larger and the labels collide.
    private const int MostCells = 120;
    private const int MostLabels = 60;

    private const int LongestLabel = 24;

    // In pixels, chosen by eye.
    private const int LeastWidth = 200;
    private const int LeastHeight = 120;
    private const int LongestSide = 720;
    private const int LetterWidth = 7;
    private const int LabelMargin = 24;
    private const int ColorBarRoom = 70;
    private const int LegendRoom = 30;
    private const int SpareHeight = 40;

    public int RowsPerCell { get; } = StepFor(rowLabels.Length, MostCells);

    public int ColumnsPerCell { get; } = StepFor(columnLabels.Length, MostCells);

    /// <summary>The first place of the cell that holds this one.</summary>
    public (int Y, int X) CellOf(int y, int x) => (y - y % RowsPerCell, x - x % ColumnsPerCell);

    /// <param name="columnWidth">In pixels, where there is room. A row is two thirds as high.</param>
    public string ToSvg(int columnWidth, Series[] series, Annotation[] notes, params Axis[] moreAxes)
    {
        int rowHeight = columnWidth * 2 / 3;
        int gridWidth = Math.Clamp(columnWidth * columnLabels.Length, LeastWidth, LongestSide);
        int gridHeight = Math.Clamp(rowHeight * rowLabels.Length + SpareHeight, LeastHeight, LongestSide);
        int width = gridWidth + RoomFor(rowLabels) + ColorBarRoom;
        int height = gridHeight + RoomFor(columnLabels) + LegendRoom;

        LinearAxis top = LabelAxis(columnLabels, AxisPosition.Top);
        top.Angle = -90;

        // Rows run downwards.
        LinearAxis left = LabelAxis(rowLabels, AxisPosition.Left);
        left.StartPosition = 1;
        left.EndPosition = 0;
        return Plot.ToSvg(width, height, series, [top, left, .. moreAxes], notes);
    }

    /// <summary>The smallest step that covers so many places in at most so many steps.</summary>
    private static int StepFor(int places, int mostSteps) => (places - 1) / mostSteps + 1;

    /// <summary>The library reads ^{ and _{ as markup, so a space of no width parts them.</summary>
    private static string Text(object label) =>
        Wording.Shorten(label, LongestLabel).Replace("{", "\u200B{", StringComparison.Ordinal);

    private static int RoomFor(object[] labels) =>
        LabelMargin + LetterWidth * labels.Take(MostLabels).Max(label => Text(label).Length);

    private static LinearAxis LabelAxis(object[] labels, AxisPosition position) =>
        new()
        {
            Position = position,
            Minimum = -0.5,
            Maximum = labels.Length - 0.5,
            MajorStep = StepFor(labels.Length, MostLabels),
            MinorTickSize = 0,
            TickStyle = TickStyle.None,
            LabelFormatter = place => labels.ElementAtOrDefault((int)Math.Round(place)) is { } label ? Text(label) : "",
        };
}
