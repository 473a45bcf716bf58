namespace PermPS.Work;

/// <summary>
/// A method without randomness. One that knows its cost beforehand quotes it. One that only finds out by trying
/// makes an attempt within an allowance. A method overrides the quotes or the attempts, for what it gives.
/// </summary>
internal abstract class ExactMethod : Method
{
    /// <summary>True when it works in floating point, so that an integer block would lose digits.</summary>
    public virtual bool RoundsIntegers => false;

    /// <summary>What the value would cost. Every block is asked, so this must be quick.</summary>
    /// <returns>Null when the method cannot tell.</returns>
    public virtual Offer<BlockPlan>? Quote(BlockTask task) => null;

    /// <summary>
    /// Tries for the value, and adds what that costs to the allowance's <see cref="Allowance.Spent"/>.
    /// </summary>
    /// <returns>Null when the allowance is not enough.</returns>
    public virtual BlockPlan? Attempt(BlockTask task, Allowance allowance, IWorkContext context) => null;

    /// <summary>As <see cref="Quote"/>, for probabilities or draws.</summary>
    public virtual Offer<IMatchingLaw>? QuoteLaw(LawRequest request, IWorkContext context) => null;

    /// <summary>As <see cref="Attempt"/>, for probabilities or draws.</summary>
    public virtual IMatchingLaw? AttemptLaw(LawRequest request, Allowance allowance, IWorkContext context) => null;
}
