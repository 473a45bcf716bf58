using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Bounds;

/// <summary>The bounds of a whole non-negative matrix, which are the products of those of its blocks.</summary>
internal static class MatrixBounds
{
    /// <summary>Far above the relative error of one logarithm.</summary>
    private const double RoundingMargin = 1e-13;

    /// <param name="logKnown">The logarithm of the weight of some assignment, where the blocks know of none.</param>
    public static PermanentBound Of(Decomposition reduced, string? name, double? logKnown = null)
    {
        BlockBounds[] blocks = [.. reduced.Blocks.Pulsing().Select(OfBlock)];
        Bound lower = Join(reduced, blocks.Select(block => block.Lower));
        if (logKnown is { } log && log > lower.Log)
        {
            lower = new Bound(log - RoundingMargin * Math.Abs(log), "one checked assignment");
        }

        Bound upper = Join(reduced, blocks.Select(block => block.Upper));
        return new PermanentBound
        {
            Name = name,
            LogLower = lower.Log,
            LogUpper = upper.Log,
            LowerTheorem = lower.Theorem,
            UpperTheorem = upper.Theorem,
        };
    }

    /// <summary>A single entry needs no theorem.</summary>
    public static BlockBounds OfBlock(Block block)
    {
        if (!block.IsSingleEntry)
        {
            return BlockBounds.Of(block);
        }

        double log = Elementary.Log(block.Matrix.At(0).WideReal);
        double margin = RoundingMargin * Math.Abs(log);
        return new BlockBounds(new Bound(log - margin, ""), new Bound(log + margin, ""));
    }

    private static Bound Join(Decomposition reduced, IEnumerable<Bound> bounds)
    {
        if (!reduced.HasMatching)
        {
            return new Bound(double.NegativeInfinity, "Hall");
        }

        IEnumerable<string> theorems = bounds.Select(bound => bound.Theorem).Where(name => name != "").Distinct();
        return new Bound(bounds.Sum(bound => bound.Log), string.Join(", ", theorems.DefaultIfEmpty("one matching")));
    }
}
