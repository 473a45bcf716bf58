using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>How a pilot starts, and when it has seen enough.</summary>
/// <param name="FirstParticles">For each piece of the first trial.</param>
/// <param name="FewestEstimates">With fewer, even a settled pilot's variance is too rough to plan by.</param>
internal sealed record PilotSize(long FirstParticles, int FewestEstimates);

/// <summary>
/// A contender whose pilot triples until its variance is known, or until its share of the time is spent.
/// </summary>
internal sealed record GrowingContender : Contender
{
    private const int Growth = 3;

    /// <summary>A first look takes this much of a pilot's time, and about this many estimates at most.</summary>
    private const double FirstLookShare = 0.25;
    private const int FirstLookEstimates = 500;

    /// <summary>
    /// An unsettled pilot has not seen its heaviest weights. It counts this times its inflation as bad.
    /// </summary>
    private const double UnsettledPenalty = 30;

    /// <summary>
    /// A unit's mean is nearer to normal with several draws: so many for each unit of variance, up to a cap.
    /// </summary>
    private const double DrawsPerVariance = 40;
    private const double EnoughDraws = 8;

    private readonly PilotSize size;

    private GrowingContender(ISampledMethod method, BlockTask task, Recipe recipe, Estimator estimator, PilotSize size)
        : base(method, task, recipe, estimator, Pilot: default, Particles: 0, Variance: 0) => this.size = size;

    protected override double Distrust => IsSettled ? 1 : UnsettledPenalty * Pilot.Inflation;

    /// <param name="isFirstLook">True stops early, to see the other contenders before spending more.</param>
    public static GrowingContender Start(
        ISampledMethod method,
        BlockTask task,
        Recipe recipe,
        Estimator estimator,
        PilotSize size,
        bool isFirstLook,
        Standings standings,
        IWorkContext context
    ) =>
        new GrowingContender(method, task, recipe, estimator, size)
            .WithTrial(size.FirstParticles, estimator.ParticleSeconds, standings, context)
            .Grow(isFirstLook, standings, context);

    public override IContender Resume(Standings standings, IWorkContext context) =>
        Grow(isFirstLook: false, standings, context);

    public override BlockPlan PlanFor(double variance, double horizon, IReadOnlyList<Witness> witnesses)
    {
        double ofOneEstimate = Particles / Pilot.Count;
        double forNormality = Math.Min(EnoughDraws, DrawsPerVariance * Variance);
        double affordable = horizon / UnitSize.FewestSampleUnits / ParticleSeconds;
        double least = Math.Max(ofOneEstimate, Math.Min(forNormality, affordable));
        return Cut(SecondsFor(variance, horizon), horizon, least, grain: 1, witnesses);
    }

    private GrowingContender Grow(bool isFirstLook, Standings standings, IWorkContext context)
    {
        GrowingContender contender = this;
        while (contender.ShouldGrow(isFirstLook, standings))
        {
            long each = contender.Particles / Pieces * (Growth - 1);
            contender = contender.WithTrial(each, contender.ParticleSeconds, standings, context);
        }

        return contender;
    }

    private bool ShouldGrow(bool isFirstLook, Standings standings)
    {
        bool knowsVariance = IsSettled && Pilot.Count >= size.FewestEstimates;
        double allowed = (isFirstLook ? FirstLookShare : 1) * Standings.PilotShareOfHorizon * standings.Horizon;
        bool canAfford = Growth * Pilot.Seconds < allowed;
        bool hasHadItsLook = isFirstLook && Pilot.Count >= FirstLookEstimates;
        return !knowsVariance && canAfford && !hasHadItsLook;
    }

    private GrowingContender WithTrial(long each, double particleSeconds, Standings standings, IWorkContext context) =>
        (GrowingContender)AfterTrial(each, particleSeconds, standings, context);
}
