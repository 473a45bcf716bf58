using PermPS.Numerics;

namespace PermPS.Work;

/// <summary>The state of the contest on one block, from which a method decides how long a pilot it deserves.</summary>
/// <param name="key">The root of the block's random streams.</param>
/// <param name="variance">The relative variance that the block should reach.</param>
/// <param name="horizon">The seconds that the block may take.</param>
/// <param name="isOpen">False when one method was asked for by name, so that it must run whatever it costs.</param>
internal sealed class Standings(StreamKey key, double variance, double horizon, bool isOpen)
{
    /// <summary>Pilots stay out of the estimate, so each may only take this share of the time.</summary>
    public const double PilotShareOfHorizon = 0.04;

    /// <summary>A challenger's pilot that loses should add little to the time of the winner.</summary>
    private const double PilotShareOfBest = 0.15;

    /// <summary>
    /// Work units branch from 0 upwards, and a method's own preparation from -1. Pilots go down from here.
    /// </summary>
    private const int FirstPilotBranch = -10;

    private int trials;

    public List<IContender> Contenders { get; } = [];

    public double Horizon => horizon;

    public double WantedVariance => variance;

    public bool IsOpen => isOpen;

    /// <summary>The best contender so far. The earlier one wins a tie.</summary>
    public IContender? Leader => Contenders.MinBy(contender => contender.Inefficiency);

    public double BestSeconds => Leader is { } leader ? SecondsOf(leader) : double.PositiveInfinity;

    /// <summary>What the pilot of a challenger may spend.</summary>
    public double PilotSeconds => Math.Min(PilotShareOfHorizon * horizon, PilotShareOfBest * BestSeconds);

    /// <summary>How long a contender would take to reach the wanted variance.</summary>
    public double SecondsOf(IContender contender) => contender.Inefficiency / variance;

    /// <summary>A stream that no other trial and no work unit has.</summary>
    public StreamKey NextKey() => key.Branch(FirstPilotBranch - trials++);
}
