using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Work;

/// <summary>One block, with all else that a method needs to plan it.</summary>
/// <param name="Key">The root of the block's random streams.</param>
/// <param name="Risk">The block's share of the chance that a proven interval misses.</param>
/// <param name="InstructionSet">Picks the kernels. It changes no bit of the result.</param>
internal record BlockTask(
    Block Block,
    PermanentOptions Options,
    StreamKey Key,
    double Risk,
    InstructionSet InstructionSet
)
{
    /// <summary>The block's part of the whole risk, and so of the width of a proven interval.</summary>
    public double ShareOfRisk => Risk / (1 - Options.Confidence);

    public BlockTask<TBlock> As<TBlock>()
        where TBlock : Block => new(this);
}

/// <summary>A task whose block is known to be of one type.</summary>
internal sealed record BlockTask<TBlock> : BlockTask
    where TBlock : Block
{
    public BlockTask(BlockTask task)
        : base(task) { }

    public new TBlock Block => (TBlock)base.Block;
}
