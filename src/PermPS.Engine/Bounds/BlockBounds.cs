using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Bounds;

/// <summary>A logarithm that a theorem proves to lie on one side of the permanent's.</summary>
internal readonly record struct Bound(double Log, string Theorem);

/// <summary>The tightest proven bounds on a non-negative block.</summary>
internal sealed record BlockBounds(Bound Lower, Bound Upper)
{
    /// <summary>Rounds of belief propagation. More would trade time for tighter bounds.</summary>
    private const int Iterations = 300;

    // The margin for rounding grows with the terms of the sums and with the size of the logarithm. Each term gets
    // some 450 times a double's precision, which is far above what rounding can add up to.
    private const double MarginPerTerm = 1e-13;
    private const double TermsPerColumn = 100;
    private const double TermsPerUnitOfLog = 10;

    /// <summary>The logarithm of Bethe's approximation, where the lower bound does not stand for it.</summary>
    public double? LogBethe { get; private init; }

    public Interval Interval => new(Elementary.Exp(Lower.Log), Elementary.Exp(Upper.Log));

    /// <summary>
    /// Worked out once for a block. The planner asks early, so that the time for it counts towards the limit.
    /// </summary>
    public static BlockBounds Of(Block block) =>
        block.Fact(() => block is RuledBlock ruled ? UnderRules(ruled) : Compute((PlainBlock)block, Iterations));

    /// <summary>
    /// The magnitude of the block's count is below 2 to this power, whatever the signs of its entries.
    /// </summary>
    public static double Bits(Block block) =>
        block is RuledBlock ruled ? new RuledBounds(ruled).Bits() : Bregman.Bits(block.Matrix);

    public static BlockBounds Compute(PlainBlock block, int iterations)
    {
        var theorems = new Theorems(block, iterations);
        Bound upper = Usable(theorems.UpperBounds()).MinBy(bound => bound.Log);
        Bound lower = Usable(theorems.LowerBounds()).MaxBy(bound => bound.Log);

        double logSize = Math.Abs(theorems.LogFactor);
        double terms = theorems.EntryCount + TermsPerColumn * block.Size + TermsPerUnitOfLog * logSize;
        double? logBethe = lower.Theorem == Theorems.OneMatchingName ? theorems.LogBethe() : null;
        return Widened(lower, upper, terms, logBethe);

        static IEnumerable<Bound> Usable(IEnumerable<Bound> bounds) =>
            bounds.Where(bound => double.IsFinite(bound.Log));
    }

    private static BlockBounds UnderRules(RuledBlock block)
    {
        var bounds = new RuledBounds(block);
        Bound lower = bounds.Lower();
        Bound upper = bounds.Upper();
        double terms = block.Matrix.NonZeroCount + TermsPerColumn * block.Size + TermsPerUnitOfLog * bounds.LogSize;
        return Widened(lower, upper, terms, bounds.LogBethe());
    }

    private static BlockBounds Widened(Bound lower, Bound upper, double terms, double? logBethe)
    {
        double margin = MarginPerTerm * terms;
        return new BlockBounds(lower with { Log = lower.Log - margin }, upper with { Log = upper.Log + margin })
        {
            LogBethe = logBethe is { } log && double.IsFinite(log) ? log : null,
        };
    }
}
