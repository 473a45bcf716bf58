using PermPS.Bounds;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Combine;

/// <summary>What the finished units of a job add up to.</summary>
internal sealed class Tally
{
    private const int MostGrowth = 8,
        MostUnsettledGrowth = 64;

    private readonly Job job;

    public Tally(Job job)
    {
        this.job = job;
        Blocks = new BlockResult[job.Plans.Count];
        for (int b = 0; b < Blocks.Length; b++)
        {
            List<double[]> outcomes = job.Outcomes(b);
            Blocks[b] = new BlockResult(job.Problem.Blocks[b], job.Plans[b], outcomes.Count, Combine(b, outcomes));
        }

        Answer product = job.Problem.Reduced.HasMatching
            ? Answer.Product(Array.ConvertAll(Blocks, block => block.Answer))
            : Answer.Of(0);
        Answer =
            product.Doubt is null && product.Integer is null && !job.Problem.Matrix.IsNonNegative
                ? product with
                {
                    Doubt = Drowned(product),
                }
                : product;
    }

    public BlockResult[] Blocks { get; }

    public Answer Answer { get; }

    /// <summary>Asks for more units where the estimate is short of the target. That depends on the outcomes alone, so a seed repeats it.</summary>
    /// <returns>False when there is nothing more to do.</returns>
    public bool Extend()
    {
        PermanentOptions options = job.Problem.Options;
        if (options.Target is not { } target || Answer.IsExact)
        {
            return false;
        }

        double shortfall = Interval.Around(Answer, options.Confidence, complex: false).RelativeError(Answer) / target;
        bool more = false;
        for (int b = 0; b < Blocks.Length; b++)
        {
            if (
                job.Plans[b] is { IsSample: true, Method: not PermanentMethod.Gurvits } plan
                && job.Wanted[b] < UnitSize.MostUnits
            )
            {
                Answer own = Blocks[b].Answer;
                double growth =
                    own.NeedsMore && job.Wanted[b] < MostUnsettledGrowth * plan.Recipe.Units ? 2
                    : shortfall > 1
                    && Math.Sqrt(own.Variance) * own.Value > own.Radius / 4
                    && own.Variance > Answer.Variance / (16 * Blocks.Length)
                        ? Math.Clamp(1.2 * shortfall * shortfall, 1.25, MostGrowth)
                    : 1;
                int wanted = (int)Math.Min(Math.Ceiling(growth * job.Wanted[b]), UnitSize.MostUnits);
                bool affordable =
                    options.Force
                    || options.Limit is not null
                    || wanted * plan.UnitSeconds < 2 * RefusalException.LongestSeconds;
                (more, job.Wanted[b]) = affordable ? (more || growth > 1, wanted) : (more, job.Wanted[b]);
            }
        }

        return more;
    }

    private static string? Drowned(Answer answer) =>
        answer.IsExact
            ? answer.Radius > answer.Magnitude * 1e-3
                ? "the terms cancel so far that rounding has eaten the digits. Only the interval holds"
                : null
            : answer.Radius >= answer.Magnitude
                ? "the additive error of Gurvits is larger than the estimate. Only the interval holds"
                : null;

    private Answer Combine(int b, List<double[]> outcomes)
    {
        Block block = job.Problem.Blocks[b];
        if (job.Plans[b] is { } plan && (outcomes.Count == job.Wanted[b] || (plan.IsSample && outcomes.Count >= 2)))
        {
            // Moving an estimate into the bounds brings it nearer to the truth, but biases it. A method that was asked for by name stays unbiased.
            Answer answer = plan.Combine(outcomes);
            return answer.Bounds is { } bounds && (job.Problem.Options.Chooses || answer.Doubt is not null)
                ? answer with
                {
                    Value = bounds.Clamp(answer.Value),
                }
                : answer;
        }

        PermanentOptions options = job.Problem.Options;
        string advice = options.IsResumable ? "Run the same command again to go on" : "Raise -TimeLimit";
        return block.Matrix.IsNonNegative && options.Method != PermanentMethod.Exact
            ? Answer.Within(
                BlockBounds.Of(block).Interval,
                $"time ran out before there was an estimate, so this is only the middle of the proven bounds. {advice}"
            )
            : throw new RefusalException(
                $"Time ran out after {outcomes.Count} of {Math.Max(1, job.Wanted[b])} work units, and part of a sum is no answer. {advice}."
            );
    }
}
