using System.Runtime.CompilerServices;
using PermPS.Diagrams;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;

namespace PermPS.Methods.Swarm;

/// <summary>
/// The paths of one swarm: partial assignments that take their turns together. The target after a turn is a path's
/// weight so far, times each line's sum over its own ways to finish. After the last turn that is just the weight.
/// </summary>
/// <param name="turns">The stretch of the schedule that these paths take.</param>
/// <param name="count">A multiple of <see cref="Batch.Size"/>.</param>
internal sealed class Paths(Schedule schedule, Range turns, int count, Batch batch) : IAnnealedParticles
{
    /// <summary>By slot and then by path, the node that the path has brought a line to.</summary>
    private readonly int[] nodes = new int[schedule.SlotCount * count];
    private readonly Turn[] own = schedule.Turns[turns];
    private int turnsTaken;

    /// <summary>Null when nobody will ask which pairs the paths took.</summary>
    private Genealogy? genealogy;

    /// <summary>The weights that the paths start with, whose mean is 1. Null when they are all alike.</summary>
    private double[]? inherited;

    public int Count => count;

    public bool AtLastTarget => turnsTaken == own.Length;

    public void Restart(Genealogy? next) => (turnsTaken, genealogy) = (0, next);

    /// <summary>Goes on from where fewer paths have ended, with equally many copies of each.</summary>
    public void Split(Paths earlier, double[] weights)
    {
        Restart(earlier.genealogy);
        double mean = weights.Average();
        inherited ??= new double[count];
        for (int path = 0; path < count; path++)
        {
            inherited[path] = weights[path % earlier.Count] / mean;
        }

        for (int first = 0; first < count; first += earlier.Count)
        {
            genealogy?.Latest.AsSpan(0, earlier.Count).CopyTo(genealogy.Latest.AsSpan(first));
            for (int slot = 0; slot < schedule.SlotCount; slot++)
            {
                earlier.NodesIn(slot).CopyTo(NodesIn(slot)[first..]);
            }
        }
    }

    /// <summary>In each path, the line whose turn it is chooses exactly in proportion to the next target.</summary>
    public WideNumber Reweight(Span<double> weights)
    {
        if (turnsTaken == 0)
        {
            inherited?.CopyTo(weights);
        }

        Turn turn = own[turnsTaken++];
        foreach (int slot in turn.NewSlots)
        {
            NodesIn(slot).Fill(Diagram.Root);
        }

        for (int first = 0; first < count; first += Batch.Size)
        {
            Pulse.Count(turn.NodeCount);
            var place = new BatchPlace(nodes, count, first);

            // Each partner's node gives the odds of passing over its pair, and of taking it.
            batch.AskPartners(turn, place);

            // One pass back through the line's own diagram sums all its choices under those odds.
            batch.SumChoices(turn);

            // That sum is the path's gain in weight, and a walk forward through the diagram picks one choice.
            batch.Choose(turn, place, weights.Slice(first, Batch.Size), genealogy);
        }

        return 1;
    }

    public void Copy(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
    {
        for (int slot = 0; slot < schedule.SlotCount; slot++)
        {
            Overwrite(NodesIn(slot), sources, targets);
        }

        if (genealogy is not null)
        {
            Overwrite(genealogy.Latest, sources, targets);
        }
    }

    /// <summary>What a line has chosen stays.</summary>
    public void Move(ReadOnlySpan<double> weights) { }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Overwrite(Span<int> byPath, ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
    {
        for (int k = 0; k < sources.Length; k++)
        {
            byPath[targets[k]] = byPath[sources[k]];
        }
    }

    private Span<int> NodesIn(int slot) => nodes.AsSpan(slot * count, count);
}
