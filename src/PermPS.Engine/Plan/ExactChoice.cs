using PermPS.Work;

namespace PermPS.Plan;

/// <summary>
/// Finds an exact method for a block's value. The lowest quote sets the price to beat. Methods that cannot quote may
/// then each spend that much on an attempt, in the order of the list. The first to succeed wins, and else the quote.
/// </summary>
internal sealed class ExactChoice(BlockTask task, IWorkContext context)
{
    /// <summary>The lowest quote of a method that keeps every digit, if there is one.</summary>
    public Offer<BlockPlan>? Quote { get; } = LowestQuote(task, mayRound: !task.Block.Matrix.IsInteger);

    /// <summary>The forecast of the plan that was found, and of the attempts that failed.</summary>
    public double Spent { get; private set; }

    /// <param name="mayRound">True accepts floating point where only the digits of an integer are unaffordable.</param>
    /// <returns>Null when nothing fits the seconds.</returns>
    public BlockPlan? Within(double seconds, bool mayRound)
    {
        double quoted = Quote?.Price ?? double.PositiveInfinity;
        bool quoteFits = quoted <= seconds;
        bool mustRound = mayRound && !quoteFits;
        if (quoted > Cost.Trifle && Attempt(Math.Min(quoted, seconds), mustRound) is { } attempted)
        {
            return attempted;
        }

        // A signed block has no good estimator to fall back on, so it is better off in floating point.
        bool prefersRounding = mustRound && !task.Block.Matrix.IsNonNegative;
        Offer<BlockPlan>? offer = prefersRounding ? LowestQuote(task, mayRound: true) : Quote;
        if (offer is null || offer.Price > seconds)
        {
            return null;
        }

        Spent += offer.Seconds;
        return offer.Take();
    }

    private static Offer<BlockPlan>? LowestQuote(BlockTask task, bool mayRound)
    {
        Offer<BlockPlan>? lowest = null;
        foreach (ExactMethod method in MethodList.Exact)
        {
            bool isPrecise = mayRound || !method.RoundsIntegers;
            Offer<BlockPlan>? offer = isPrecise && method.Accepts(task.Block) ? method.Quote(task) : null;
            if (offer is not null && (lowest is null || offer.Price < lowest.Price))
            {
                lowest = offer;
            }
        }

        return lowest;
    }

    private BlockPlan? Attempt(double seconds, bool mayRound)
    {
        foreach (ExactMethod method in MethodList.Exact.Where(method => method.Accepts(task.Block)))
        {
            var allowance = new Allowance(seconds) { MayRound = mayRound };
            BlockPlan? plan = method.Attempt(task, allowance, context);
            Spent += allowance.Spent;
            if (plan is not null)
            {
                return plan;
            }
        }

        return null;
    }
}
