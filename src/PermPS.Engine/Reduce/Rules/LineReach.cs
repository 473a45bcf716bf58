using System.Runtime.CompilerServices;
using PermPS.Diagrams;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// Follows the paths of a line's diagram that agree with the fates so far. It settles each pair that all of them take,
/// or none, and tells how many partners they have.
/// </summary>
internal sealed class LineReach(LineDiagrams diagrams, Fate[] fates)
{
    /// <summary>Stands for the partners of a node with no way to finish. Sums of it do not overflow.</summary>
    private const int NoWay = int.MaxValue / 2;

    // By node: the fewest and the most pairs on the way to the end, and whether the root leads there.
    private int[] fewest = [];
    private int[] most = [];
    private bool[] isReached = [];

    /// <param name="settled">Told the line's end of each pair that it settles.</param>
    /// <returns>The totals that the line can have. Null when it cannot keep its rules.</returns>
    public Limit? Narrow(int line, Action<int> settled)
    {
        Diagram diagram = diagrams[line];
        if (diagram.IsImpossible)
        {
            return null;
        }

        if (fewest.Length < diagram.Nodes.Length)
        {
            (fewest, most, isReached) = (
                new int[diagram.Nodes.Length],
                new int[diagram.Nodes.Length],
                new bool[diagram.Nodes.Length]
            );
        }

        CountBackward(diagram, diagrams.EndsOf(line));
        if (fewest[Diagram.Root] == NoWay)
        {
            return null;
        }

        SettleForward(diagram, diagrams.EndsOf(line), settled);
        return new Limit(fewest[Diagram.Root], most[Diagram.Root]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Node Allowed(Node node, Fate fate) =>
        new(fate == Fate.Taken ? Diagram.Dead : node.Pass, fate == Fate.Dropped ? Diagram.Dead : node.Take);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountBackward(Diagram diagram, ReadOnlySpan<int> ends)
    {
        (fewest[Diagram.Dead], most[Diagram.Dead]) = (NoWay, -NoWay);
        (fewest[diagram.End], most[diagram.End]) = (0, 0);
        for (int place = diagram.Length - 1; place >= 0; place--)
        {
            Pulse.Count(diagram.Width(place));
            Fate fate = fates[LineDiagrams.PairAt(ends[place])];
            for (int node = diagram.Start(place), end = diagram.Start(place + 1); node < end; node++)
            {
                (int pass, int take) = Allowed(diagram.Nodes[node], fate);
                fewest[node] = Math.Min(fewest[pass], fewest[take] + 1);
                most[node] = Math.Max(most[pass], most[take] + 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleForward(Diagram diagram, ReadOnlySpan<int> ends, Action<int> settled)
    {
        Array.Clear(isReached, 0, diagram.Nodes.Length);
        isReached[Diagram.Root] = true;
        for (int place = 0; place < diagram.Length; place++)
        {
            Pulse.Count(diagram.Width(place));
            ref Fate fate = ref fates[LineDiagrams.PairAt(ends[place])];
            bool mayPass = false;
            bool mayTake = false;
            for (int node = diagram.Start(place), end = diagram.Start(place + 1); node < end; node++)
            {
                if (isReached[node])
                {
                    (int pass, int take) = Allowed(diagram.Nodes[node], fate);
                    mayPass |= isReached[pass] = fewest[pass] < NoWay;
                    mayTake |= isReached[take] = fewest[take] < NoWay;
                }
            }

            if (fate == Fate.Open && mayPass != mayTake)
            {
                fate = mayTake ? Fate.Taken : Fate.Dropped;
                settled(ends[place]);
            }
        }
    }
}
