using PermPS.Numerics;

namespace PermPS.Work;

/// <summary>A source of independent, unbiased, non-negative estimates of a block's permanent.</summary>
internal abstract class Estimator
{
    public abstract string Kernel { get; }

    /// <summary>A relative error that averaging does not remove.</summary>
    public abstract double Rounding { get; }

    /// <summary>
    /// The random paths behind one estimate, for a method whose weights can all agree but for rare paths.
    /// </summary>
    public virtual double Paths => double.PositiveInfinity;

    /// <summary>
    /// Raised by a release that changes the variance of a unit. Units carry it, so that a checkpoint with some of each
    /// gets an honest error.
    /// </summary>
    public virtual int Revision => 0;

    /// <summary>A forecast for one particle, before any has run.</summary>
    public abstract double ParticleSeconds { get; }

    /// <summary>The size of an island, for a method whose -Particles is that and not the total.</summary>
    public virtual long? IslandParticles => null;

    /// <summary>Spends the particles, on as many independent estimates as suits the method.</summary>
    /// <param name="found">
    /// Told the positive parts of each estimate and the matchings behind them, if the method gives draws.
    /// </param>
    public abstract Sample Draw(
        long particles,
        StreamKey key,
        IWorkContext context,
        Action<WideNumber, IAssignmentDistribution>? found = null
    );

    /// <summary>The stages of the first estimate of that draw, for a method that has stages.</summary>
    public virtual IReadOnlyList<SmcStage> Trace(long particles, StreamKey key, IWorkContext context) => [];

    /// <summary>What the method itself knows against a run of this size.</summary>
    public virtual string? Doubt(Recipe recipe) => null;
}
