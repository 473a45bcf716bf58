using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Diagrams;
using PermPS.Methods.Shared.Lattice;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// The steps through a ruled block. Lines take turns, in which they decide their open pairs one by one, and a state
/// holds the node that each open line has reached in its diagram.
/// </summary>
internal sealed class RuledRoute : RouteBase
{
    /// <summary>A step, a class of its own, and what laying them holds for a while.</summary>
    private const int BytesPerPair = 600;

    private readonly int words = 1;

    /// <summary>True when some line cannot keep its rules, whatever the others do. There are then no steps.</summary>
    private readonly bool isImpossible;

    /// <param name="diagrams">Those of the block, in any order.</param>
    /// <param name="turns">The lines that take turns, in that order. Every pair has one of them.</param>
    /// <param name="wanted">Probabilities must tell lines apart that are only partly equal.</param>
    public RuledRoute(RuledBlock block, LineDiagrams diagrams, int[] turns, Gives wanted)
        : base(block)
    {
        Diagrams = diagrams;
        isImpossible = diagrams.Order.Any(line => diagrams[line].IsImpossible);
        if (isImpossible)
        {
            return;
        }

        Itinerary.RequireBytes((double)BytesPerPair * diagrams.Graph.PairCount);
        bool onlyWhole = wanted.HasFlag(Gives.Probabilities);
        var laid = new RuledSteps(diagrams, EqualLines.InTurns(block.Matrix, diagrams, turns, onlyWhole));
        Steps = laid.Steps;
        words = laid.Words;
    }

    public LineDiagrams Diagrams { get; }

    public List<RuledStep> Steps { get; } = [];

    public override Matrix Matrix => Block.Matrix;

    public override int Bits => BitFields.WordBits * words;

    public override int StepCount => Steps.Count;

    public override double CountBits => isImpossible ? 0 : base.CountBits;

    public override double LookUpSeconds => Cost.Lattice.LookUp + Cost.Lattice.LookUpPerWord * words;

    public override double LogStatesBefore(int step) => Steps[step].LogStates;

    public override int MovesOf(int step) => RuledStep.Choices;

    /// <summary>False for a pair that the graph has beyond the matrix. It weighs 1, and no law shows it.</summary>
    public bool IsEntry(int pair) => pair < Matrix.NonZeroCount;

    /// <summary>What taking multiplies a weight by.</summary>
    public T WeightOf<T>(RuledStep step, Func<int, T> ofEntry, T one) =>
        step is Decision decision && IsEntry(decision.Pair) ? ofEntry(decision.Pair) : one;

    public override RouteSum<T>? Sum<T>(
        Func<int, T> ofEntry,
        Func<BigInteger, T> ofCount,
        WeightCost cost,
        Allowance allowance,
        IWorkContext context
    )
    {
        T one = ofCount(1);
        var weights = new RuledWeights<T>(one);
        return Follow(cost.Seconds, Unsafe.SizeOf<T>() + cost.HeapBytes, allowance, context, Carry) switch
        {
            null => null,
            0 => new RouteSum<T>(ofCount(0), Roundings: 0),
            _ => new RouteSum<T>(weights.Total, weights.Roundings),
        };

        bool Carry(RuledStep step, StateLayers layers)
        {
            weights.Advance(layers.Links, layers.Count, WeightOf(step, ofEntry, one));
            return true;
        }
    }

    /// <summary>Makes layer after layer, until the <see cref="Outlook"/> says that the end is out of reach.</summary>
    /// <param name="weightBytes">What the caller holds for each state of a layer.</param>
    /// <param name="proceed">Called after each step. False gives up.</param>
    /// <returns>The states at the end: 1, or 0 where there is no assignment. Null when it gave up.</returns>
    public int? Follow(
        double moveSeconds,
        double weightBytes,
        Allowance allowance,
        IWorkContext context,
        Func<RuledStep, StateLayers, bool> proceed
    )
    {
        double mostStates = Allowance.LayerBytes / (StateLayers.BytesPerState(words) + weightBytes);
        var outlook = new Outlook(this, allowance, moveSeconds, mostStates);
        var layers = new StateLayers(words);
        for (int t = 0; t < Steps.Count && layers.Count > 0; t++)
        {
            context.Advance((double)t / Steps.Count);
            if (outlook.IsHopeless(t, layers.Count))
            {
                return null;
            }

            allowance.Spent += moveSeconds * layers.Count * MovesOf(t);
            if (allowance.Left < 0 || !layers.TryAdvance(Steps[t], mostStates) || !proceed(Steps[t], layers))
            {
                return null;
            }
        }

        return isImpossible ? 0 : layers.Count;
    }
}
