namespace PermPS.Work;

/// <summary>An estimating method with what its pilot found. Its text tells that to -Verbose.</summary>
internal interface IContender
{
    /// <summary>
    /// Relative variance times seconds, so that lower is better. Infinite when the pilot found nothing.
    /// </summary>
    double Inefficiency { get; }

    /// <summary>True when the pilot was long enough for its variance to be believed.</summary>
    bool IsSettled { get; }

    /// <summary>The pilot's own estimate, to check the winner's against.</summary>
    Witness? Witness { get; }

    /// <summary>Runs the pilot on, if it was cut short to leave time for the others.</summary>
    IContender Resume(Standings standings, IWorkContext context);

    /// <summary>The plan that reaches a relative variance, as far as the horizon's seconds allow.</summary>
    BlockPlan PlanFor(double variance, double horizon, IReadOnlyList<Witness> witnesses);

    BlockPlan PlanWith(int particles, IReadOnlyList<Witness> witnesses);

    /// <summary>The estimator, sized to give probabilities or draws within the horizon's seconds.</summary>
    DistributionSampler Sampler(double horizon);
}

/// <summary>An estimator that is ready to give probabilities and draws.</summary>
/// <param name="Particles">How many one estimate takes.</param>
/// <param name="Variance">The relative variance of one estimate.</param>
/// <param name="Seconds">The forecast for one estimate.</param>
internal sealed record DistributionSampler(
    PermanentMethod Method,
    Estimator Estimator,
    int Particles,
    double Variance,
    double Seconds
);
