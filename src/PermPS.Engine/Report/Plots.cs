using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Report;

/// <summary>The figures of a report, as inline SVG.</summary>
internal static class Plots
{
    private const int MostCells = 120,
        MostLabels = 60;

    private static readonly OxyColor Blue = OxyColor.Parse("#1f5fa8"),
        Orange = OxyColor.Parse("#d9822b"),
        Grid = OxyColor.Parse("#e6e6e6");

    public static string Stages(IReadOnlyList<SmcStage> stages)
    {
        var ess = new LineSeries
        {
            Title = "Effective sample size",
            Color = Blue,
            YAxisKey = "ess",
        };
        var activity = new LineSeries
        {
            Title = "Activity of a missing edge",
            Color = Orange,
            YAxisKey = "activity",
        };
        var resampled = new ScatterSeries
        {
            Title = "Resampled",
            MarkerType = MarkerType.Circle,
            MarkerSize = 2.5,
            MarkerFill = OxyColors.Black,
            YAxisKey = "ess",
        };
        ess.Points.AddRange(stages.Select(stage => new DataPoint(stage.Stage, stage.Ess)));
        activity.Points.AddRange(stages.Select(stage => new DataPoint(stage.Stage, stage.Activity)));
        resampled.Points.AddRange(
            stages.Where(stage => stage.Resampled).Select(stage => new ScatterPoint(stage.Stage, stage.Ess))
        );
        return Draw(
            760,
            320,
            [ess, activity, resampled],
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = "Stage",
                MinimumMajorStep = 1,
            },
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Title = "Effective sample size",
                Key = "ess",
                Minimum = 0,
                Maximum = 1.05 * stages[0].Particles,
                MajorGridlineStyle = LineStyle.Solid,
            },
            new LogarithmicAxis
            {
                Position = AxisPosition.Right,
                Title = "Activity",
                Key = "activity",
                StringFormat = "g2",
            }
        );
    }

    /// <summary>Without a true value the spread stands in for the error. An error of 0 has no place on a logarithmic axis.</summary>
    public static string ErrorAgainstTime(IEnumerable<EstimatorComparison> rows) =>
        Draw(
            760,
            340,
            [
                .. rows.GroupBy(row => row.Method)
                    .Select(method => new LineSeries
                    {
                        Title = method.Key.ToString(),
                        MarkerType = MarkerType.Circle,
                        ItemsSource = method
                            .OrderBy(row => row.Particles)
                            .Select(row => new DataPoint(
                                row.SecondsPerRun,
                                Math.Sqrt(row.RelativeMse ?? row.RelativeVariance)
                            ))
                            .Where(point => point.Y > 0 && double.IsFinite(point.Y))
                            .ToList(),
                    }),
            ],
            new LogarithmicAxis
            {
                Position = AxisPosition.Bottom,
                Title = "Seconds a run",
                StringFormat = "g2",
                MinimumPadding = 0.05,
                MaximumPadding = 0.05,
                MajorGridlineStyle = LineStyle.Solid,
            },
            new LogarithmicAxis
            {
                Position = AxisPosition.Left,
                Title = "Relative error (RMS)",
                StringFormat = "g2",
                MinimumPadding = 0.05,
                MaximumPadding = 0.05,
                MajorGridlineStyle = LineStyle.Solid,
            }
        );

    /// <summary>The entries with rows and columns sorted by block. A large matrix is drawn in coarser cells.</summary>
    public static string Blocks(Matrix matrix, Decomposition reduced)
    {
        (int[] rows, int[] columns) = (
            Order(block => reduced.IsTransposed ? block.Columns : block.Rows, matrix.RowCount),
            Order(block => reduced.IsTransposed ? block.Rows : block.Columns, matrix.ColumnCount)
        );
        (int[] rowPlace, int[] columnPlace) = (Places(rows), Places(columns));
        HashSet<int> used = [.. reduced.Blocks.SelectMany(reduced.Entries)];
        (int height, int width) = ((rows.Length - 1) / MostCells + 1, (columns.Length - 1) / MostCells + 1);
        var cells = Enumerable
            .Range(0, rows.Length)
            .SelectMany(i =>
                Enumerable
                    .Range(matrix.Pattern.Start[i], matrix.Pattern[i].Length)
                    .Select(k =>
                        (
                            Y: rowPlace[i] / height * height,
                            X: columnPlace[matrix.Pattern.Column[k]] / width * width,
                            Used: used.Contains(k)
                        )
                    )
            )
            .Distinct()
            .ToLookup(cell => cell.Used);

        RectangleBarSeries Entries(bool isUsed)
        {
            var series = new RectangleBarSeries
            {
                Title = isUsed ? "Used" : "Never used",
                FillColor = isUsed ? Blue : Orange,
                StrokeThickness = 0,
                LabelFormatString = null,
            };
            cells[isUsed]
                .ToList()
                .ForEach(cell =>
                    series.Items.Add(
                        new RectangleBarItem(cell.X - 0.4, cell.Y - 0.4, cell.X + width - 0.6, cell.Y + height - 0.6)
                    )
                );
            return series;
        }

        (double x, double y) = (-0.5, -0.5);
        var frames = new List<Annotation>();
        foreach (Block block in reduced.Blocks)
        {
            (int down, int across) = reduced.IsTransposed
                ? (block.Size, block.Rows.Length)
                : (block.Rows.Length, block.Size);
            var frame = new RectangleAnnotation
            {
                MinimumX = x,
                MaximumX = x += across,
                MinimumY = y,
                MaximumY = y += down,
                Fill = OxyColors.Transparent,
                Stroke = OxyColors.Black,
                StrokeThickness = 1,
                Layer = AnnotationLayer.AboveSeries,
            };
            frames.AddRange(down >= height ? [frame] : []);
        }

        return Map(
            [Entries(false), Entries(true)],
            Array.ConvertAll(rows, matrix.RowLabel),
            Array.ConvertAll(columns, matrix.ColumnLabel),
            26,
            frames
        );

        int[] Order(Func<Block, int[]> lines, int count) =>
            [.. reduced.Blocks.SelectMany(lines).Union(Enumerable.Range(0, count))];
    }

    /// <summary>A large matrix is drawn in coarser cells, each with its largest probability.</summary>
    public static string HeatMap(IReadOnlyList<MatchingProbability> pairs)
    {
        Matrix matrix = pairs[0].Matrix;
        int[] rows = [.. pairs.Select(pair => pair.RowIndex).Distinct().Order()],
            columns = [.. pairs.Select(pair => pair.ColumnIndex).Distinct().Order()];
        (int height, int width) = ((rows.Length - 1) / MostCells + 1, (columns.Length - 1) / MostCells + 1);
        var cells = pairs
            .GroupBy(pair =>
                (
                    Y: Array.BinarySearch(rows, pair.RowIndex) / height * height,
                    X: Array.BinarySearch(columns, pair.ColumnIndex) / width * width
                )
            )
            .Select(cell => (cell.Key.X, cell.Key.Y, Value: cell.Max(pair => pair.Probability)))
            .ToList();
        double top = Math.Max(1e-9, cells.Max(cell => cell.Value));
        var series = new RectangleSeries
        {
            ItemsSource = cells.ConvertAll(cell => new RectangleItem(
                cell.X - 0.5,
                cell.X + width - 0.5,
                cell.Y - 0.5,
                cell.Y + height - 0.5,
                cell.Value
            )),
        };
        IEnumerable<Annotation> numbers = cells
            .Where(_ => columns.Length <= 16 && rows.Length <= 16)
            .Select(cell => new TextAnnotation
            {
                Text = cell.Value.ToString("0.00", CultureInfo.InvariantCulture),
                TextPosition = new DataPoint(cell.X, cell.Y),
                TextVerticalAlignment = VerticalAlignment.Middle,
                TextColor = cell.Value > 0.55 * top ? OxyColors.White : OxyColors.Black,
                StrokeThickness = 0,
            });
        return Map(
            [series],
            Array.ConvertAll(rows, matrix.RowLabel),
            Array.ConvertAll(columns, matrix.ColumnLabel),
            46,
            numbers,
            new LinearColorAxis
            {
                Position = AxisPosition.Right,
                Minimum = 0,
                Maximum = top,
                Palette = OxyPalette.Interpolate(50, OxyColor.Parse("#e3edf8"), OxyColor.Parse("#0b3d78")),
            }
        );
    }

    private static int[] Places(int[] order) => [.. Enumerable.Range(0, order.Length).OrderBy(place => order[place])];

    private static string Map(
        Series[] series,
        object[] rows,
        object[] columns,
        int cell,
        IEnumerable<Annotation> notes,
        params Axis[] more
    )
    {
        // The library reads ^{ and _{ as markup, so a space of no width parts them.
        static string Text(object label) =>
            Wording.Shorten(label, 24).Replace("{", "\u200B{", StringComparison.Ordinal);
        static int Room(object[] labels) => 24 + 7 * labels.Take(MostLabels).Max(label => Text(label).Length);
        static LinearAxis Axis(object[] labels, AxisPosition position) =>
            new()
            {
                Position = position,
                Minimum = -0.5,
                Maximum = labels.Length - 0.5,
                MajorStep = (labels.Length - 1) / MostLabels + 1,
                MinorTickSize = 0,
                TickStyle = TickStyle.None,
                StartPosition = position == AxisPosition.Left ? 1 : 0,
                EndPosition = position == AxisPosition.Left ? 0 : 1,
                Angle = position == AxisPosition.Left ? 0 : -90,
                LabelFormatter = value =>
                    labels.ElementAtOrDefault((int)Math.Round(value)) is { } label ? Text(label) : "",
            };

        return Draw(
            Math.Clamp(cell * columns.Length, 200, 720) + Room(rows) + 70,
            Math.Clamp(cell * 2 / 3 * rows.Length + 40, 120, 720) + Room(columns) + 30,
            series,
            notes,
            [Axis(columns, AxisPosition.Top), Axis(rows, AxisPosition.Left), .. more]
        );
    }

    private static string Draw(int width, int height, Series[] series, params Axis[] axes) =>
        Draw(width, height, series, [], axes);

    private static string Draw(int width, int height, Series[] series, IEnumerable<Annotation> notes, Axis[] axes)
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
        notes.ToList().ForEach(model.Annotations.Add);
        foreach (Axis axis in axes)
        {
            (axis.MajorGridlineColor, axis.AxisTitleDistance) = (Grid, 12);
            model.Axes.Add(axis);
        }

        // The library would paint its own failure into the figure.
        string svg = SvgExporter.ExportToString(model, width, height, isDocument: false);
        return model.GetLastPlotException() is { } error
            ? throw new InvalidOperationException("A figure could not be drawn.", error)
            : svg[svg.IndexOf("<svg", StringComparison.Ordinal)..];
    }
}
