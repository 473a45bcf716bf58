namespace PermPS.Methods.Shared.Smc;

/// <summary>Particles with a sequence of targets and a move that keeps each target.</summary>
internal interface IAnnealedParticles
{
    int Count { get; }

    bool AtLastTarget { get; }

    /// <summary>Steps to the next target, and multiplies each weight by the new target over the old.</summary>
    /// <returns>A factor that all particles share, which was left out of the weights.</returns>
    WideNumber Reweight(Span<double> weights);

    /// <summary>Overwrites each target particle with the source at the same place.</summary>
    void Copy(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets);

    /// <summary>Moves every particle, and keeps the current target.</summary>
    void Move(ReadOnlySpan<double> weights);
}
