using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Rejection;

/// <summary>Each draw is the first accepted trial of a stream of its own, and so is exactly fair.</summary>
/// <param name="drawSeconds">The forecast for one draw.</param>
internal sealed class RejectionDistribution(NestedBound bound, double drawSeconds, IWorkContext context)
    : IAssignmentDistribution
{
    /// <summary>The pilot aims at this relative standard error. Where it falls short, the rate is unknown.</summary>
    private const double PilotError = 0.25;

    /// <summary>A pilot that finds the rate too low should add little to the time of another distribution.</summary>
    private const double PilotShareOfAllowance = 0.01;

    /// <summary>Waiting times vary, so the allowance must cover so many of their standard deviations more.</summary>
    private const double SpareDeviations = 4;

    /// <returns>Null when too few trials are accepted for the draws to fit the allowance.</returns>
    public static RejectionDistribution? Attempt(
        DistributionRequest<PlainBlock> request,
        Allowance allowance,
        IWorkContext context
    )
    {
        var bound = new NestedBound(request.Block.Scaled);
        double pilotSeconds = PilotShareOfAllowance * Math.Min(allowance.Left, PermanentOptions.DefaultTimeLimit);

        // With a fixed stream, whether draws are exact does not depend on their seed.
        var prospects = Prospects.Of(bound, PilotError, pilotSeconds, StreamKey.FromSeed(0), context);
        allowance.Spent += prospects.Spent;
        double drawSeconds = prospects.AcceptanceSeconds;
        double longest = (request.Draws + SpareDeviations * Math.Sqrt(request.Draws)) * drawSeconds;
        if (prospects.Error > PilotError || longest > allowance.Left)
        {
            return null;
        }

        allowance.Spent += request.Draws * drawSeconds;
        return new RejectionDistribution(bound, drawSeconds, context);
    }

    public void AddMarginals(double[] shares, double weight) =>
        throw new NotSupportedException("Rejection gives draws, and no probabilities.");

    public int[][] Draw(int count, RandomStream random)
    {
        var key = new StreamKey(random.NextBits());
        int[][] draws = new int[count][];
        context.Begin("Drawing");
        context.ForEach(count, _ => drawSeconds, draw => draws[draw] = FirstAccepted(key.Branch(draw)));
        return draws;
    }

    private int[] FirstAccepted(StreamKey key)
    {
        var trials = new Trials(bound, key.Open(), context);
        bool isAccepted;
        do
        {
            isAccepted = trials.Try();
        } while (!isAccepted);

        return trials.Entries;
    }
}
