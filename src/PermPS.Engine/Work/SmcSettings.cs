namespace PermPS;

/// <summary>How fast the activity of a missing edge falls.</summary>
public enum CoolingSchedule
{
    /// <summary>Bezáková, Štefankovič, Vazirani and Vigoda: the steps grow as the activity falls.</summary>
    Bezakova = 0,

    /// <summary>Jerrum, Sinclair and Vigoda: equal steps.</summary>
    Jsv = 1,
}

/// <summary>How offspring are dealt out to weighted particles.</summary>
public enum Resampling
{
    Multinomial = 0,
    Systematic = 1,
}

/// <summary>The settings of an annealed run. Null leaves one to the method.</summary>
internal sealed record SmcSettings
{
    public CoolingSchedule? Schedule { get; init; }

    /// <summary>Which of the paper's two estimates.</summary>
    public int? Estimate { get; init; }

    /// <summary>The paper's δ, which keeps a hole weight finite when no particle has that hole.</summary>
    public double? Delta { get; init; }

    /// <summary>Resample when the effective sample size falls below this share of the particles.</summary>
    public double? Threshold { get; init; }

    public int? Moves { get; init; }

    public Resampling? Resampling { get; init; }

    /// <summary>True has the method describe each stage.</summary>
    public bool KeepsStages { get; init; }
}
