using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>
/// Finds the distribution over each block's matchings, for probabilities and draws. Blocks are independent, so each
/// is answered on its own: exactly where that is affordable, and else by sampling. All share one time limit.
/// </summary>
internal sealed class LawSource
{
    /// <summary>Exact laws may take this much of the time limit, and this long at most.</summary>
    private const double ExactShareOfHorizon = 0.5;
    private const double LongestExactSeconds = 20;

    /// <summary>Such blocks take about a millisecond, and are exact however many there are.</summary>
    private const int AlwaysExactSize = 16;

    private readonly WorkContext context;
    private readonly Voice voice;
    private readonly Allowance allowance;

    public LawSource(Matrix matrix, long seed, double? timeLimit, RunSetup setup)
    {
        Refuse.UnlessNonNegative(
            matrix,
            "Assignments are weighed by their entries, which needs",
            "Import it with -Pattern to weigh all alike."
        );
        Problem = new Problem(
            matrix,
            new PermanentOptions { Seed = seed, TimeLimit = timeLimit },
            setup.InstructionSet
        );
        if (!Problem.Reduced.HasMatching)
        {
            throw new RefusalException(Feasibility.Explain(matrix, Problem.Reduced).Reason);
        }

        context = new WorkContext(setup);
        voice = setup.Voice;
        allowance = new Allowance(Math.Min(ExactShareOfHorizon * Problem.Options.Horizon, LongestExactSeconds));
    }

    public Problem Problem { get; }

    /// <param name="draws">How many draws are wanted, or 0 for the probabilities.</param>
    /// <returns>Null when no exact method is affordable.</returns>
    public IMatchingLaw? Exact(Block block, int draws)
    {
        context.Begin("Summing exactly");
        return ExactLaws.Find(
            block,
            draws,
            block.Size <= AlwaysExactSize ? new Allowance(double.MaxValue) : allowance,
            context
        );
    }

    /// <summary>Uses the best estimator of a block, within its share of the time that is left.</summary>
    /// <param name="sharing">How many blocks share that time.</param>
    public T Sampled<T>(int block, Gives wanted, int sharing, Func<SampledLaw, T> use)
    {
        double horizon = Problem.Options.Horizon;
        double seconds = Math.Max(horizon - allowance.Spent, (1 - ExactShareOfHorizon) * horizon) / sharing;
        context.Deadline.Set(seconds);
        try
        {
            var law = new SampledLaw(Problem.TaskOf(block), wanted, seconds, context);
            string reason = $"The {Problem.Blocks[block]} block is too large for an exact answer";
            voice.Verbose?.Invoke($"{reason}, so {law.Sampler.Method} samples it.");
            context.Begin("Sampling");
            return use(law);
        }
        catch (TimeoutException)
        {
            throw new RefusalException("Time ran out before there was an answer. Raise -TimeLimit.");
        }
        finally
        {
            context.Deadline.Lift();
        }
    }

    public void Warn(string warning) => voice.Warning?.Invoke(Wording.About(Problem.Matrix.Name, warning));
}
