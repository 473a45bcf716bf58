using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PermPS.Diagrams;
using PermPS.Numerics;

namespace PermPS.Methods.Swarm;

/// <summary>Which paths of a swarm make up a batch.</summary>
/// <param name="Nodes">By slot, and then by path.</param>
internal readonly record struct BatchPlace(int[] Nodes, int PathCount, int FirstPath)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> NodesIn(int slot) => Nodes.AsSpan(slot * PathCount + FirstPath, Batch.Size);
}

/// <summary>The three parts of a turn, for a few paths side by side in vector lanes.</summary>
internal sealed class Batch
{
    /// <summary>The lanes of <see cref="PathLanes"/>.</summary>
    public const int Size = 16;

    /// <summary>Levels stay this far below the whole, so that rounding cannot pick a choice without weight.</summary>
    private const double HighestLevel = 1 - 1e-12;

    private readonly RandomStream random;

    // By pair: the partner's odds, and where its node goes in each lane if the pair is taken.
    private readonly PathLanes[] passOdds;
    private readonly PathLanes[] takeOdds;
    private readonly int[] ifTaken;

    /// <summary>By the turn's own node, the sum over its ways to finish.</summary>
    private readonly PathLanes[] ways;

    /// <summary>By pair, the line's own node if all before it were passed over.</summary>
    private readonly int[] untouched;
    private readonly PathLanes[] draws = new PathLanes[1];

    public Batch(Turn[] turns, RandomStream random)
    {
        this.random = random;
        int mostPairs = turns.Max(turn => turn.Pairs.Length);
        passOdds = new PathLanes[mostPairs];
        takeOdds = new PathLanes[mostPairs];
        ifTaken = new int[Size * mostPairs];
        untouched = new int[mostPairs + 1];
        ways = new PathLanes[turns.Max(turn => turn.Line.Diagram.Nodes.Length)];
    }

    /// <summary>Most pairs are passed over, so each partner moves on as if its pair had been.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AskPartners(Turn turn, BatchPlace place)
    {
        OpenPair[] pairs = turn.Pairs;
        for (int c = 0; c < pairs.Length; c++)
        {
            Lookahead partner = pairs[c].Partner;
            Gather(
                partner,
                place.NodesIn(partner.Slot),
                ifTaken.AsSpan(c * Size, Size),
                ByLane(takeOdds).Slice(c * Size, Size)
            );
        }

        // As Chance does it. In the same loop, a vector would have to wait for its lanes to be stored.
        for (int c = 0; c < pairs.Length; c++)
        {
            PathLanes smaller = takeOdds[c];
            PathLanes sign = smaller.Sign;
            passOdds[c] = (1 - sign - smaller) * pairs[c].PassFactor;
            takeOdds[c] = (sign + smaller) * pairs[c].TakeFactor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumChoices(Turn turn)
    {
        Diagram diagram = turn.Line.Diagram;
        Node[] nodes = diagram.Nodes;
        Chance[] chances = turn.Line.Chances;
        PathLanes[] sums = ways;
        int firstPlace = turn.FirstPlace;
        sums.AsSpan(diagram.Start(turn.EndPlace), diagram.Width(turn.EndPlace)).Fill(1);
        for (int c = turn.Pairs.Length - 1; c >= 0; c--)
        {
            ref PathLanes pass = ref passOdds[c];
            ref PathLanes take = ref takeOdds[c];
            for (int node = diagram.Start(firstPlace + c), end = diagram.Start(firstPlace + c + 1); node < end; node++)
            {
                Chance own = chances[node];
                Node next = nodes[node];
                sums[node] = own.Pass * pass * sums[next.Pass] + own.Take * take * sums[next.Take];
            }
        }
    }

    /// <summary>
    /// One random number finds each pair that is taken: the first at which the ways that have passed over all so far
    /// fall below a random level.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(Turn turn, BatchPlace place, Span<double> weights, Genealogy? genealogy)
    {
        Span<int> ownNodes = place.NodesIn(turn.Line.Slot);
        Span<double> sums = ByLane(ways);
        bool startTogether = turn.FirstPlace == 0;
        bool isLast = turn.IsLast;
        Span<double> firstTakes = startTogether ? FindFirstTakes(turn) : [];
        for (int lane = 0; lane < Size; lane++)
        {
            int node = ownNodes[lane];
            weights[lane] *= sums[node * Size + lane];
            if (!(weights[lane] > 0))
            {
                ownNodes[lane] = Diagram.Dead;
                continue;
            }

            int c = startTogether ? (int)firstTakes[lane] : FindNextTake(turn, lane, from: 0, ref node);
            node = startTogether ? untouched[c] : node;
            while (c < turn.Pairs.Length)
            {
                ref OpenPair taken = ref turn.Pairs[c];
                place.NodesIn(taken.Partner.Slot)[lane] = ifTaken[c * Size + lane];
                genealogy?.Add(place.FirstPath + lane, taken.Pair);
                node = turn.Line.Diagram.Nodes[node].Take;
                bool isDone = isLast && turn.TakesNoMore[node];
                c = isDone ? turn.Pairs.Length : FindNextTake(turn, lane, c + 1, ref node);
            }

            ownNodes[lane] = node;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<double> ByLane(PathLanes[] table) => MemoryMarshal.Cast<PathLanes, double>(table.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(Lookahead partner, Span<int> nodes, Span<int> taken, Span<double> smaller)
    {
        Node[] diagram = partner.Diagram.Nodes;
        Chance[] chances = partner.Chances;
        for (int lane = 0; lane < Size; lane++)
        {
            int node = nodes[lane];
            Node next = diagram[node];
            smaller[lane] = chances[node].Smaller;
            nodes[lane] = next.Pass;
            taken[lane] = next.Take;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NextLevel() => random.NextDouble() * HighestLevel;

    /// <summary>Until its first pair every path is at the same node, so all lanes go that far together.</summary>
    /// <returns>By lane, how many pairs it passes over first.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> FindFirstTakes(Turn turn)
    {
        foreach (ref double draw in ByLane(draws))
        {
            draw = NextLevel();
        }

        Node[] nodes = turn.Line.Diagram.Nodes;
        Chance[] chances = turn.Line.Chances;
        PathLanes level = draws[0] * ways[Diagram.Root];
        PathLanes passed = 1;
        PathLanes count = 0;
        untouched[0] = Diagram.Root;
        for (int c = 0, node = Diagram.Root; c < turn.Pairs.Length && node != Diagram.Dead; c++)
        {
            passed *= chances[node].Pass * passOdds[c];
            node = nodes[node].Pass;
            untouched[c + 1] = node;
            count += (passed * ways[node]).Exceeds(level);
        }

        draws[0] = count;
        return ByLane(draws);
    }

    /// <param name="node">
    /// The line's own, before the pair to start from. It ends before the one that is taken.
    /// </param>
    /// <returns>The number of pairs if it takes no more.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindNextTake(Turn turn, int lane, int from, ref int node)
    {
        Node[] nodes = turn.Line.Diagram.Nodes;
        Chance[] chances = turn.Line.Chances;
        Span<double> sums = ByLane(ways);
        Span<double> odds = ByLane(passOdds);
        int at = node;
        double level = NextLevel() * sums[at * Size + lane];
        double passed = 1;
        int c = from;
        for (; c < turn.Pairs.Length; c++)
        {
            int next = nodes[at].Pass;
            passed *= chances[at].Pass * odds[c * Size + lane];
            if (passed * sums[next * Size + lane] <= level)
            {
                break;
            }

            at = next;
        }

        node = at;
        return c;
    }
}
