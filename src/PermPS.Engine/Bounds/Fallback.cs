using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Bounds;

/// <summary>
/// What a non-negative block shows when it has no estimate. The bounds can be hundreds of powers of ten apart, and
/// Bethe's approximation is usually far nearer to the truth than their middle.
/// </summary>
internal static class Fallback
{
    /// <param name="proven">An interval that is narrower than the block's bounds.</param>
    public static Answer For(Block block, string cause, string advice, Interval? proven = null)
    {
        BlockBounds bounds = BlockBounds.Of(block);
        string doubt = $"{cause}, so this is only Bethe's approximation, within the proven bounds. {advice}";
        Interval interval = proven ?? bounds.Interval;
        WideNumber value = interval.Clamp(Elementary.Exp(bounds.LogBethe ?? bounds.Lower.Log));
        return Answer.Within(interval, doubt) with { Value = value };
    }

    /// <summary>The same from bounds that take no time.</summary>
    public static Answer AtOnce(Block block, string cause, string advice)
    {
        Interval rough = RoughBounds.Of(block);
        string doubt = $"{cause}, so this is only the middle of rough proven bounds. {advice}";

        // A value of 0 would look like a finding.
        double logLower = rough.Lower.IsZero ? 0 : Elementary.Log(rough.Lower);
        double logMiddle = (logLower + Elementary.Log(rough.Upper)) / 2;
        return Answer.Within(rough, doubt) with { Value = rough.Clamp(Elementary.Exp(logMiddle)) };
    }
}
