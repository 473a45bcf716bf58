namespace PermPS.Work;

/// <summary>
/// All that planning decided for a block. With the matrix and the options, it defines every work unit.
/// Checkpoints store it under these property names.
/// </summary>
/// <param name="Algorithm">A name that one method answers to.</param>
/// <param name="Units">How many work units there are at first.</param>
/// <param name="Particles">Shared out among those units.</param>
internal sealed record Recipe(string Algorithm, int Units = 1, long Particles = 0)
{
    /// <summary>
    /// A size whose meaning is the method's own: the particles of a pilot, or the states of an island.
    /// </summary>
    public int Width { get; init; }

    /// <summary>
    /// An effort whose meaning is the method's own: the steps of a search for a row order, or how fresh beliefs are.
    /// </summary>
    public long Search { get; init; }

    /// <summary>The forecast for one unit.</summary>
    public double UnitSeconds { get; init; }

    /// <summary>What the pilots of other methods found.</summary>
    public IReadOnlyList<Witness> Witnesses { get; init; } = [];

    /// <summary>True when the units are the same, whatever the forecasts were.</summary>
    public bool SameWork(Recipe other) =>
        Algorithm == other.Algorithm
        && Units == other.Units
        && Particles == other.Particles
        && Width == other.Width
        && Search == other.Search;

    public long ParticlesOf(int unit) => (Particles + unit % Units) / Units;
}

/// <summary>An independent estimate, kept only to check the final one.</summary>
/// <param name="Error">Its relative standard error, or null when the pilot could not tell.</param>
internal sealed record Witness(string Algorithm, double LogValue, double? Error);
