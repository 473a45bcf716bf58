using PermPS.Bounds;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>
/// Each work unit draws from an estimator. The units are averaged, never their logarithms, and their spread gives
/// the error.
/// </summary>
internal sealed class SamplePlan : BlockPlan
{
    /// <summary>A gap of so many standard errors does not come by chance.</summary>
    private const double TellingErrors = 5;

    /// <summary>A pilot's own standard error is rough, so more of them are allowed.</summary>
    private const double TellingPilotErrors = 8;

    /// <summary>Keeps rounding from counting as disagreement, where neither run has any spread.</summary>
    private const double LeastDisagreement = 1e-4;

    /// <summary>
    /// By Markov's inequality, any unbiased estimate is e^7 too high less than once in a thousand runs.
    /// </summary>
    private const double MarkovLogExcess = 7;

    /// <summary>What was never seen in n tries is rarer than 3 / n: two standard errors of 1.5 / n.</summary>
    private const double UnseenPathErrors = 1.5;

    private const string HeavyWeights =
        "a few heavy weights carry the estimate, so the truth may be far higher. Raise -Particles or -TimeLimit";

    private readonly Estimator estimator;
    private readonly StreamKey key;
    private readonly PermanentOptions options;

    public SamplePlan(BlockTask task, PermanentMethod method, Recipe recipe, Estimator estimator)
        : base(task.Block, recipe)
    {
        this.estimator = estimator;
        key = task.Key;
        options = task.Options;
        Method = method;
        Kernel = estimator.Kernel;
    }

    public override bool IsSample => true;

    public override bool CanGrow => true;

    public override double[] Run(int unit, IWorkContext context)
    {
        Sample sample = estimator.Draw(Recipe.ParticlesOf(unit), key.Branch(unit), context);
        return new UnitSample(sample, estimator.Revision).ToOutcome();
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        UnitSample[] units = [.. outcomes.Select(UnitSample.From)];
        Sample all = Sample.Total(units.Select(unit => unit.Sample));
        if (all.Sum.IsZero)
        {
            string advice = options is { Particles: null, Deadline: not null }
                ? "Raise -TimeLimit"
                : "Raise -Particles";
            string otherMethod = options.Method == PermanentMethod.Auto ? "" : ", or try another method";
            return Fallback.For(Block, "no particle ended on a perfect matching", advice + otherMethod);
        }

        Interval proven = BlockBounds.Of(Block).Interval;
        var spread = UnitSpread.Of(units, all);

        // Both allowances stand for the same skew, as the weights and as the units show it.
        double allowance = Math.Max(all.SkewAllowance, spread.RareEventAllowance);
        double variance = Math.Max(spread.Variance * allowance, UnseenPathVariance(all));
        bool isSettled = all.IsSettled && Stretches.AreSettled(units, all);
        return Answer.Estimate(all.Mean, variance, spread.Freedom) with
        {
            Radius = all.Mean * estimator.Rounding,
            Bounds = proven,
            Doubt = isSettled ? Doubt(all, variance, proven) : HeavyWeights,
            NeedsMore = !isSettled,
        };
    }

    public override long ParticlesIn(int units) => estimator.IslandParticles ?? base.ParticlesIn(units);

    public override IReadOnlyList<SmcStage> Stages(IWorkContext context) =>
        estimator.Trace(Recipe.ParticlesOf(0), key.Branch(0), context);

    /// <summary>A bad estimator errs low, so only a higher pilot counts.</summary>
    private static bool Contradicts(Witness witness, double log, double error)
    {
        double pilotReach = witness.Error is { } own ? TellingPilotErrors * own + LeastDisagreement : MarkovLogExcess;
        return witness.LogValue - log > TellingErrors * error + pilotReach;
    }

    private double UnseenPathVariance(Sample all)
    {
        double error = UnseenPathErrors / (all.Count * estimator.Paths);
        return error * error;
    }

    private string? Doubt(Sample all, double variance, Interval proven)
    {
        double error = Math.Sqrt(variance) + estimator.Rounding;
        double log = Elementary.Log(all.Mean);
        double pastBounds = Math.Abs(log - Elementary.Log(proven.Clamp(all.Mean)));
        if (pastBounds > TellingErrors * error)
        {
            return "the estimate fell outside the proven bounds. Try another -Method";
        }

        if (Recipe.Witnesses.FirstOrDefault(witness => Contradicts(witness, log, error)) is { } other)
        {
            return $"a pilot run of {other.Algorithm} disagrees. Raise -TimeLimit, or compare methods";
        }

        return estimator.Doubt(Recipe);
    }
}
