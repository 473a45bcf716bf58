using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>Guided for large sparse blocks, with beliefs that are refreshed around every choice.</summary>
internal sealed class PairEstimator : BeliefEstimator
{
    /// <summary>
    /// A γ short of 1 keeps unlikely choices from starving, but adds a variance of some (1 - γ)² for each row. So
    /// 1 - γ is this over the root of the rows. Weighted blocks do far worse at three times this, and at an eighth.
    /// </summary>
    private const double Caution = 0.08;

    /// <param name="freshness">A line sends new offers once those it gets have moved by one part in so many.</param>
    public PairEstimator(PlainBlock block, long freshness)
        : base(block, GammaOf(block))
    {
        Network = new Network(Beliefs);
        Gamma = GammaOf(block);
        Tolerance = 1f / freshness;
        Kernel = $"guided, pair by pair, freshness {freshness}";
        ParticleSeconds = Forecast(block, freshness);
    }

    public Network Network { get; }

    public float Gamma { get; }

    public float Tolerance { get; }

    public override string Kernel { get; }

    public override double Paths => 1;

    public override double ParticleSeconds { get; }

    /// <summary>The seconds of a particle.</summary>
    public static double Forecast(PlainBlock block, long freshness) =>
        Cost.Guided.FreshnessPerEntry * freshness * block.Matrix.NonZeroCount;

    protected override IWalker CreateWalker(RandomStream random, IWorkContext context) =>
        new PairWalker(this, random, context);

    private static float GammaOf(PlainBlock block) => (float)(1 - Caution / Math.Sqrt(block.Size));
}
