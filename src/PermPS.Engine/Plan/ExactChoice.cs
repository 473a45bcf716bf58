using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>
/// Finds an exact method for a block's value. The lowest quote sets the price to beat, be it for a structure that was
/// recognised or for any block. Methods that cannot quote may then each spend that much on an attempt, in the order of
/// the list. The first to succeed wins, and else the quote.
/// </summary>
internal sealed class ExactChoice
{
    private readonly BlockTask task;
    private readonly IWorkContext context;

    /// <summary>The lowest quote for a structure that keeps every digit, if there is one.</summary>
    private readonly Quote<BlockPlan>? structured;

    public ExactChoice(BlockTask task, IWorkContext context)
    {
        this.task = task;
        this.context = context;
        bool mayRound = !task.Block.Matrix.IsInteger;
        structured = ForStructure(task, mayRound, context);
        Quote = IsUnbeatable(structured, task) ? structured : Lower(structured, LowestQuote(task, mayRound));
    }

    /// <summary>The lowest quote of a method that keeps every digit, if there is one.</summary>
    public Quote<BlockPlan>? Quote { get; }

    /// <summary>The forecast of the plan that was found, and of the attempts that failed.</summary>
    public double Spent { get; private set; }

    /// <summary>The lowest quote of the methods that find their structure in the block.</summary>
    public static Quote<BlockPlan>? ForStructure(BlockTask task, bool mayRound, IWorkContext context) =>
        task.Block.Size < ExactMethod.SmallestStructured
            ? null
            : Lowest(task, mayRound, (method, asked) => MemoryBudget.IfItFits(() => method.Recognise(asked, context)));

    /// <param name="mayRound">True accepts floating point where only the digits of an integer are unaffordable.</param>
    /// <returns>Null when nothing fits the seconds.</returns>
    public BlockPlan? Within(double seconds, bool mayRound)
    {
        double quoted = Quote?.Price ?? double.PositiveInfinity;
        bool quoteFits = quoted <= seconds;
        bool mustRound = mayRound && !quoteFits;
        Quote<BlockPlan>? rounded = mustRound && structured is not null ? ForStructure(task, mayRound, context) : null;
        bool attemptsMayRound = mustRound && !(rounded?.Price <= seconds);
        bool isWorthAttempts = quoted > Cost.Trifle && !IsUnbeatable(structured, task);
        if (isWorthAttempts && Attempt(Math.Min(quoted, seconds), attemptsMayRound) is { } attempted)
        {
            return attempted;
        }

        // A signed block has no good estimator to fall back on, so it is better off in floating point.
        bool prefersRounding = mustRound && !task.Block.Matrix.IsNonNegative;
        Quote<BlockPlan>? quote = prefersRounding ? LowestQuote(task, mayRound: true) : rounded ?? Quote;
        if (quote is null || quote.Price > seconds)
        {
            return null;
        }

        Spent += quote.Seconds;
        return quote.Take();
    }

    private static Quote<BlockPlan>? Lower(Quote<BlockPlan>? first, Quote<BlockPlan>? second) =>
        first is null || second?.Price < first.Price ? second : first;

    /// <summary>True when asking the other methods would take longer than the work.</summary>
    private static bool IsUnbeatable(Quote<BlockPlan>? quote, BlockTask task) =>
        quote?.Price <= task.Block.Matrix.NonZeroCount * Cost.Structure.AskingPerEntry;

    private static Quote<BlockPlan>? LowestQuote(BlockTask task, bool mayRound) =>
        Lowest(task, mayRound, static (method, task) => method.Quote(task));

    private static Quote<BlockPlan>? Lowest(
        BlockTask task,
        bool mayRound,
        Func<ExactMethod, BlockTask, Quote<BlockPlan>?> ask
    )
    {
        Quote<BlockPlan>? lowest = null;
        foreach (ExactMethod method in MethodList.Exact)
        {
            bool isPrecise = mayRound || !method.RoundsIntegers;
            if (isPrecise && !IsUnbeatable(lowest, task) && method.Accepts(task.Block))
            {
                lowest = Lower(lowest, ask(method, task));
            }
        }

        return lowest;
    }

    private BlockPlan? Attempt(double seconds, bool mayRound)
    {
        foreach (ExactMethod method in MethodList.Exact.Where(method => method.Accepts(task.Block)))
        {
            var allowance = new Allowance(seconds) { MayRound = mayRound };
            BlockPlan? plan = MemoryBudget.IfItFits(() => method.Attempt(task, allowance, context));
            Spent += allowance.Spent;
            if (plan is not null)
            {
                return plan;
            }
        }

        return null;
    }
}
