using PermPS.Methods.Published;

namespace PermPS.Work;

/// <summary>What runs on a block. Checkpoints store these names.</summary>
internal enum Algorithm
{
    SingleEntry,
    Glynn,
    ModularGlynn,
    RowByRow,
    IntegerRowByRow,
    AdaptiveSmc,
    JasraWang,
    IdealSmc,
    Annealing,
    FrontierSmc,
    Guided,
    Gurvits,
}

/// <summary>All that planning decided for a block. With the matrix and the options, it defines every work unit.</summary>
/// <param name="Units">How many work units there are at first.</param>
/// <param name="Particles">Shared out among those units.</param>
internal sealed record Recipe(Algorithm Algorithm, int Units = 1, long Particles = 0)
{
    /// <summary>The particles of AdaptiveSmc's pilot, or the states of one island of FrontierSmc.</summary>
    public int Width { get; init; }

    /// <summary>How many steps the search for a row order takes.</summary>
    public long Search { get; init; }

    /// <summary>The forecast that a pilot made for one unit.</summary>
    public double UnitSeconds { get; init; }

    /// <summary>What the pilots of other methods found.</summary>
    public IReadOnlyList<Witness> Witnesses { get; init; } = [];

    /// <summary>True when the units are the same, whatever the forecasts were.</summary>
    public bool SameWork(Recipe other) =>
        (Algorithm, Units, Particles, Width, Search)
        == (other.Algorithm, other.Units, other.Particles, other.Width, other.Search);

    public long ParticlesOf(int unit) => (Particles + unit % Units) / Units;

    public static PermanentMethod MethodOf(Algorithm algorithm) =>
        algorithm < Algorithm.AdaptiveSmc
            ? PermanentMethod.Exact
            : PermanentMethod.AdaptiveSmc + (algorithm - Algorithm.AdaptiveSmc);

    public static Algorithm AlgorithmOf(PermanentMethod estimator) =>
        Algorithm.AdaptiveSmc + (estimator - PermanentMethod.AdaptiveSmc);
}

/// <summary>An independent estimate, kept only to check the final one.</summary>
/// <param name="Error">Its relative standard error, or null when the pilot could not tell.</param>
internal sealed record Witness(Algorithm Algorithm, double LogValue, double? Error);
