using PermPS.Numerics;

namespace PermPS.Work;

/// <summary>
/// A method without randomness. One that knows its cost beforehand quotes it. One that only finds out by trying
/// makes an attempt within an allowance. One that needs a structure in the block looks for it, and quotes if it is
/// there. A method derives from <see cref="ExactMethod{TBlock}"/>, and overrides one of the three for what it gives.
/// </summary>
internal abstract class ExactMethod : Method
{
    /// <summary>Smaller blocks take milliseconds at most, and looking for structure would show in their time.</summary>
    public const int SmallestStructured = 24;

    /// <summary>True when it works in floating point, so that an integer block would lose digits.</summary>
    public virtual bool RoundsIntegers => false;

    /// <summary>What the value would cost. Every block is asked, so this must be quick.</summary>
    /// <returns>Null when the method cannot tell.</returns>
    public abstract Quote<BlockPlan>? Quote(BlockTask task);

    /// <summary>
    /// Looks for the structure that the method needs, and tells what the value would then cost. Where there is none,
    /// this must take next to nothing beside any other method.
    /// </summary>
    /// <returns>Null when the block lacks it.</returns>
    public abstract Quote<BlockPlan>? Recognise(BlockTask task, IWorkContext context);

    /// <summary>
    /// Tries for the value, and adds what that costs to the allowance's <see cref="Allowance.Spent"/>.
    /// </summary>
    /// <returns>Null when the allowance is not enough.</returns>
    public abstract BlockPlan? Attempt(BlockTask task, Allowance allowance, IWorkContext context);

    /// <summary>As <see cref="Quote"/>, for probabilities or draws.</summary>
    public abstract Quote<IAssignmentDistribution>? QuoteDistribution(
        DistributionRequest request,
        IWorkContext context
    );

    /// <summary>As <see cref="Attempt"/>, for probabilities or draws.</summary>
    public abstract IAssignmentDistribution? AttemptDistribution(
        DistributionRequest request,
        Allowance allowance,
        IWorkContext context
    );

    /// <summary>For a recipe that does not belong to its block.</summary>
    protected RefusalException LacksStructure(BlockTask task) =>
        new($"This run was planned with {Name}, but its {task.Block} block lacks that structure. Start it afresh.");
}
