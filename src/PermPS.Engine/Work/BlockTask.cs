using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Work;

/// <summary>One block, with all else that a method needs to plan it.</summary>
/// <param name="Key">The root of the block's random streams.</param>
/// <param name="Risk">The block's share of the chance that a proven interval misses.</param>
/// <param name="InstructionSet">Picks the kernels. It changes no bit of the result.</param>
internal sealed record BlockTask(
    Block Block,
    PermanentOptions Options,
    StreamKey Key,
    double Risk,
    InstructionSet InstructionSet
)
{
    /// <summary>The block's part of the whole risk, and so of the width of a proven interval.</summary>
    public double Share => Risk / (1 - Options.Confidence);
}
