using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Questions;
using PermPS.Reduce;

namespace PermPS.Report;

/// <summary>What a report says about each kind of object, and in which order.</summary>
internal static class HtmlReport
{
    /// <summary>Every result brings its matrix, so a long list of results would otherwise be mostly these.</summary>
    private const int MostBlockFigures = 12;

    /// <summary>Nobody reads more assignments than this one by one.</summary>
    private const int MostAssignments = 24;

    public static bool CanShow(object? item) =>
        item
            is PermanentResult
                or SmcRun
                or EstimatorComparison
                or MatchingProbability
                or DrawnPair
                or RankedPair
                or RepairedPair
                or Matrix;

    public static string Of(string title, IReadOnlyList<object> items)
    {
        var page = new HtmlPage(title);
        PermanentResult[] results =
        [
            .. items.Select(item => (item as SmcRun)?.Result ?? item).OfType<PermanentResult>(),
        ];
        if (results.Length > 0)
        {
            AddResults(page, results);
        }

        AddAssignments(page, items);
        foreach (var pairs in items.OfType<MatchingProbability>().Pulsing().GroupBy(pair => pair.Matrix))
        {
            AddProbabilities(page, [.. pairs]);
        }

        foreach (SmcRun run in items.OfType<SmcRun>().Where(run => run.Stages.Count > 0))
        {
            AddStages(page, run);
        }

        foreach (var rows in items.OfType<EstimatorComparison>().GroupBy(row => row.Name))
        {
            AddComparison(page, rows.Key, [.. rows]);
        }

        IEnumerable<Matrix> matrices = items.OfType<Matrix>().Concat(results.Select(result => result.Matrix));
        foreach (Matrix matrix in matrices.Distinct().Where(matrix => matrix.NonZeroCount > 0).Take(MostBlockFigures))
        {
            AddBlocks(page, matrix);
        }

        return page.ToString();
    }

    private static void AddResults(HtmlPage page, PermanentResult[] results)
    {
        page.Heading("Results", null);
        page.Table(["Matrix", "Permanent", "Error", "Method", "Time", "Seed"], results.Select(ResultRow));
        foreach (PermanentResult result in results)
        {
            foreach (string warning in result.Warnings)
            {
                page.Warning(Wording.About(result.Name, warning));
            }
        }
    }

    private static object?[] ResultRow(PermanentResult result) =>
        [
            result.Name ?? result.Matrix.ToString(),
            Wording.Value(result.Answer, result.RelativeError),
            ErrorText(result),
            result.Method,
            Wording.Duration(result.Elapsed.TotalSeconds),
            result.IsExact ? null : result.Seed,
        ];

    private static string ErrorText(PermanentResult result)
    {
        string error = result.ErrorText == "" ? "exact" : result.ErrorText;
        return result.IsReliable ? error : $"{error}, not reliable";
    }

    private static void AddAssignments(HtmlPage page, IReadOnlyList<object> items)
    {
        // The same matrix and title mean the same assignment, even from two calls.
        IEnumerable<MatrixPair> all = items
            .OfType<MatrixPair>()
            .Where(pair => pair is DrawnPair or RankedPair or RepairedPair);
        var assignments = all.Pulsing().GroupBy(pair => (pair.Matrix, Title(pair))).ToList();
        foreach (var assignment in assignments.Take(MostAssignments))
        {
            MatrixPair[] pairs = [.. assignment.Pulsing().DistinctBy(pair => (pair.RowIndex, pair.ColumnIndex))];
            page.Heading(Title(pairs[0]), pairs[0].Matrix.Name);
            AddLimits(page, pairs[0].Matrix);
            AssignmentView.Add(page, pairs);
        }

        if (assignments.Count > MostAssignments)
        {
            page.Paragraph($"Only the first {MostAssignments} of {assignments.Count} assignments are shown.");
        }
    }

    private static string Title(MatrixPair pair) =>
        pair switch
        {
            DrawnPair { IsExact: true } drawn => $"Draw {drawn.Draw} of seed {drawn.Seed}",
            DrawnPair drawn => $"Draw {drawn.Draw} of seed {drawn.Seed}, not exactly fair",
            RankedPair { Cost: { } cost } ranked => FormattableString.Invariant($"Rank {ranked.Rank}, cost {cost:g12}"),
            RankedPair ranked => FormattableString.Invariant($"Rank {ranked.Rank}, log weight {ranked.LogWeight:g12}"),
            _ => "Repaired assignment",
        };

    private static void AddLimits(HtmlPage page, Matrix matrix)
    {
        if (!matrix.Limits.IsEmpty)
        {
            page.List(LimitsText.Describe(matrix));
        }
    }

    private static void AddProbabilities(HtmlPage page, MatchingProbability[] pairs)
    {
        page.Heading("Who gets what", pairs[0].Name);
        AddLimits(page, pairs[0].Matrix);
        page.Figure(
            () => HeatMap.Draw(pairs),
            $"The share of assignments that use each pair. White pairs are not allowed. {QualityText(pairs)}"
        );
        page.FoldedTable(
            "The numbers",
            ["Row", "Column", "Probability", "Standard error"],
            pairs.Select(pair => new[] { pair.Row, pair.Column, pair.Probability, pair.StandardError })
        );
    }

    private static string QualityText(MatchingProbability[] pairs)
    {
        if (Array.TrueForAll(pairs, pair => pair.IsExact))
        {
            return "Exact.";
        }

        string largestError = HtmlPage.Text(pairs.Max(pair => pair.StandardError));
        string doubt = Array.TrueForAll(pairs, pair => pair.IsReliable) ? "" : " Not reliable.";
        return $"Estimated, with standard errors up to {largestError}.{doubt}";
    }

    private static void AddStages(HtmlPage page, SmcRun run)
    {
        List<SmcStage> longestBlock = [.. run.Stages.GroupBy(stage => stage.Block).MaxBy(block => block.Count())!];
        page.Heading($"Stages of {run.Result.Method}", run.Result.Name);
        page.Figure(
            () => LinePlots.Stages(longestBlock),
            "A run resamples when the effective sample size falls below its threshold."
        );
    }

    private static void AddComparison(HtmlPage page, string? name, EstimatorComparison[] rows)
    {
        page.Heading("Error against time", name);
        page.Figure(
            () => LinePlots.ErrorAgainstTime(rows),
            "Lower and further left is better. Each point is one number of particles."
        );
        page.Table(
            ["Method", "Particles", "Mean", "Relative bias", "Relative variance", "Coverage", "Seconds a run"],
            rows.Select(ComparisonRow)
        );
    }

    private static object?[] ComparisonRow(EstimatorComparison row) =>
        [row.Method, row.Particles, row.Mean, row.RelativeBias, row.RelativeVariance, row.Coverage, row.SecondsPerRun];

    private static void AddBlocks(HtmlPage page, Matrix matrix)
    {
        page.Heading("Block structure", matrix.Name);
        AddLimits(page, matrix);
        try
        {
            var reduced = new Decomposition(matrix);
            MatchingDetail detail = Feasibility.Explain(matrix, reduced);
            page.Figure(
                () => BlockMap.Draw(matrix, reduced),
                $"Rows and columns are sorted into {reduced.Blocks.Count} independent block(s). {detail.Reason}"
            );
        }
        catch (RefusalException undecided) when (matrix.Limits.HasRules)
        {
            // Rules may be too large or too tight to tell whether they can be met. The rest of the report still holds.
            page.Warning(undecided.Message);
        }
    }
}
