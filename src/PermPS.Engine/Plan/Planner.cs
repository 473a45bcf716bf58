using PermPS.Methods.AdaptiveSmc;
using PermPS.Methods.Exact;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Run;

namespace PermPS.Plan;

/// <summary>Gives each block its method.</summary>
internal static class Planner
{
    public static BlockPlan[] Plan(IReadOnlyList<Block> blocks, PermanentOptions options, RunContext context)
    {
        var plans = new BlockPlan[blocks.Count];
        StreamKey key = StreamKey.FromSeed(options.Seed);
        context.ForEach("Planning", blocks.Count, b => 1e-6 * blocks[b].Size * (blocks[b].Size - 1), b => plans[b] = Plan(blocks[b], options, key.Branch(b), context));
        return plans;
    }

    private static BlockPlan Plan(Block block, PermanentOptions options, StreamKey key, RunContext context) =>
        block.Size == 1 ? new SingleEntryPlan(block)
        : options.Method == PermanentMethod.Exact ? throw new RefusalException("Only blocks of one entry are computed exactly. Use -Method AdaptiveSmc.")
        : new AdaptiveSmcPlan(block, options.Particles ?? PermanentOptions.DefaultParticles, key, context);
}
