using MathNet.Numerics.Statistics;
using PermPS.Methods.Shared.Sampling;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>
/// Guided sampling of a block with quotas. One particle is a small swarm of paths that is resampled as it goes, so
/// that the variance adds up over the lines where that of a single path would multiply.
/// </summary>
internal sealed class QuotaEstimator : Estimator
{
    private const int Narrowest = 8;
    private const int Widening = 4;
    private const int Widest = 2048;

    /// <summary>A trial is so many swarms: enough to tell a good order from a bad one.</summary>
    private const int TrialSwarms = 24;

    /// <summary>
    /// A swarm is widened until the variance of its logarithm is under this, where it is near normal.
    /// </summary>
    private const double GoodVariance = 0.3;

    /// <summary>No trial is started that is forecast to take longer.</summary>
    private const double LongestTrialSeconds = 0.5;

    /// <summary>A generous count of the roundings that each entry adds to a weight.</summary>
    private const double RoundingsPerEntry = 16;

    private readonly int entryCount;
    private readonly Twist twist;
    private readonly int width = Narrowest;

    /// <summary>
    /// Short trials pick the side that chooses, its order, and the width. They stay out of the estimate.
    /// </summary>
    public QuotaEstimator(BlockTask task, IWorkContext context)
    {
        entryCount = task.Block.Matrix.NonZeroCount;
        StreamKey trials = task.Key.Branch(-1);
        IEnumerable<Twist> candidates = Candidates(QuotaBeliefs.Of(task.Block));
        twist = candidates.MinBy(each => each.PathSeconds * (TrialVariance(each, Narrowest, trials, context) ?? 1))!;
        while (width < Widest && TrialVariance(twist, width, trials.Branch(width), context) > GoodVariance)
        {
            width *= Widening;
        }
    }

    public override string Kernel => $"guided with limits, {width} paths";

    public override double Rounding => RoundingsPerEntry * (entryCount + twist.Turns.Length) * Answer.Epsilon;

    public override double Paths => width;

    public override double ParticleSeconds => width * twist.PathSeconds;

    public override Sample Draw(
        long particles,
        StreamKey key,
        IWorkContext context,
        Action<WideNumber, IMatchingLaw>? found = null
    )
    {
        RandomStream random = key.Open();
        Sample sample = default;
        for (long particle = 0; particle < particles; particle++)
        {
            sample += Sample.Of(RunSwarm(twist, width, random, found, context), ParticleSeconds);
        }

        return sample;
    }

    /// <summary>
    /// Either side may choose: as the lines stand, which suits bands, or those with least leeway first.
    /// </summary>
    private static IEnumerable<Twist> Candidates(QuotaBeliefs beliefs)
    {
        foreach (
            (Side visited, Side partners) in new[] { (beliefs.Rows, beliefs.Columns), (beliefs.Columns, beliefs.Rows) }
        )
        {
            int[] asGiven = [.. Enumerable.Range(0, visited.Count)];
            int[] tightestFirst =
            [
                .. asGiven.OrderByDescending(line => (double)visited.Quotas[line].Least / visited.Pattern[line].Length),
            ];
            yield return new Twist(beliefs, visited, partners, tightestFirst);
            if (!tightestFirst.SequenceEqual(asGiven))
            {
                yield return new Twist(beliefs, visited, partners, asGiven);
            }
        }
    }

    /// <summary>
    /// The variance of the logarithm of a swarm's estimate. A swarm that died adds its odds of dying.
    /// </summary>
    /// <returns>Null when the trial would take too long.</returns>
    private static double? TrialVariance(Twist twist, int width, StreamKey key, IWorkContext context)
    {
        if (TrialSwarms * width * twist.PathSeconds > LongestTrialSeconds)
        {
            return null;
        }

        RandomStream random = key.Open();
        IEnumerable<WideNumber> estimates = Enumerable
            .Range(0, TrialSwarms)
            .Select(_ => RunSwarm(twist, width, random, found: null, context));
        List<double> logs = [.. estimates.Where(estimate => !estimate.IsZero).Select(Elementary.Log)];
        return logs.Count < 2
            ? Entrant.HopelessVariance
            : logs.Variance() + (double)(TrialSwarms - logs.Count) / logs.Count;
    }

    private static WideNumber RunSwarm(
        Twist twist,
        int width,
        RandomStream random,
        Action<WideNumber, IMatchingLaw>? found,
        IWorkContext context
    )
    {
        var swarm = new QuotaSwarm(twist, width, keepsEntries: found is not null, random);
        var driver = new SmcDriver(swarm, random, Resampling.Systematic);
        driver.Run(context);
        WideNumber estimate = twist.Factor * driver.Normaliser;
        double total = driver.Weights.Sum();
        for (int path = 0; found is not null && path < width; path++)
        {
            if (driver.Weights[path] > 0)
            {
                found(estimate * (driver.Weights[path] / total), new OneMatching(swarm.EntriesOf(path)));
            }
        }

        return estimate;
    }
}
