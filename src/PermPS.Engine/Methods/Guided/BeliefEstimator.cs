using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>Builds matchings on one thread, from one random stream.</summary>
internal interface IWalker
{
    /// <param name="found">Told each matching, with its part of the estimate.</param>
    Sample Estimate(Action<WideNumber, IAssignmentDistribution>? found);
}

/// <summary>Importance sampling, one matching at a time. It holds what all walkers of a block share.</summary>
/// <param name="gamma">That of the first beliefs.</param>
internal abstract class BeliefEstimator(PlainBlock block, double gamma) : Estimator
{
    /// <summary>The first beliefs only shape a proposal, so they need not be close, nor take long.</summary>
    private const double BeliefVisits = 2e7;
    private const double BeliefTolerance = 1e-3;

    /// <summary>Each row's chance is cut from floats.</summary>
    private const double RoundingPerRow = 2e-7;

    public Beliefs Beliefs { get; } = new(block.Scaled, gamma, BeliefVisits, BeliefTolerance);

    /// <summary>Turns the weight of a matching of the scaled block into one of the block.</summary>
    public WideNumber Factor { get; } = block.Scaled.Factor * WideNumber.Factorial(block.Slack);

    public override double Rounding { get; } = RoundingPerRow * block.Rows.Length;

    public override Sample Draw(
        long particles,
        StreamKey key,
        IWorkContext context,
        Action<WideNumber, IAssignmentDistribution>? found = null
    )
    {
        IWalker walker = CreateWalker(key.Open(), context);
        Sample sample = default;
        for (long particle = 0; particle < particles; particle++)
        {
            sample += walker.Estimate(found);
        }

        return sample;
    }

    protected abstract IWalker CreateWalker(RandomStream random, IWorkContext context);
}
