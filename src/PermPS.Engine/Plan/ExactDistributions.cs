using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>
/// Finds the cheapest exact distribution for probabilities or draws, as <see cref="ExactChoice"/> does for a value. An
/// estimating method may have one too, and makes its attempt after those of the exact methods.
/// </summary>
internal static class ExactDistributions
{
    /// <summary>Sums that are quoted at less leave an estimating method nothing worth a pilot to save.</summary>
    private const double QuickSeconds = 0.1;

    /// <param name="draws">How many draws are wanted, or 0 for the probabilities.</param>
    /// <param name="allowance">Charged with the attempts and with the distribution that is found.</param>
    /// <returns>Null when no exact distribution fits what is left of the allowance.</returns>
    public static IAssignmentDistribution? Find(Block block, int draws, Allowance allowance, IWorkContext context)
    {
        IAssignmentDistribution DistributionOfPart(Block part, int count) =>
            Find(part, count, new Allowance(double.MaxValue), context)!;
        var request = new DistributionRequest(block, draws, DistributionOfPart);
        bool Serves(Method method) => method.Gives.HasFlag(request.Wanted) && method.Accepts(block);
        ExactMethod[] methods = Array.FindAll(MethodList.Exact, Serves);

        Quote<IAssignmentDistribution>? lowest = methods
            .Select(method => MemoryBudget.IfItFits(() => method.QuoteDistribution(request, context)))
            .MinBy(quote => quote?.Price);
        double quoted = lowest?.Price ?? double.PositiveInfinity;
        foreach (ExactMethod method in quoted > Cost.Trifle ? methods : [])
        {
            if (Attempt(trial => method.AttemptDistribution(request, trial, context)) is { } distribution)
            {
                return distribution;
            }
        }

        bool isWorthAPilot = quoted > QuickSeconds && allowance.Left > 0;
        foreach (EstimatingMethod method in isWorthAPilot ? MethodList.Estimating.Where(Serves) : [])
        {
            if (Attempt(trial => method.AttemptExactDistribution(request, trial, context)) is { } distribution)
            {
                return distribution;
            }
        }

        if (lowest is null || quoted > allowance.Left)
        {
            return null;
        }

        allowance.Spent += quoted;
        return lowest.Take();

        IAssignmentDistribution? Attempt(Func<Allowance, IAssignmentDistribution?> within)
        {
            var trial = new Allowance(Math.Min(quoted, allowance.Left));
            IAssignmentDistribution? distribution = MemoryBudget.IfItFits(() => within(trial));
            allowance.Spent += trial.Spent;
            return distribution;
        }
    }
}
