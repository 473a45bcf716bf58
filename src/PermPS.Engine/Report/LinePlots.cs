using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace PermPS.Report;

/// <summary>The figures of how estimators behave.</summary>
internal static class LinePlots
{
    private const int Width = 760;

    /// <summary>The share of an axis that is added to keep points off the frame.</summary>
    private const double Headroom = 0.05;

    public static string Stages(IReadOnlyList<SmcStage> stages)
    {
        var stageAxis = new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Title = "Stage",
            MinimumMajorStep = 1,
        };
        var essAxis = new LinearAxis
        {
            Position = AxisPosition.Left,
            Title = "Effective sample size",
            Key = "ess",
            Minimum = 0,
            Maximum = (1 + Headroom) * stages[0].Particles,
            MajorGridlineStyle = LineStyle.Solid,
        };
        var activityAxis = new LogarithmicAxis
        {
            Position = AxisPosition.Right,
            Title = "Activity",
            Key = "activity",
            StringFormat = "g2",
        };

        var ess = new LineSeries
        {
            Title = "Effective sample size",
            Color = Plot.Blue,
            YAxisKey = essAxis.Key,
        };
        var activity = new LineSeries
        {
            Title = "Activity of a missing edge",
            Color = Plot.Orange,
            YAxisKey = activityAxis.Key,
        };
        var resampled = new ScatterSeries
        {
            Title = "Resampled",
            MarkerType = MarkerType.Circle,
            MarkerSize = 2.5,
            MarkerFill = OxyColors.Black,
            YAxisKey = essAxis.Key,
        };
        foreach (SmcStage stage in stages)
        {
            ess.Points.Add(new DataPoint(stage.Stage, stage.Ess));
            activity.Points.Add(new DataPoint(stage.Stage, stage.Activity));
            if (stage.Resampled)
            {
                resampled.Points.Add(new ScatterPoint(stage.Stage, stage.Ess));
            }
        }

        return Plot.ToSvg(Width, height: 320, [ess, activity, resampled], [stageAxis, essAxis, activityAxis]);
    }

    public static string ErrorAgainstTime(IEnumerable<EstimatorComparison> rows)
    {
        Series[] lines =
        [
            .. rows.GroupBy(row => row.Method).Select(method => ErrorLine(method.Key.ToString(), method)),
        ];
        Axis[] axes =
        [
            LogAxis(AxisPosition.Bottom, "Seconds a run"),
            LogAxis(AxisPosition.Left, "Relative error (RMS)"),
        ];
        return Plot.ToSvg(Width, height: 340, lines, axes);
    }

    private static LineSeries ErrorLine(string title, IEnumerable<EstimatorComparison> rows)
    {
        // Without a true value the spread stands in for the error.
        static double Error(EstimatorComparison row) => Math.Sqrt(row.RelativeMse ?? row.RelativeVariance);
        static bool FitsLogAxis(DataPoint point) => point.Y > 0 && double.IsFinite(point.Y);

        return new LineSeries
        {
            Title = title,
            MarkerType = MarkerType.Circle,
            ItemsSource = rows.OrderBy(row => row.Particles)
                .Select(row => new DataPoint(row.SecondsPerRun, Error(row)))
                .Where(FitsLogAxis)
                .ToList(),
        };
    }

    private static LogarithmicAxis LogAxis(AxisPosition position, string title) =>
        new()
        {
            Position = position,
            Title = title,
            StringFormat = "g2",
            MinimumPadding = Headroom,
            MaximumPadding = Headroom,
            MajorGridlineStyle = LineStyle.Solid,
        };
}
