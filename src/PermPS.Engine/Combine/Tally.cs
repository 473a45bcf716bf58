using PermPS.Bounds;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Combine;

/// <summary>What the finished units of a job add up to.</summary>
internal sealed class Tally
{
    /// <summary>A spread, and so an error, takes at least two units.</summary>
    private const int FewestSampleUnits = 2;

    private readonly bool isHurried;

    /// <param name="isHurried">True when there is no time to work out the bounds of unfinished blocks.</param>
    public Tally(Job job, bool isHurried = false)
    {
        this.isHurried = isHurried;
        Job = job;
        Blocks = new BlockResult[job.Plans.Count];
        for (int b = 0; b < Blocks.Length; b++)
        {
            Pulse.Count(1 + job.Wanted[b]);
            Blocks[b] = ResultOfBlock(b);
        }

        bool hasEmptyBlock =
            job.Problem.Matrix.IsNonNegative
            && Array.Exists(Blocks, block => block.Answer is { IsExact: true, Value.IsZero: true });
        Answer product =
            job.Problem.Reduced.HasMatching && !hasEmptyBlock
                ? AnswerProduct.Of(Array.ConvertAll(Blocks, block => block.Answer))
                : Answer.Of(0);
        bool mayCancel = product is { Doubt: null, Integer: null } && !job.Problem.Matrix.IsNonNegative;
        Answer = mayCancel ? Cancelling.Judge(product, job.Problem.Blocks, Blocks) : product;
    }

    public Job Job { get; }

    public BlockResult[] Blocks { get; }

    public Answer Answer { get; }

    private BlockResult ResultOfBlock(int b)
    {
        Block block = Job.Problem.Blocks[b];
        BlockPlan? plan = Job.Plans[b];
        List<double[]> outcomes = Job.Outcomes(b);
        bool hasEnough =
            outcomes.Count == Job.Wanted[b] || (plan is { IsSample: true } && outcomes.Count >= FewestSampleUnits);
        return new BlockResult(plan is not null && hasEnough ? Combine(plan, outcomes) : Unfinished(b, outcomes.Count))
        {
            RowCount = block.Rows.Length,
            ColumnCount = block.Columns.Length,
            Method = plan?.Method ?? PermanentMethod.Auto,
            Kernel = plan?.Kernel ?? "none",
            Particles = plan?.ParticlesIn(outcomes.Count) ?? 0,
        };
    }

    /// <summary>
    /// Moving an estimate into the bounds brings it nearer to the truth, but biases it.
    /// With -Method or -Particles it stays unbiased, unless it is in doubt anyway.
    /// </summary>
    private Answer Combine(BlockPlan plan, List<double[]> outcomes)
    {
        Answer answer = plan.Combine(outcomes);
        bool mayMove = Job.Problem.Options.LeavesAllToAuto || answer.Doubt is not null;
        return mayMove && answer.Bounds is { } bounds ? answer with { Value = bounds.Clamp(answer.Value) } : answer;
    }

    private Answer Unfinished(int b, int finished)
    {
        Block block = Job.Problem.Blocks[b];
        PermanentOptions options = Job.Problem.Options;
        string advice = options.IsResumable ? "Run the same command again to go on" : "Raise -TimeLimit";
        if (!block.Matrix.IsNonNegative || options.Method == PermanentMethod.Exact)
        {
            string progress = $"{finished} of {Math.Max(1, Job.Wanted[b])} work units";
            throw new RefusalException($"Time ran out after {progress}, and part of a sum is no answer. {advice}.");
        }

        const string Cause = "time ran out before there was an estimate";
        return isHurried ? Fallback.AtOnce(block, Cause, advice) : Fallback.For(block, Cause, advice);
    }
}
