using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace PermPS.Report;

/// <summary>The look that all figures of a report share, and their way to inline SVG. Sizes are in pixels.</summary>
internal static class Plot
{
    public static readonly OxyColor Blue = OxyColor.Parse("#1f5fa8");
    public static readonly OxyColor Orange = OxyColor.Parse("#d9822b");

    private static readonly OxyColor GridGray = OxyColor.Parse("#e6e6e6");

    public static string ToSvg(int width, int height, Series[] series, Axis[] axes, Annotation[]? notes = null)
    {
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Arial",
            PlotAreaBorderColor = OxyColors.Gray,
        };
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendItemSpacing = 32,
            }
        );
        Array.ForEach(series, model.Series.Add);
        Array.ForEach(notes ?? [], model.Annotations.Add);
        foreach (Axis axis in axes)
        {
            axis.MajorGridlineColor = GridGray;
            axis.AxisTitleDistance = 12;
            model.Axes.Add(axis);
        }

        string svg = SvgExporter.ExportToString(model, width, height, isDocument: false);

        // The library would paint its own failure into the figure.
        if (model.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException("A figure could not be drawn.", error);
        }

        return svg[svg.IndexOf("<svg", StringComparison.Ordinal)..];
    }
}
