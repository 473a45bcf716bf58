using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>Guided in vector lanes, with beliefs that are refreshed a few times a leg.</summary>
internal sealed class LegEstimator : BeliefEstimator
{
    /// <summary>Below this many effective choices for a row, belief propagation takes over from Sinkhorn.</summary>
    private const double FewChoices = 30;

    public LegEstimator(PlainBlock block)
        : this(block, fill: block.Rows.Length / block.Scaled.Values.Sum(value => value * value) / block.Size) { }

    private LegEstimator(PlainBlock block, double fill)
        : base(block, gamma: fill * block.Size < FewChoices ? Batch.Gamma : 0)
    {
        Fill = fill;
        Root = Remainder.Whole(Beliefs, IsSparse(block.Size));
    }

    /// <summary>The whole block, before any row has chosen.</summary>
    public Remainder Root { get; }

    /// <summary>The effective number of choices of a row, over the number of columns.</summary>
    public double Fill { get; }

    public override string Kernel => "guided, 8 lanes";

    public override int Revision => 1;

    public override double Paths => Batch.Lanes;

    public override double ParticleSeconds => Forecast(Root.EntryCount, Root.RowCount);

    /// <summary>The seconds of a particle.</summary>
    public static double Forecast(int entries, int rows) =>
        Cost.Guided.ParticlePerEntry * entries + Cost.Guided.ParticlePerRow * rows;

    /// <summary>True when rows have few choices once only so many columns are left.</summary>
    public bool IsSparse(int columns) => Fill * columns < FewChoices;

    protected override IWalker CreateWalker(RandomStream random, IWorkContext context) =>
        new LegWalker(this, random, context);
}
