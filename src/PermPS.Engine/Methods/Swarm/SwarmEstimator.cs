using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Swarm;

/// <summary>
/// One particle is a swarm of paths that is resampled as it goes, so that the variance adds up over the turns where
/// that of a single path would multiply. Each swarm is an unbiased estimate.
/// </summary>
/// <param name="width">The paths of a swarm, in whole batches.</param>
/// <param name="hasEndgame">
/// True splits every path for the last turns. Tight totals kill most paths there, and hardly any before.
/// </param>
internal sealed class SwarmEstimator(Schedule schedule, int width, bool hasEndgame = false) : Estimator
{
    /// <summary>Resample below this effective share. Copying a path costs little beside a turn.</summary>
    private const double Threshold = 0.7;

    /// <summary>A generous count of the roundings that each pair adds to a weight.</summary>
    private const double RoundingsPerPair = 32;

    // An endgame is one part in so many of the turns, with so many copies of each path. It costs 70% more.
    private const int EndgameParts = 10;
    private const int EndgameCopies = 8;

    private readonly int endgameTurns = hasEndgame ? schedule.Turns.Length / EndgameParts : 0;

    public override string Kernel => $"swarm, {width} paths";

    public override double Rounding => RoundingsPerPair * (schedule.PairCount + schedule.Turns.Length) * Answer.Epsilon;

    public override double Paths => width;

    public override int Revision => 1;

    public override double ParticleSeconds =>
        width * schedule.PathSeconds * (1 + (EndgameCopies - 1.0) * endgameTurns / schedule.Turns.Length);

    public override Sample Draw(
        long particles,
        StreamKey key,
        IWorkContext context,
        Action<WideNumber, IAssignmentDistribution>? found = null
    )
    {
        RandomStream random = key.Open();
        var batch = new Batch(schedule.Turns, random);
        (Paths Paths, SmcDriver Driver) opening = Stretch(..^endgameTurns, width);
        (Paths Paths, SmcDriver Driver) ending =
            endgameTurns > 0 ? Stretch(^endgameTurns.., EndgameCopies * width) : opening;
        Genealogy? genealogy = found is null ? null : new Genealogy(ending.Driver.Weights, schedule.EntryCount);
        Sample sample = default;
        for (long particle = 0; particle < particles; particle++)
        {
            WideNumber estimate = RunSwarm();
            sample += Sample.Of(estimate, ParticleSeconds);
            if (genealogy is not null && !estimate.IsZero)
            {
                found!(estimate, genealogy);
            }
        }

        return sample;

        (Paths, SmcDriver) Stretch(Range turns, int count)
        {
            var paths = new Paths(schedule, turns, count, batch);
            return (paths, new SmcDriver(paths, random, Resampling.Systematic, Threshold));
        }

        WideNumber RunSwarm()
        {
            genealogy?.Clear();
            opening.Paths.Restart(genealogy);
            opening.Driver.Run(context);
            WideNumber soFar = schedule.Factor * opening.Driver.Normaliser;
            if (endgameTurns == 0 || soFar.IsZero)
            {
                return soFar;
            }

            ending.Paths.Split(opening.Paths, opening.Driver.Weights);
            ending.Driver.Run(context);
            return soFar * ending.Driver.Normaliser;
        }
    }
}
