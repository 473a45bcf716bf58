using PermPS.Formats;
using PermPS.Numerics;

namespace PermPS.Work;

/// <summary>Everything besides the matrix that decides a result.</summary>
internal sealed record PermanentOptions
{
    public const int DefaultParticles = 5000;
    public const double DefaultConfidence = 0.95,
        DefaultRelativeError = 0.01,
        DefaultTimeLimit = 60;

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

    internal bool IsPublished =>
        Method is PermanentMethod.JasraWang or PermanentMethod.IdealSmc or PermanentMethod.Annealing;

    internal bool Chooses => Method == PermanentMethod.Auto && Particles is null;

    /// <summary>When the run is stopped.</summary>
    internal double? Limit => TimeLimit ?? (Chooses && !IsResumable ? DefaultTimeLimit : null);

    /// <summary>The seconds within which a plan must pay off.</summary>
    internal double Horizon => IsResumable ? DefaultTimeLimit : TimeLimit ?? DefaultTimeLimit;

    /// <summary>The relative error to run until, or null to spend a fixed number of particles.</summary>
    internal double? Target =>
        RelativeError
        ?? (
            Chooses || (Particles is null && TimeLimit is not null && !IsResumable && !IsPublished)
                ? DefaultRelativeError
                : null
        );

    /// <summary>Refuses what the method cannot do.</summary>
    internal void Check(Matrix matrix)
    {
        if (Method is not (PermanentMethod.Exact or PermanentMethod.Gurvits) && !Chooses)
        {
            RefusalException.CheckNonNegative(
                matrix,
                $"{(Method == PermanentMethod.Auto ? "-Particles" : Method)} draws matchings in proportion to their weight, so it needs",
                "Leave out -Method and -Particles, or use -Method Exact or Gurvits."
            );
        }

        string? idle = Method switch
        {
            _ when IsPublished && RelativeError is not null => "-RelativeError: it is one run of -Particles particles",
            PermanentMethod.AdaptiveSmc when (Smc.Schedule, Smc.Estimate, Smc.Delta) is not (null, null, null) =>
                "-Schedule, -Estimate or -Delta: it picks its own stages and has one estimate",
            PermanentMethod.IdealSmc when Smc.Delta is not null => "-Delta: it learns no weights",
            PermanentMethod.Annealing
                when (Smc.Estimate, Smc.Delta, Smc.Threshold, Smc.Resampling) is not (null, null, null, null) =>
                "-Estimate, -Delta, -Threshold or -Resampling: it is a single chain",
            _ => null,
        };
        if (idle is not null)
        {
            throw new RefusalException($"{Method} has no use for {idle}.");
        }
    }
}
