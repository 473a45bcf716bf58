using PermPS.Methods.AdaptiveSmc;
using PermPS.Methods.Frontier;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Plan;

/// <summary>An estimator with what its pilot found.</summary>
/// <param name="Recipe">How the estimator was built.</param>
/// <param name="Particles">How many the pilot had.</param>
/// <param name="Variance">The relative variance of one of the pilot's estimates.</param>
internal sealed record Entrant(Recipe Recipe, Estimator Estimator, Sample Pilot, long Particles, double Variance)
{
    private const int FewestUnits = 32,
        MostUnits = 1 << 16,
        FewestDraws = 8;

    /// <summary>A pilot's variance is rough, and falling short would tie the moment of stopping to the estimate.</summary>
    private const double Margin = 1.3;

    /// <summary>Variance times seconds. An unsettled pilot has not seen its heaviest weights, so its variance counts for much more.</summary>
    public double Cost =>
        Pilot.Sum.IsZero
            ? double.PositiveInfinity
            : Variance
                * Pilot.Seconds
                / Pilot.Count
                * (IsSettled || Estimator is FrontierEstimator ? 1 : 30 * Pilot.Inflation);

    public bool IsSettled => Pilot.IsSettled;

    public double ParticleSeconds => Pilot.Seconds / Particles;

    public Witness? Witness =>
        Pilot.Sum.IsZero
            ? null
            : new(
                Recipe.Algorithm,
                Elementary.Log(Pilot.Mean),
                IsSettled
                    ? Math.Sqrt(Variance / Pilot.Count) + Estimator.Rounding + 1 / (Pilot.Count * Estimator.Paths)
                    : null
            );

    /// <summary>Cuts the work that a relative variance needs into units.</summary>
    public (Recipe Recipe, Estimator Estimator) SizeFor(double variance, double horizon)
    {
        double seconds = Pilot.Sum.IsZero ? horizon : Margin * Math.Min(Cost, 1e20) / variance;
        Estimator estimator = Estimator;
        Recipe recipe = Recipe;
        double least = Math.Max(
                Particles / Pilot.Count,
                Math.Min(Math.Min(FewestDraws, 40 * Variance), horizon / FewestUnits / ParticleSeconds)
            ),
            grain = 1;
        if (Estimator is FrontierEstimator frontier)
        {
            // Wider islands merge more states and are nearer to normal, so they are as wide as the fewest units allow.
            double affordable = 0.6 * horizon / FewestUnits / ParticleSeconds;
            double wanted = Math.Max(
                seconds / FewestUnits / ParticleSeconds,
                frontier.Width * Math.Min(Variance, 100) / 0.15
            );
            least = grain = (int)
                Math.Clamp(
                    Math.Min(Math.Min(wanted, affordable), 1e8 / frontier.StateBytes),
                    16,
                    FrontierEstimator.UsualWidest
                );
            (recipe, estimator) = (recipe with { Width = (int)grain }, frontier.WithWidth((int)grain));
        }

        double unitSeconds = Math.Min(UnitSize.Seconds(seconds, horizon), seconds / FewestUnits);
        long each = (long)(Math.Max(1, Math.Round(Math.Max(least, unitSeconds / ParticleSeconds) / grain)) * grain);
        int units = (int)Math.Clamp(seconds / (each * ParticleSeconds) + 1, FewestUnits, MostUnits);
        return (
            recipe with
            {
                Units = units,
                Particles = units * each,
                UnitSeconds = each * ParticleSeconds,
            },
            estimator
        );
    }

    public override string ToString() =>
        Pilot.Sum.IsZero
            ? $"{Recipe.Algorithm} found no matching"
            : $"{Recipe.Algorithm} needs {(IsSettled ? "about" : "very roughly")} {Wording.Duration(Cost / 1e-4)} for a standard error of 1%";
}
