using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>
/// Importance sampling, one matching at a time. It holds what all <see cref="Walker"/>s of a block share.
/// </summary>
internal sealed class GuidedEstimator : Estimator
{
    /// <summary>Below this many effective choices for a row, belief propagation takes over from Sinkhorn.</summary>
    private const double FewChoices = 30;

    /// <summary>The first beliefs only shape a proposal, so they need not be close, nor take long.</summary>
    private const double BeliefVisits = 2e7;
    private const double BeliefTolerance = 1e-3;

    /// <summary>Each row's chance is cut from floats.</summary>
    private const double RoundingPerRow = 2e-7;

    public GuidedEstimator(Block block)
    {
        ScaledBlock scaled = block.Scaled;
        Fill = block.Rows.Length / scaled.Values.Sum(value => value * value) / block.Size;
        bool isSparse = IsSparse(block.Size);
        Beliefs = new Beliefs(scaled, isSparse ? Batch.Gamma : 0, BeliefVisits, BeliefTolerance);
        Root = Remainder.Whole(Beliefs, isSparse);
        Factor = scaled.Factor * WideNumber.Factorial(block.Slack);
    }

    public Beliefs Beliefs { get; }

    /// <summary>The whole block, before any row has chosen.</summary>
    public Remainder Root { get; }

    /// <summary>Turns the weight of a matching of the scaled block into one of the block.</summary>
    public WideNumber Factor { get; }

    /// <summary>The effective number of choices of a row, over the number of columns.</summary>
    public double Fill { get; }

    public override string Kernel => "guided, 8 lanes";

    public override double Rounding => RoundingPerRow * Root.RowCount;

    public override double Paths => Batch.Lanes;

    public override double ParticleSeconds =>
        Cost.Guided.ParticlePerEntry * Root.EntryCount + Cost.Guided.ParticlePerRow * Root.RowCount;

    /// <summary>True when rows have few choices once only so many columns are left.</summary>
    public bool IsSparse(int columns) => Fill * columns < FewChoices;

    public override Sample Draw(
        long particles,
        StreamKey key,
        IWorkContext context,
        Action<WideNumber, IMatchingLaw>? found = null
    )
    {
        var walker = new Walker(this, key.Open(), context);
        Sample sample = default;
        for (long particle = 0; particle < particles; particle++)
        {
            sample += walker.Estimate(found);
        }

        return sample;
    }
}
