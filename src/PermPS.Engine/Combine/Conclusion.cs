using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Results;
using PermPS.Work;

namespace PermPS.Combine;

/// <summary>Turns the last tally of a run into the result that a script gets.</summary>
internal static class Conclusion
{
    public static PermanentResult Of(Tally tally, bool timedOut, TimeSpan elapsed)
    {
        Problem problem = tally.Job.Problem;
        Interval interval = ErrorBar.Around(tally.Answer, problem.Options.Confidence, problem.Matrix.IsComplex);
        var result = new PermanentResult(problem.Matrix, tally.Answer, interval, Leader(tally.Blocks))
        {
            Confidence = problem.Options.Confidence,
            RelativeError = ErrorBar.RelativeError(interval, tally.Answer),
            TimedOut = timedOut,
            Seed = problem.Options.Seed,
            Elapsed = elapsed,
            Blocks = new ShownList<BlockResult>(tally.Blocks),
        };
        result.Warnings = new ShownList<string>(Warnings(result, problem));
        return result;
    }

    /// <summary>The count of a matrix that is proven to have no assignment.</summary>
    public static PermanentResult OfNone(Matrix matrix, PermanentOptions options, string reason, TimeSpan elapsed) =>
        new(matrix, Answer.Of(0), new Interval(0, 0), leader: null)
        {
            Confidence = options.Confidence,
            Seed = options.Seed,
            Elapsed = elapsed,
            Warnings = new ShownList<string>([reason]),
        };

    /// <summary>The largest estimated block, or the largest of all if every one is exact.</summary>
    private static BlockResult? Leader(BlockResult[] blocks)
    {
        BlockResult? leader = blocks.FirstOrDefault();
        foreach (BlockResult block in blocks)
        {
            bool leads = block.IsExact == leader!.IsExact ? block.ColumnCount > leader.ColumnCount : leader.IsExact;
            leader = leads ? block : leader;
        }

        return leader;
    }

    private static List<string> Warnings(PermanentResult result, Problem problem)
    {
        List<string> warnings = [];
        if (result.Answer.Doubt is { } doubt)
        {
            warnings.Add($"The result is not reliable: {doubt}.");
        }
        else if (result.IsRoundedZero)
        {
            warnings.Add($"The terms cancel, so the permanent is 0 {result.ErrorText}.");
        }

        bool isGoodEnough = result.IsReliable && result.RelativeError <= problem.Target;
        if (result.TimedOut && !isGoodEnough)
        {
            string reached = result.Spread.StartsWith('±') ? $"at {result.Spread}" : result.Spread;
            string advice = problem.Options.IsResumable
                ? "Run the same command again to go on"
                : "Raise -TimeLimit for a smaller error";
            warnings.Add($"Time ran out with the result {reached}. {advice}.");
        }
        else if (result is { IsExact: false, IsReliable: true } && result.RelativeError > problem.Target)
        {
            string reached = result.Spread.StartsWith('±') ? result.Spread : $"a result {result.Spread}";
            string wanted = Wording.Percent(problem.Target.Value);
            warnings.Add($"{result.Method} reached {reached}, and cannot get to {wanted} on this matrix.");
        }

        return warnings;
    }
}
