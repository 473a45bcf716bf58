using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>
/// Finds the cheapest exact method for probabilities or draws, as <see cref="ExactChoice"/> does for a value.
/// </summary>
internal static class ExactLaws
{
    /// <param name="draws">How many draws are wanted, or 0 for the probabilities.</param>
    /// <param name="allowance">Charged with the attempts and with the law that is found.</param>
    /// <returns>Null when no exact method fits what is left of the allowance.</returns>
    public static IMatchingLaw? Find(Block block, int draws, Allowance allowance, IWorkContext context)
    {
        IMatchingLaw LawOfPart(Block part, int count) => Find(part, count, new Allowance(double.MaxValue), context)!;
        var request = new LawRequest(block, draws, LawOfPart);
        ExactMethod[] methods = Array.FindAll(MethodList.Exact, method =>
            method.Gives.HasFlag(request.Wanted) && method.Accepts(block)
        );

        Offer<IMatchingLaw>? lowest = methods
            .Select(method => method.QuoteLaw(request, context))
            .MinBy(offer => offer?.Price);
        double quoted = lowest?.Price ?? double.PositiveInfinity;
        foreach (ExactMethod method in quoted > Cost.Trifle ? methods : [])
        {
            var trial = new Allowance(Math.Min(quoted, allowance.Left));
            IMatchingLaw? law = method.AttemptLaw(request, trial, context);
            allowance.Spent += trial.Spent;
            if (law is not null)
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
    }
}
