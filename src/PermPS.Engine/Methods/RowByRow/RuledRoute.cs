using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Diagrams;
using PermPS.Methods.Shared.Lattice;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.RowByRow;

/// <summary>Some steps that were made in one go.</summary>
/// <param name="Visits">The states before each of them, summed.</param>
/// <param name="States">How many there are after the last.</param>
internal readonly record struct Stride(int Steps, long Visits, int States);

/// <summary>
/// The steps through a ruled block. Lines take turns, in which they decide their open pairs one by one, and a state
/// holds the node that each open line has reached in its diagram.
/// </summary>
internal sealed class RuledRoute : RouteBase
{
    /// <summary>A step, a class of its own, and what laying them holds for a while.</summary>
    private const int BytesPerPair = 600;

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

        StepList.RequireBytes((double)BytesPerPair * diagrams.Graph.PairCount);
        bool onlyWhole = wanted.HasFlag(Gives.Probabilities);
        var laid = new RuledSteps(diagrams, EqualLines.InTurns(block.Matrix, diagrams, turns, onlyWhole));
        Steps = laid.Steps;
        Words = laid.Words;
    }

    public LineDiagrams Diagrams { get; }

    public List<RuledStep> Steps { get; } = [];

    /// <summary>The length of a state.</summary>
    public int Words { get; } = 1;

    public override Matrix Matrix => Block.Matrix;

    public override int Bits => BitFields.WordBits * Words;

    public override int StepCount => Steps.Count;

    public override double CountBits => isImpossible ? 0 : base.CountBits;

    public override double LookUpSeconds => Cost.Lattice.LookUp + Cost.Lattice.LookUpPerWord * Words;

    public override double LogStatesBefore(int step) => Steps[step].LogStates;

    public override int MovesOf(int step) => RuledStep.Choices;

    /// <summary>
    /// False for a pair that the graph has beyond the matrix. It weighs 1, and no distribution shows it.
    /// </summary>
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
        var sum = new RuledSum<T>(this, ofEntry, ofCount(1), context);
        return Follow(cost.Seconds, Unsafe.SizeOf<T>() + cost.HeapBytes, allowance, context, sum.TryAdvance) switch
        {
            null => null,
            0 => new RouteSum<T>(ofCount(0), Roundings: 0),
            _ => new RouteSum<T>(sum.Total, sum.Roundings),
        };
    }

    /// <summary>Makes layer after layer, until the <see cref="Outlook"/> says that the end is out of reach.</summary>
    /// <param name="weightBytes">What the caller holds for each state of a layer.</param>
    /// <param name="advance">Goes on from a step, with no more than so many states in a layer. Null gives up.</param>
    /// <returns>The states at the end: 1, or 0 where there is no assignment. Null when it gave up.</returns>
    public int? Follow(
        double moveSeconds,
        double weightBytes,
        Allowance allowance,
        IWorkContext context,
        Func<int, double, Stride?> advance
    )
    {
        double mostStates = Allowance.LayerBytes / (StateLayers.BytesPerState(Words) + weightBytes);
        var outlook = new Outlook(this, allowance, moveSeconds, mostStates);
        int states = 1;
        for (int t = 0; t < Steps.Count && states > 0; )
        {
            context.Advance((double)t / Steps.Count);
            if (outlook.IsHopeless(t, states))
            {
                return null;
            }

            double visitSeconds = moveSeconds * MovesOf(t);
            allowance.Spent += visitSeconds * states;
            if (allowance.Left < 0 || advance(t, mostStates) is not { } stride)
            {
                return null;
            }

            // Only the first step could be charged beforehand.
            allowance.Spent += visitSeconds * (stride.Visits - states);
            states = stride.States;
            t += stride.Steps;
        }

        return isImpossible ? 0 : states;
    }
}
