namespace PermPS;

/// <summary>
/// The main theorem of Jasra and Wang. It assumes fixed hole weights within a factor of 2 of the ideal.
/// </summary>
public sealed class VarianceBound
{
    internal VarianceBound() { }

    /// <summary>The paper's n.</summary>
    public int Size { get; internal init; }

    /// <summary>The paper's N.</summary>
    public long Particles { get; internal init; }

    /// <summary>The paper's r.</summary>
    public long Stages { get; internal init; }

    /// <summary>The paper's C: the move's spectral gap is taken to be 1 / (C n²).</summary>
    public double Constant { get; internal init; }

    public double Tau { get; internal init; }

    public double Rho { get; internal init; }

    /// <summary>τ³ (1 - ρ), which must be below 1.</summary>
    public double Contraction { get; internal init; }

    public double? CBar { get; internal set; }

    public double? MinimumParticles { get; internal set; }

    public bool ConditionsHold => Bound is not null;

    /// <summary>The bound on the relative variance, or null when the conditions do not hold.</summary>
    public double? Bound { get; internal set; }

    public double WantedVariance { get; internal init; }

    /// <summary>The least N at which the theorem gives the wanted variance.</summary>
    public double? ParticlesNeeded { get; internal set; }

    /// <summary>Which condition fails, if one does.</summary>
    public string? Reason { get; internal set; }
}
