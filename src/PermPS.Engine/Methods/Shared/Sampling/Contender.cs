using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Sampling;

/// <summary>An estimator with what its pilot found, and the plans that follow from that.</summary>
/// <param name="Recipe">How the estimator was built.</param>
/// <param name="Particles">How many the pilot had.</param>
/// <param name="Variance">The relative variance of one of the pilot's estimates.</param>
internal abstract record Contender(
    ISampledMethod Method,
    BlockTask Task,
    Recipe Recipe,
    Estimator Estimator,
    Sample Pilot,
    long Particles,
    double Variance
) : IContender
{
    /// <summary>A trial is cut into so many pieces, which run in parallel.</summary>
    public const int Pieces = 8;

    /// <summary>Stands for the variance of an estimator that hardly ever finds a matching.</summary>
    public const double HopelessVariance = 1e4;

    /// <summary>More are added later if these fall short, so this only keeps the first list of units short.</summary>
    private const int MostUnitsAtFirst = 1 << 16;

    /// <summary>
    /// A pilot's variance is rough, and falling short would tie the moment of stopping to the estimate.
    /// </summary>
    private const double Margin = 1.3;

    /// <summary>Keeps the forecast finite.</summary>
    private const double MostInefficiency = 1e20;

    /// <summary>The relative variance that -Verbose quotes times for.</summary>
    private const double OnePercentSquared = 1e-4;

    public double Inefficiency =>
        Pilot.Sum.IsZero ? double.PositiveInfinity : Variance * Pilot.Seconds / Pilot.Count * Distrust;

    public bool IsSettled => Pilot.IsSettled;

    public Witness? Witness =>
        Pilot.Sum.IsZero ? null : new Witness(Recipe.Algorithm, Elementary.Log(Pilot.Mean), Error);

    /// <summary>What a particle of the pilot cost, by its operation count.</summary>
    protected double ParticleSeconds => Pilot.Seconds / Particles;

    /// <summary>How many times larger than the pilot's the true variance is taken to be.</summary>
    protected virtual double Distrust => 1;

    private double? Error =>
        IsSettled ? Math.Sqrt(Variance / Pilot.Count) + Estimator.Rounding + 1 / (Pilot.Count * Estimator.Paths) : null;

    /// <summary>Draws so many particles in each of <see cref="Pieces"/> independent pieces.</summary>
    /// <param name="seconds">The forecast for one piece.</param>
    public static Sample[] Trial(
        Estimator estimator,
        long each,
        double seconds,
        Standings standings,
        IWorkContext context
    )
    {
        var pieces = new Sample[Pieces];
        StreamKey key = standings.NextKey();
        context.ForEach(
            Pieces,
            _ => seconds,
            piece => pieces[piece] = estimator.Draw(each, key.Branch(piece), context)
        );
        return pieces;
    }

    public virtual IContender Resume(Standings standings, IWorkContext context) => this;

    public abstract BlockPlan PlanFor(double variance, double horizon, IReadOnlyList<Witness> witnesses);

    public virtual BlockPlan PlanWith(int particles, IReadOnlyList<Witness> witnesses)
    {
        Recipe recipe = Recipe with { Width = particles, Witnesses = witnesses };
        return new SamplePlan(Task, Method.Choice, Method.Divide(recipe, particles, Estimator), Estimator);
    }

    public virtual DistributionSampler Sampler(double horizon) =>
        new(Method.Choice, Estimator, Particles: 1, Math.Min(Variance, HopelessVariance), ParticleSeconds);

    public sealed override string ToString()
    {
        if (Pilot.Sum.IsZero)
        {
            return $"{Method.Name} found no matching";
        }

        string duration = Wording.Duration(Inefficiency / OnePercentSquared);
        return $"{Method.Name} needs {(IsSettled ? "about" : "very roughly")} {duration} for a standard error of 1%";
    }

    /// <summary>A copy whose pilot has one more trial, and whose variance is that of all its estimates.</summary>
    /// <param name="each">The particles of a piece.</param>
    protected Contender AfterTrial(long each, double particleSeconds, Standings standings, IWorkContext context)
    {
        Sample pilot = Pilot.Plus(Trial(Estimator, each, each * particleSeconds, standings, context));
        double variance = (pilot.Inflation - 1) * pilot.Count / (pilot.Count - 1);
        return this with { Pilot = pilot, Particles = Particles + Pieces * each, Variance = variance };
    }

    /// <summary>The seconds to plan for a relative variance.</summary>
    protected double SecondsFor(double variance, double horizon) =>
        Pilot.Sum.IsZero ? horizon : Margin * Math.Min(Inefficiency, MostInefficiency) / variance;

    /// <summary>Cuts so many seconds of work into units.</summary>
    /// <param name="least">The fewest particles in a unit.</param>
    /// <param name="grain">A unit's particles are a multiple of this.</param>
    protected BlockPlan Cut(
        double seconds,
        double horizon,
        double least,
        double grain,
        IReadOnlyList<Witness> witnesses
    )
    {
        double unitSeconds = Math.Min(UnitSize.Seconds(seconds, horizon), seconds / UnitSize.FewestSampleUnits);
        double grains = Math.Round(Math.Max(least, unitSeconds / ParticleSeconds) / grain);
        long each = (long)(Math.Max(1, grains) * grain);
        double secondsEach = each * ParticleSeconds;
        int units = (int)Math.Clamp(seconds / secondsEach + 1, UnitSize.FewestSampleUnits, MostUnitsAtFirst);
        Recipe recipe = Recipe with
        {
            Units = units,
            Particles = units * each,
            UnitSeconds = secondsEach,
            Witnesses = witnesses,
        };
        return new SamplePlan(Task, Method.Choice, recipe, Estimator);
    }
}
