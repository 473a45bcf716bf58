using System.Diagnostics;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>
/// The distribution over a block's matchings as the winner of a contest sees it: each estimate's own, weighted by
/// the estimate.
/// </summary>
internal sealed class SampledDistribution
{
    /// <summary>The pilots compete as they would for a count with a standard error of 1%.</summary>
    private const double ContestVariance = 1e-4;

    private readonly long started = Stopwatch.GetTimestamp();

    /// <param name="horizon">The seconds that the block may take.</param>
    public SampledDistribution(BlockTask task, Gives wanted, double horizon, IWorkContext context)
    {
        Task = task;
        Horizon = horizon;
        Context = context;
        EstimatingMethod[] contenders = Contest.Contenders(task.Block, wanted);
        Sampler = Contest.Run(task, contenders, ContestVariance, horizon, context)[0].Sampler(horizon);
    }

    public BlockTask Task { get; }

    public double Horizon { get; }

    /// <summary>What the pilots have left of the horizon, by the clock. It only says when to stop.</summary>
    public double SecondsLeft => Horizon - Stopwatch.GetElapsedTime(started).TotalSeconds;

    public IWorkContext Context { get; }

    public DistributionSampler Sampler { get; }

    /// <param name="found">Told the positive parts of each estimate, and the matchings behind them.</param>
    public Sample Draw(long estimates, StreamKey key, Action<WideNumber, IAssignmentDistribution> found) =>
        Sampler.Estimator.Draw(estimates * Sampler.Particles, key, Context, found);
}
