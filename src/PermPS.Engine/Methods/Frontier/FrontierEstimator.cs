using PermPS.Matrices;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Frontier;

/// <summary>
/// The row-by-row sum with at most <see cref="Width"/> states. Each pass over the rows is one island.
/// </summary>
internal sealed class FrontierEstimator : Estimator
{
    /// <summary>Wider islands outgrow the cache, and gain nothing for their time.</summary>
    public const int UsualWidest = 1 << 16;

    /// <summary>
    /// Beliefs only rank the states, so they need not be close. Just short of Bethe's, they starve no entry.
    /// </summary>
    private const double BeliefGamma = 0.95;
    private const double BeliefVisits = 2e7;
    private const double BeliefTolerance = 1e-3;

    /// <summary>Generous counts of the roundings that a weight meets.</summary>
    private const double RoundingsPerMove = 8;
    private const double OtherRoundings = 64;

    /// <summary>A state stands for about so many paths, since equal ones have merged.</summary>
    private const double PathsPerState = 4;

    private readonly Beliefs beliefs;
    private readonly Pattern transpose;
    private readonly int[] source;
    private double islandBytes;

    /// <param name="search">The effort for the row order.</param>
    public FrontierEstimator(PlainBlock block, long search, IWorkContext context)
    {
        ScaledBlock scaled = block.Scaled;
        Route = new Route(block, byColumns: false, mergeEqual: false, search, context);
        Search = search;
        beliefs = new Beliefs(scaled, BeliefGamma, BeliefVisits, BeliefTolerance);
        transpose = beliefs.Pattern.Transpose(out source);
        Multipliers = [.. Route.Moves.Select(move => Multiplier(move, scaled))];
        Factor = scaled.Factor * WideNumber.Factorial(block.Slack) / ((WideNumber)block.Slack).Pow(block.Slack);
    }

    public Route Route { get; }

    public long Search { get; }

    public int Width { get; private set; }

    /// <summary>What each move of the route multiplies a weight by.</summary>
    public double[] Multipliers { get; }

    /// <summary>Turns the sum over the scaled block into the block's permanent.</summary>
    public WideNumber Factor { get; }

    public override string Kernel => $"frontier, {Route.Bits} bits";

    public override double Rounding => (RoundingsPerMove * Route.Moves.Count + OtherRoundings) * Answer.Epsilon;

    public override double Paths => PathsPerState * Width;

    public override long? IslandParticles => Width;

    /// <summary>
    /// What a state needs at most, with all its children. Keys are rounded up to at most twice their bits.
    /// </summary>
    public double StateBytes
    {
        get
        {
            const double WeightAndRankBytes = 48;
            const int SpareCopies = 3;
            int mostChildren = Route.Steps.Max(step => step.MoveCount);
            return (Route.Bits / 4 + WeightAndRankBytes) * (SpareCopies + mostChildren);
        }
    }

    /// <summary>What a state needs in a layer that is kept: a wide weight, and its key.</summary>
    public int KeptStateBytes => 24 + Route.Bits / 4;

    public override double ParticleSeconds
    {
        get
        {
            // Ranking a state reads each bit of its key a few times, and again for each choice of the next rows.
            const int ReadsPerBit = 4;
            double choices = (double)Route.Moves.Count / Route.Steps.Count;
            return Route.Moves.Count
                * (Cost.Frontier.Move + Cost.Frontier.MovePerBit * Route.Bits * (ReadsPerBit + choices));
        }
    }

    /// <summary>The effort for the row order that takes about this long.</summary>
    public static long SearchFor(double seconds) => (long)(Cost.Lattice.SearchStepsPerSecond * seconds);

    public FrontierEstimator WithWidth(int width)
    {
        var copy = (FrontierEstimator)MemberwiseClone();
        copy.Width = width;
        copy.islandBytes = Math.Min(width, Route.MostStates()) * StateBytes;
        Refuse.IfTooManyParticles(copy.islandBytes);
        return copy;
    }

    public override Sample Draw(
        long particles,
        StreamKey key,
        IWorkContext context,
        Action<WideNumber, IAssignmentDistribution>? found = null
    )
    {
        var lookahead = new Lookahead(Route, beliefs, transpose, source);
        var islands = new FrontierIslands(this, lookahead, particles / Width, key.Open(), found, context);
        return MemoryGate.OfProcess.Pass(islandBytes, context, () => Keys.Run(Route.Bits, islands));
    }

    /// <summary>
    /// A column that stays free goes to one of the rows of padding, in any of their orders. It counts once for each
    /// of them, as in the lookahead, so that states which have left more columns free rank fairly.
    /// </summary>
    private static double Multiplier(Move move, ScaledBlock scaled) =>
        move switch
        {
            { Kind: MoveKind.Take } => scaled.Values[move.Index],
            { Kind: MoveKind.Release, Index: 0 } => scaled.Slack * scaled.Padding[move.Counter.Class],
            _ => 1,
        };
}
