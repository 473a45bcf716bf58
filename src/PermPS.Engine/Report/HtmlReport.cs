using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using PermPS.Formats;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Report;

/// <summary>One HTML page that needs no network and runs no script. Every text from a matrix or a user is encoded.</summary>
internal sealed partial class HtmlReport
{
    private const int MostFigures = 12,
        MostRows = 2000;

    private const string Style = """
        body { font: 15px/1.45 Arial, Helvetica, sans-serif; color: #1c1c1c; background: #fff; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
        h2 { margin-top: 2rem; border-bottom: 1px solid #ddd; font-size: 1.15rem }
        svg text { font-family: inherit }
        table { border-collapse: collapse } th, td { padding: .25rem .7rem; text-align: left; border-bottom: 1px solid #eee; overflow-wrap: anywhere }
        .warning { color: #9a3b00 } figure { margin: 1rem 0; overflow-x: auto } figcaption, summary { color: #555 }
        """;

    private readonly StringBuilder html = new();
    private int figures;

    public static bool CanShow(object? item) =>
        item is PermanentResult or SmcRun or EstimatorComparison or MatchingProbability or Matrix;

    public static string Of(string title, IReadOnlyList<object> items)
    {
        var report = new HtmlReport();
        PermanentResult[] results =
        [
            .. items.Select(item => (item as SmcRun)?.Result ?? item).OfType<PermanentResult>(),
        ];
        report.Results(results);
        foreach (
            IGrouping<Matrix, MatchingProbability> pairs in items
                .OfType<MatchingProbability>()
                .GroupBy(pair => pair.Matrix)
        )
        {
            report.Probabilities([.. pairs]);
        }

        foreach (SmcRun run in items.OfType<SmcRun>().Where(run => run.Stages.Count > 0))
        {
            report.Heading($"Stages of {run.Result.Method}", run.Result.Name);
            report.Figure(
                () => Plots.Stages(run.Stages.GroupBy(stage => stage.Block).MaxBy(block => block.Count())!.ToList()),
                "A run resamples when the effective sample size falls below its threshold."
            );
        }

        foreach (
            IGrouping<string?, EstimatorComparison> rows in items.OfType<EstimatorComparison>().GroupBy(row => row.Name)
        )
        {
            report.Heading("Error against time", rows.Key);
            report.Figure(
                () => Plots.ErrorAgainstTime(rows),
                "Lower and further left is better. Each point is one number of particles."
            );
            report.Table(
                ["Method", "Particles", "Mean", "Relative bias", "Relative variance", "Coverage", "Seconds a run"],
                rows.Select(row =>
                    new[]
                    {
                        row.Method,
                        row.Particles,
                        row.Mean,
                        row.RelativeBias,
                        row.RelativeVariance,
                        row.Coverage,
                        row.SecondsPerRun,
                    }
                )
            );
        }

        foreach (
            Matrix matrix in items
                .OfType<Matrix>()
                .Concat(results.Select(result => result.Matrix))
                .Distinct()
                .Where(matrix => matrix.NonZeroCount > 0)
                .Take(MostFigures)
        )
        {
            var reduced = new Decomposition(matrix);
            report.Heading("Block structure", matrix.Name);
            report.Figure(
                () => Plots.Blocks(matrix, reduced),
                $"Rows and columns are sorted into {reduced.Blocks.Count} independent block(s). {new MatchingDetail(matrix, reduced).Reason}"
            );
        }

        return $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>{Encode(title)}</title><style>{Style}</style></head>
            <body><h1>{Encode(title)}</h1>
            {report.html}</body></html>

            """;
    }

    private static string Encode(object? value) =>
        WebUtility.HtmlEncode(
            value is double or WideNumber or WideComplex or System.Numerics.Complex
                ? ((IFormattable)value).ToString("g4", CultureInfo.InvariantCulture)
                : Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""
        );

    private void Results(PermanentResult[] results)
    {
        if (results.Length == 0)
        {
            return;
        }

        Heading("Results", null);
        Table(
            ["Matrix", "Permanent", "Error", "Method", "Time", "Seed"],
            results.Select(result =>
                new object?[]
                {
                    result.Name ?? result.Matrix.ToString(),
                    Wording.Value(result.Answer, result.RelativeError),
                    result.IsExact && result.IsReliable
                        ? "exact"
                        : $"{result.Spread} at {Wording.Confidence(result.Confidence)}{(result.IsReliable ? "" : ", not reliable")}",
                    result.Method,
                    Wording.Duration(result.Elapsed.TotalSeconds),
                    result.IsExact ? null : result.Seed,
                }
            )
        );
        foreach (
            string warning in results.SelectMany(result =>
                result.Warnings.Select(text => result.Name is null ? text : $"{result.Name}: {text}")
            )
        )
        {
            html.AppendLine(CultureInfo.InvariantCulture, $"<p class=\"warning\">{Encode(warning)}</p>");
        }
    }

    private void Probabilities(MatchingProbability[] pairs)
    {
        string quality = Array.TrueForAll(pairs, pair => pair.IsExact)
            ? "Exact."
            : $"Estimated, with standard errors up to {Encode(pairs.Max(pair => pair.StandardError))}.{(Array.TrueForAll(pairs, pair => pair.IsReliable) ? "" : " Not reliable.")}";
        Heading("Who gets what", pairs[0].Name);
        Figure(
            () => Plots.HeatMap(pairs),
            $"The share of assignments that use each pair. White pairs are not allowed. {quality}"
        );
        html.AppendLine("<details><summary>The numbers</summary>");
        Table(
            ["Row", "Column", "Probability", "Standard error"],
            pairs.Select(pair => new[] { pair.Row, pair.Column, pair.Probability, pair.StandardError })
        );
        html.AppendLine("</details>");
    }

    private void Heading(string topic, string? name) =>
        html.AppendLine(CultureInfo.InvariantCulture, $"<h2>{Encode(name is null ? topic : $"{topic}: {name}")}</h2>");

    /// <summary>Each plot numbers its clipping paths from 1, but on one page their names must differ.</summary>
    private void Figure(Func<string> plot, string caption) =>
        html.AppendLine(
            ++figures > 4 * MostFigures
                ? "<p>This figure is left out, as the report has many.</p>"
                : $"<figure>{ClipName().Replace(plot(), $"figure{figures}clip")}<figcaption>{Encode(caption)}</figcaption></figure>"
        );

    [GeneratedRegex("""(?<=<clipPath id="|<g clip-path="url\(#)clipPath""")]
    private static partial Regex ClipName();

    private void Table(string[] headers, IEnumerable<object?[]> rows)
    {
        static string Row(string tag, IEnumerable<object?> cells) =>
            $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Encode(cell)}</{tag}>"))}</tr>";

        string[] lines = [.. rows.Take(MostRows + 1).Select(row => Row("td", row))];
        html.AppendJoin(
            '\n',
            [
                "<table>",
                Row("th", headers),
                .. lines.Take(MostRows),
                "</table>",
                lines.Length > MostRows ? $"<p>Only the first {MostRows} rows are shown.</p>" : "",
            ]
        );
    }
}
