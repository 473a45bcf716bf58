using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Work;

/// <summary>When a method's pilot runs in a contest.</summary>
internal enum PilotRound
{
    /// <summary>It has no pilot, and so runs a fixed number of particles.</summary>
    None,

    First,

    /// <summary>Its pilot is costly, and waits until the first round's leader is well measured.</summary>
    Last,
}

/// <summary>
/// A method with random numbers. Its cost for a number of particles stands in its plan.
/// Its cost for a wanted error depends on its variance, which only a pilot can tell.
/// </summary>
internal abstract class EstimatingMethod : Method
{
    /// <summary>The value of -Method that asks for it, and that its results show.</summary>
    public abstract PermanentMethod Choice { get; }

    public virtual PilotRound Round => PilotRound.None;

    /// <summary>True when it takes the whole matrix in one run, which cannot be cut short or made longer.</summary>
    public virtual bool IsSingleRun => false;

    /// <summary>Refuses a matrix or options that it cannot serve, when it was asked for by name.</summary>
    public abstract void Check(Matrix matrix, PermanentOptions options);

    /// <summary>True when -Particles without -Method should go to this method, with no contest.</summary>
    public virtual bool IsDefaultWithParticles(Block block) => false;

    /// <summary>
    /// An exact plan, where one turns out to cost less than what was asked of this method.
    /// </summary>
    public abstract BlockPlan? Shortcut(BlockTask task, double horizon, IWorkContext context);

    /// <summary>The plan for the options' particles, or the method's own usual number.</summary>
    /// <param name="horizon">The seconds that the block may take.</param>
    public abstract BlockPlan Plan(BlockTask task, double horizon, IWorkContext context);

    /// <summary>Runs the method's pilot.</summary>
    /// <returns>Null when the contest is open, and its standings show that a pilot is not worth its cost.</returns>
    public abstract IContender? Enter(BlockTask task, Standings standings, IWorkContext context);

    /// <summary>
    /// Tries for a distribution that is exact although random numbers find it, and adds what it will cost to the
    /// allowance's <see cref="Allowance.Spent"/>.
    /// </summary>
    /// <returns>Null when the method has none, or the allowance is not enough.</returns>
    public abstract IAssignmentDistribution? AttemptExactDistribution(
        DistributionRequest request,
        Allowance allowance,
        IWorkContext context
    );

    /// <summary>Looks for any one assignment of a block that may have none, for a few seconds at most.</summary>
    /// <returns>Its entries, or null when it met none.</returns>
    public abstract int[]? FindOne(BlockTask task, IWorkContext context);

    /// <summary>The refusal of settings that would have no effect.</summary>
    protected RefusalException NoUseFor(string settings) => new($"{Name} has no use for {settings}.");
}
