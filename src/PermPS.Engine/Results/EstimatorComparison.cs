namespace PermPS;

/// <summary>
/// How one method did with one number of particles, over repeated runs. Figures are relative to <see cref="Expected"/>.
/// </summary>
public sealed class EstimatorComparison
{
    internal EstimatorComparison() { }

    public string? Name { get; internal init; }

    public PermanentMethod Method { get; internal init; }

    public int Particles { get; internal init; }

    public object Mean { get; internal init; } = 0.0;

    /// <summary>The true value, if it is known. Without it there is no bias, squared error or coverage.</summary>
    public object? Expected { get; internal set; }

    public double? RelativeBias { get; internal set; }

    /// <summary>
    /// The mean squared distance from <see cref="Mean"/>. Without a true value it is relative to that.
    /// </summary>
    public double RelativeVariance { get; internal init; }

    /// <summary>The squared bias plus the variance. This is what the paper's tables call relative variance.</summary>
    public double? RelativeMse { get; internal set; }

    /// <summary>The share of runs whose interval held the true value.</summary>
    public double? Coverage { get; internal set; }

    /// <summary>The share of runs that called themselves reliable.</summary>
    public double ReliableShare { get; internal init; }

    /// <summary>On one thread. It is the median, as the first run also compiles its kernels.</summary>
    public double SecondsPerRun { get; internal init; }

    public int Repeat { get; internal init; }

    /// <summary>The runs have this seed and those after it.</summary>
    public long Seed { get; internal init; }
}
