using PermPS.Reduce;

namespace PermPS.Work;

/// <summary>Asks an exact method for the distribution over a block's matchings.</summary>
/// <param name="Draws">How many draws are wanted, or 0 for the probabilities.</param>
/// <param name="DistributionOfPart">
/// Gives the cheapest exact distribution for so many draws from a smaller block, at any cost.
/// </param>
internal record DistributionRequest(
    Block Block,
    int Draws,
    Func<Block, int, IAssignmentDistribution> DistributionOfPart
)
{
    public Gives Wanted => Draws == 0 ? Gives.Probabilities : Gives.Draws;

    public DistributionRequest<TBlock> As<TBlock>()
        where TBlock : Block => new(this);
}

/// <summary>A request whose block is known to be of one type.</summary>
internal sealed record DistributionRequest<TBlock> : DistributionRequest
    where TBlock : Block
{
    public DistributionRequest(DistributionRequest request)
        : base(request) { }

    public new TBlock Block => (TBlock)base.Block;
}
