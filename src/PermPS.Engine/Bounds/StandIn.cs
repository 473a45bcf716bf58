using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Bounds;

/// <summary>
/// What a non-negative block shows when it has no estimate. The bounds can be hundreds of powers of ten apart, and
/// Bethe's approximation is usually far nearer to the truth than their middle.
/// </summary>
internal static class StandIn
{
    public static Answer For(Block block, string cause, string advice)
    {
        BlockBounds bounds = BlockBounds.Of(block);
        string doubt = $"{cause}, so this is only Bethe's approximation, within the proven bounds. {advice}";
        WideNumber value = bounds.Interval.Clamp(Elementary.Exp(bounds.LogBethe ?? bounds.Lower.Log));
        return Answer.Within(bounds.Interval, doubt) with { Value = value };
    }
}
