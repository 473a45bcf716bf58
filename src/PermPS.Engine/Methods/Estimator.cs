using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Run;

namespace PermPS.Methods;

/// <summary>A source of independent, unbiased, non-negative estimates of a block's permanent.</summary>
internal abstract class Estimator
{
    public abstract string Kernel { get; }

    /// <summary>A relative error that averaging does not remove.</summary>
    public abstract double Rounding { get; }

    /// <summary>How many random paths lie behind one estimate, for a method whose weights can all agree but for rare paths.</summary>
    public virtual double Paths => double.PositiveInfinity;

    /// <summary>A forecast for one particle, before any has run.</summary>
    public abstract double ParticleSeconds { get; }

    /// <summary>Spends the particles, on as many independent estimates as suits the method.</summary>
    /// <param name="found">Told the positive parts of each estimate, and the matchings behind them. AdaptiveSmc does not tell.</param>
    public abstract Sample Draw(long particles, StreamKey key, RunContext context, Action<WideNumber, IMatchingLaw>? found = null);

    /// <summary>The stages of the first estimate of that draw, for a method that has stages.</summary>
    public virtual IReadOnlyList<SmcStage> Trace(long particles, StreamKey key, RunContext context) => [];

    /// <summary>What the method itself knows against a run of this size.</summary>
    public virtual string? Doubt(Recipe recipe) => null;
}

/// <summary>The sums over some independent estimates.</summary>
/// <param name="Seconds">What they cost, forecast from their operation counts.</param>
internal readonly record struct Sample(double Count, WideNumber Sum, WideNumber Squares, double Seconds)
{
    public WideNumber Mean => Sum / Count;

    /// <summary>The number of estimates over their effective number: 1 plus the relative variance of one.</summary>
    public double Inflation => Sum.IsZero ? double.PositiveInfinity : Math.Max(1, (double)(Count * Squares / (Sum * Sum)));

    /// <summary>
    /// The mean of skewed weights is near normal, and their spread believable, only when there are many for their inflation.
    /// For log-normal weights the count needed grows with about its third power.
    /// </summary>
    public bool IsSettled => Count >= 5 * Inflation * Inflation * Math.Sqrt(Inflation);

    public static Sample operator +(Sample left, Sample right) =>
        new(left.Count + right.Count, left.Sum + right.Sum, left.Squares + right.Squares, left.Seconds + right.Seconds);

    public static Sample Of(WideNumber estimate, double seconds) => new(1, estimate, estimate * estimate, seconds);
}
