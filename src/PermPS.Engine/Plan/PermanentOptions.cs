namespace PermPS.Plan;

/// <summary>Everything besides the matrix that decides a result.</summary>
internal sealed record PermanentOptions
{
    public const int DefaultParticles = 5000;
    public const double DefaultConfidence = 0.95;

    public PermanentMethod Method { get; init; } = PermanentMethod.Auto;

    public int? Particles { get; init; }

    public double Confidence { get; init; } = DefaultConfidence;

    public long Seed { get; init; }
}
