namespace PermPS;

/// <summary>The state of an annealed run after one stage.</summary>
public sealed class SmcStage
{
    internal SmcStage(HoleWeights holeWeights) => HoleWeights = holeWeights;

    /// <summary>The block's place in the result's <see cref="PermanentResult.Blocks"/>, from 1.</summary>
    public int Block { get; private set; } = 1;

    public int Stage { get; internal init; }

    /// <summary>The activity of a missing edge.</summary>
    public double Activity { get; internal init; }

    /// <summary>How many particles this row describes. For AdaptiveSmc they are those of its first island.</summary>
    public int Particles { get; internal init; }

    /// <summary>The effective sample size, before any resampling.</summary>
    public double Ess { get; internal init; }

    public bool Resampled { get; internal init; }

    public double AcceptanceRate { get; internal init; }

    /// <summary>
    /// The weighted share of particles that are perfect matchings: of the completed graph, or for AdaptiveSmc of the
    /// block.
    /// </summary>
    public double PerfectShare { get; internal init; }

    /// <summary>The logarithm of the estimated sum of this stage's target over all states.</summary>
    public double LogNormaliser { get; internal init; }

    /// <summary>
    /// The largest factor between a hole weight and its ideal, where the matrix is small enough to know.
    /// </summary>
    public double? HoleWeightError { get; internal init; }

    public HoleWeights HoleWeights { get; }

    internal SmcStage InBlock(int block)
    {
        Block = block;
        return this;
    }
}
