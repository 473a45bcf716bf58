using PermPS.Bounds;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Rejection;

/// <summary>
/// Each work unit counts the accepted among a fixed number of trials. Their share times the bound is the estimate.
/// </summary>
internal sealed class RejectionPlan : BlockPlan
{
    /// <summary>
    /// Each entry takes part in a few roundings of a trial's chances and of the bound, and in one pick among 2^53
    /// random numbers. This is the most that they move the rate, with room to spare.
    /// </summary>
    private const double RoundingPerEntry = 32 * Answer.Epsilon;

    private const string AdviceIfNoneAccepted = "Raise -Particles or -TimeLimit, or leave out -Method";

    private readonly BlockTask<PlainBlock> task;
    private readonly NestedBound bound;

    public RejectionPlan(BlockTask<PlainBlock> task, Recipe recipe, NestedBound bound)
        : base(task.Block, recipe)
    {
        this.task = task;
        this.bound = bound;
        Method = PermanentMethod.Rejection;
        Kernel = "scalar";
    }

    public override bool IsSample => true;

    public override bool CanGrow => true;

    /// <summary>A block's part of a relative error. Proven intervals multiply, so their logarithms add.</summary>
    public static double ShareOfError(BlockTask<PlainBlock> task, double error) =>
        task.ShareOfRisk * Elementary.Log(1 + error);

    public override double[] Run(int unit, IWorkContext context)
    {
        var trials = new Trials(bound, task.Key.Branch(unit).Open(), context);
        long count = Recipe.ParticlesOf(unit);
        long accepted = 0;
        for (long trial = 0; trial < count; trial++)
        {
            accepted += trials.Try() ? 1 : 0;
        }

        return [unit, count, accepted];
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        // Accepted trials take longest, so which units finish in time depends on what they find. Only those before
        // the first gap are a sample that was fixed beforehand.
        Count[] counts = [.. outcomes.Select(outcome => new Count(outcome[0], outcome[1], outcome[2]))];
        int unbroken = counts.TakeWhile((count, place) => count.Unit == place).Count();
        var look = Look.Latest(unbroken, Recipe.Units);
        double trials = counts.Take(look.Units).Sum(count => count.Trials);
        double accepted = counts.Take(look.Units).Sum(count => count.Accepted);

        Interval interval = IntervalOf(accepted, trials, look.ShareOfRisk * task.Risk);
        if (accepted == 0)
        {
            return Fallback.For(Block, "no trial was accepted", AdviceIfNoneAccepted, interval);
        }

        // A radius that covers all leaves the bounds as the interval, also in a product of blocks.
        WideNumber value = bound.Value * (accepted / trials);
        double error = (double)((WideNumber.Max(interval.Upper, value) - Lower(interval, value)) / value) / 2;
        return new Answer(value)
        {
            IsExact = false,
            Radius = WideNumber.Max(interval.Upper, value),
            Bounds = interval,
            NeedsMore = task.Options.Target is { } target && error > ShareOfError(task, target),
        };
    }

    private static WideNumber Lower(Interval interval, WideNumber value) =>
        value < interval.Lower ? value : interval.Lower;

    private Interval IntervalOf(double accepted, double trials, double risk)
    {
        (double lower, double upper) = RateInterval.Of(accepted, trials, risk);
        double rounding = RoundingPerEntry * Block.Matrix.NonZeroCount;
        Interval sure = BlockBounds.Of(Block).Interval;
        return new Interval(sure.Clamp(bound.Value * (lower - rounding)), sure.Clamp(bound.Value * (upper + rounding)));
    }

    private readonly record struct Count(double Unit, double Trials, double Accepted);
}
