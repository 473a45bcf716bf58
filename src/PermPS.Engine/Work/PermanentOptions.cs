namespace PermPS.Work;

/// <summary>Everything besides the matrix that decides a result.</summary>
internal sealed record PermanentOptions
{
    public const int DefaultParticles = 5000;
    public const double DefaultConfidence = 0.95;
    public const double DefaultRelativeError = 0.01;
    public const double DefaultTimeLimit = 60;

    public PermanentMethod Method { get; init; } = PermanentMethod.Auto;

    public int? Particles { get; init; }

    public double? RelativeError { get; init; }

    public double Confidence { get; init; } = DefaultConfidence;

    /// <summary>In seconds.</summary>
    public double? TimeLimit { get; init; }

    public long Seed { get; init; }

    public bool Force { get; init; }

    public SmcSettings Smc { get; init; } = new();

    /// <summary>True with a checkpoint. A time limit then only ends one sitting, and leaves the plan alone.</summary>
    public bool IsResumable { get; init; }

    /// <summary>True when the user has named neither a method nor a number of particles.</summary>
    internal bool LeavesAllToAuto => Method == PermanentMethod.Auto && Particles is null;

    /// <summary>The seconds after which the run is stopped.</summary>
    internal double? Deadline => TimeLimit ?? (LeavesAllToAuto && !IsResumable ? DefaultTimeLimit : null);

    /// <summary>The seconds within which a plan must pay off.</summary>
    internal double Horizon => IsResumable ? DefaultTimeLimit : TimeLimit ?? DefaultTimeLimit;

    /// <summary>The relative error to run until, or null to spend a fixed number of particles.</summary>
    internal double? Target
    {
        get
        {
            bool hasOnlyTimeLimit = Particles is null && TimeLimit is not null && !IsResumable;
            return RelativeError ?? (LeavesAllToAuto || hasOnlyTimeLimit ? DefaultRelativeError : null);
        }
    }
}
