using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>
/// Finds the cheapest exact law for probabilities or draws, as <see cref="ExactChoice"/> does for a value. An
/// estimating method may have one too, and makes its attempt after those of the exact methods.
/// </summary>
internal static class ExactLaws
{
    /// <summary>Sums that are quoted at less leave an estimating method nothing worth a pilot to save.</summary>
    private const double QuickSeconds = 0.1;

    /// <param name="draws">How many draws are wanted, or 0 for the probabilities.</param>
    /// <param name="allowance">Charged with the attempts and with the law that is found.</param>
    /// <returns>Null when no exact law fits what is left of the allowance.</returns>
    public static IMatchingLaw? Find(Block block, int draws, Allowance allowance, IWorkContext context)
    {
        IMatchingLaw LawOfPart(Block part, int count) => Find(part, count, new Allowance(double.MaxValue), context)!;
        var request = new LawRequest(block, draws, LawOfPart);
        bool Serves(Method method) => method.Gives.HasFlag(request.Wanted) && method.Accepts(block);
        ExactMethod[] methods = Array.FindAll(MethodList.Exact, Serves);

        Offer<IMatchingLaw>? lowest = methods
            .Select(method => MemoryBudget.IfItFits(() => method.QuoteLaw(request, context)))
            .MinBy(offer => offer?.Price);
        double quoted = lowest?.Price ?? double.PositiveInfinity;
        foreach (ExactMethod method in quoted > Cost.Trifle ? methods : [])
        {
            if (Attempt(trial => method.AttemptLaw(request, trial, context)) is { } law)
            {
                return law;
            }
        }

        bool isWorthAPilot = quoted > QuickSeconds && allowance.Left > 0;
        foreach (EstimatingMethod method in isWorthAPilot ? MethodList.Estimating.Where(Serves) : [])
        {
            if (Attempt(trial => method.AttemptExactLaw(request, trial, context)) is { } law)
            {
                return law;
            }
        }

        if (lowest is null || quoted > allowance.Left)
        {
            return null;
        }

        allowance.Spent += quoted;
        return lowest.Take();

        IMatchingLaw? Attempt(Func<Allowance, IMatchingLaw?> within)
        {
            var trial = new Allowance(Math.Min(quoted, allowance.Left));
            IMatchingLaw? law = MemoryBudget.IfItFits(() => within(trial));
            allowance.Spent += trial.Spent;
            return law;
        }
    }
}
