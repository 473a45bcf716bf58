using System.Globalization;
using PermPS.Bounds;

namespace PermPS;

/// <summary>The main theorem of Jasra and Wang. It assumes fixed hole weights within a factor of 2 of the ideal ones.</summary>
public sealed class VarianceBound
{
    internal VarianceBound(int size, long particles, long stages, double constant, double wanted)
    {
        (Size, Particles, Stages, Constant, WantedVariance) = (size, particles, stages, constant, wanted);
        double squared = (double)size * size,
            gap = 1 / (constant * squared);
        Tau = 8 * (squared + 1) / squared;
        Rho = (1 - gap) * (1 - gap);
        Contraction = Math.Pow(Tau, 3) * gap * (2 - gap);
        if (Contraction >= 1)
        {
            double least = 1 / (squared * (1 - Math.Sqrt(1 - Math.Pow(Tau, -3))));
            Reason = string.Create(
                CultureInfo.InvariantCulture,
                $"The theorem needs tau^3 (1 - rho) below 1, but it is {Contraction:g4}. At this size that takes a constant above {least:g4}."
            );
            return;
        }

        // The bound is a/N (1 + b/N), for N > b.
        double cBar = Math.Pow(Math.Pow(Tau, 0.75) / (1 - Contraction), 2);
        double a = (stages + 1) * cBar * cBar,
            b = 2 * (stages + 1) * cBar * (3 + cBar * cBar);
        CBar = cBar;
        MinimumParticles = Math.Floor(b) + 1;
        ParticlesNeeded = Math.Max(
            Math.Floor(b) + 1,
            Math.Ceiling((a + Math.Sqrt(a * a + 4 * wanted * a * b)) / (2 * wanted))
        );
        Bound = particles > b ? a / particles * (1 + b / particles) : null;
        Reason =
            particles > b
                ? null
                : string.Create(
                    CultureInfo.InvariantCulture,
                    $"The theorem needs at least {MinimumParticles:N0} particles."
                );
    }

    /// <summary>The paper's n.</summary>
    public int Size { get; }

    /// <summary>The paper's N.</summary>
    public long Particles { get; }

    /// <summary>The paper's r.</summary>
    public long Stages { get; }

    /// <summary>The paper's C: the move's spectral gap is taken to be 1 / (C n²).</summary>
    public double Constant { get; }

    public double Tau { get; }

    public double Rho { get; }

    /// <summary>τ³ (1 - ρ), which must be below 1.</summary>
    public double Contraction { get; }

    public double? CBar { get; }

    public double? MinimumParticles { get; }

    public bool ConditionsHold => Bound is not null;

    /// <summary>The bound on the relative variance, or null when the conditions do not hold.</summary>
    public double? Bound { get; }

    public double WantedVariance { get; }

    /// <summary>The least N at which the theorem gives the wanted variance.</summary>
    public double? ParticlesNeeded { get; }

    /// <summary>Which condition fails, if one does.</summary>
    public string? Reason { get; }
}
