using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Swarm;

/// <summary>
/// One particle is a swarm of paths that is resampled as it goes, so that the variance adds up over the turns where
/// that of a single path would multiply. Each swarm is an unbiased estimate.
/// </summary>
/// <param name="width">The paths of a swarm, in whole batches.</param>
internal sealed class SwarmEstimator(Schedule schedule, int width) : Estimator
{
    /// <summary>Resample below this effective share. Copying a path costs little beside a turn.</summary>
    private const double Threshold = 0.7;

    /// <summary>A generous count of the roundings that each pair adds to a weight.</summary>
    private const double RoundingsPerPair = 32;

    public override string Kernel => $"swarm, {width} paths";

    public override double Rounding => RoundingsPerPair * (schedule.PairCount + schedule.Turns.Length) * Answer.Epsilon;

    public override double Paths => width;

    public override int Revision => 1;

    public override double ParticleSeconds => width * schedule.PathSeconds;

    public override Sample Draw(
        long particles,
        StreamKey key,
        IWorkContext context,
        Action<WideNumber, IMatchingLaw>? found = null
    )
    {
        RandomStream random = key.Open();
        var paths = new Paths(schedule, width, random);
        var driver = new SmcDriver(paths, random, Resampling.Systematic, Threshold);
        Genealogy? genealogy = found is null ? null : new Genealogy(driver.Weights, schedule.EntryCount);
        Sample sample = default;
        for (long particle = 0; particle < particles; particle++)
        {
            genealogy?.Clear();
            paths.Restart(genealogy);
            driver.Run(context);
            WideNumber estimate = schedule.Factor * driver.Normaliser;
            sample += Sample.Of(estimate, ParticleSeconds);
            if (genealogy is not null && !estimate.IsZero)
            {
                found!(estimate, genealogy);
            }
        }

        return sample;
    }
}
