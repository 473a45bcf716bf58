using PermPS.Work;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// A forecast for one particle, which errs on the hopeful side for the blocks that other methods find hard.
/// Each stage that is learnt only adds to both parts.
/// </summary>
/// <param name="Variance">Relative, if the move mixed as fast as it accepts.</param>
internal readonly record struct Prospect(double Seconds, double Variance)
{
    // Half-full 0/1 blocks come near their product, and sparser or more uneven ones lie far above it.
    private const double SweepsPerRootOfRows = 100;
    private const double VariancePerRow = 0.003;

    public double Inefficiency => Seconds * Variance;

    /// <summary>What can be said of a block before any stage is learnt.</summary>
    public static Prospect OfSize(int n) =>
        new(SweepsPerRootOfRows * Math.Sqrt(n) * Cost.Sweep.Seconds(n), VariancePerRow * n);
}
