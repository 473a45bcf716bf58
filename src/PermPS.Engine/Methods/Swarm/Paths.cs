using PermPS.Diagrams;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;

namespace PermPS.Methods.Swarm;

/// <summary>
/// The paths of one swarm: partial assignments that take their turns together. The target after a turn is a path's
/// weight so far, times each line's sum over its own ways to finish. After the last turn that is just the weight.
/// </summary>
/// <param name="count">A multiple of <see cref="Batch.Size"/>.</param>
internal sealed class Paths(Schedule schedule, int count, RandomStream random) : IAnnealedParticles
{
    /// <summary>By slot and then by path, the node that the path has brought a line to.</summary>
    private readonly int[] nodes = new int[schedule.SlotCount * count];
    private readonly Batch batch = new(schedule.Turns, random);
    private int turnsTaken;

    public int Count => count;

    public bool AtLastTarget => turnsTaken == schedule.Turns.Length;

    /// <summary>Null when nobody will ask which pairs the paths took.</summary>
    private Genealogy? Genealogy { get; set; }

    public void Restart(Genealogy? genealogy) => (turnsTaken, Genealogy) = (0, genealogy);

    /// <summary>In each path, the line whose turn it is chooses exactly in proportion to the next target.</summary>
    public WideNumber Reweight(Span<double> weights)
    {
        Turn turn = schedule.Turns[turnsTaken++];
        foreach (int slot in turn.NewSlots)
        {
            nodes.AsSpan(slot * count, count).Fill(Diagram.Root);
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
            batch.Choose(turn, place, weights.Slice(first, Batch.Size), Genealogy);
        }

        return 1;
    }

    public void Copy(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
    {
        for (int slot = 0; slot < schedule.SlotCount; slot++)
        {
            Overwrite(nodes.AsSpan(slot * count, count), sources, targets);
        }

        if (Genealogy is not null)
        {
            Overwrite(Genealogy.Latest, sources, targets);
        }
    }

    /// <summary>What a line has chosen stays.</summary>
    public void Move(ReadOnlySpan<double> weights) { }

    private static void Overwrite(Span<int> byPath, ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
    {
        for (int k = 0; k < sources.Length; k++)
        {
            byPath[targets[k]] = byPath[sources[k]];
        }
    }
}
