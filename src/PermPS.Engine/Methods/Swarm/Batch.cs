using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PermPS.Diagrams;
using PermPS.Numerics;

namespace PermPS.Methods.Swarm;

/// <summary>Which paths of a swarm make up a batch.</summary>
/// <param name="Nodes">By slot, and then by path.</param>
internal readonly record struct BatchPlace(int[] Nodes, int PathCount, int FirstPath)
{
    public Span<int> NodesIn(int slot) => Nodes.AsSpan(slot * PathCount + FirstPath, Batch.Size);
}

/// <summary>The three parts of a turn, for a few paths side by side in vector lanes.</summary>
internal sealed class Batch(Turn[] turns, RandomStream random)
{
    public const int Size = 16;
    private const int Vectors = Size / 4;

    // By candidate, and then by lane: the partner's odds, and where its node goes if the pair is taken.
    private readonly double[] passOdds = new double[Size * turns.Max(turn => turn.Candidates.Length)];
    private readonly double[] takeOdds = new double[Size * turns.Max(turn => turn.Candidates.Length)];
    private readonly int[] ifTaken = new int[Size * turns.Max(turn => turn.Candidates.Length)];

    /// <summary>By the turn's own node, and then by lane: the sum over its ways to finish.</summary>
    private readonly double[] ways = new double[Size * turns.Max(turn => turn.Line.Diagram.Nodes.Length)];

    /// <summary>Most pairs are passed over, so each partner moves on as if its pair had been.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AskPartners(Turn turn, BatchPlace place)
    {
        Candidate[] candidates = turn.Candidates;
        for (int c = 0; c < candidates.Length; c++)
        {
            Lookahead partner = candidates[c].Partner;
            Node[] diagram = partner.Diagram.Nodes;
            Chance[] chances = partner.Chances;
            Span<int> nodes = place.NodesIn(partner.Slot);
            Span<int> taken = ifTaken.AsSpan(c * Size, Size);
            Span<double> smaller = takeOdds.AsSpan(c * Size, Size);
            for (int lane = 0; lane < Size; lane++)
            {
                int node = nodes[lane];
                smaller[lane] = chances[node].Smaller;
                (nodes[lane], taken[lane]) = diagram[node];
            }

            Span<Vector256<double>> pass = InVectors(passOdds, c);
            Span<Vector256<double>> take = InVectors(takeOdds, c);
            var passFactor = Vector256.Create(candidates[c].PassFactor);
            var takeFactor = Vector256.Create(candidates[c].TakeFactor);
            for (int v = 0; v < Vectors; v++)
            {
                // As Chance does it.
                Vector256<long> isNegative = Vector256.LessThan(take[v].AsInt64(), Vector256<long>.Zero);
                Vector256<double> sign = isNegative.AsDouble() & Vector256<double>.One;
                pass[v] = (Vector256<double>.One - sign - take[v]) * passFactor;
                take[v] = (sign + take[v]) * takeFactor;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumChoices(Turn turn)
    {
        Diagram diagram = turn.Line.Diagram;
        Node[] nodes = diagram.Nodes;
        Chance[] chances = turn.Line.Chances;
        ways.AsSpan(diagram.End * Size, Size).Fill(1);
        for (int c = turn.Candidates.Length - 1; c >= 0; c--)
        {
            int layer = turn.FirstPlace + c;
            Span<Vector256<double>> pass = InVectors(passOdds, c);
            Span<Vector256<double>> take = InVectors(takeOdds, c);
            for (int node = diagram.Start(layer), end = diagram.Start(layer + 1); node < end; node++)
            {
                var ownPass = Vector256.Create(chances[node].Pass);
                var ownTake = Vector256.Create(chances[node].Take);
                Span<Vector256<double>> sum = InVectors(ways, node);
                Span<Vector256<double>> afterPass = InVectors(ways, nodes[node].Pass);
                Span<Vector256<double>> afterTake = InVectors(ways, nodes[node].Take);
                for (int v = 0; v < Vectors; v++)
                {
                    sum[v] = ownPass * pass[v] * afterPass[v] + ownTake * take[v] * afterTake[v];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(Turn turn, BatchPlace place, Span<double> weights, Genealogy? genealogy)
    {
        Span<int> ownNodes = place.NodesIn(turn.Line.Slot);
        for (int lane = 0; lane < Size; lane++)
        {
            weights[lane] *= ways[ownNodes[lane] * Size + lane];
            if (weights[lane] > 0)
            {
                Walk(turn, place, lane, ownNodes[lane], genealogy);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector256<double>> InVectors(double[] table, int row) =>
        MemoryMarshal.Cast<double, Vector256<double>>(table.AsSpan(row * Size, Size));

    /// <summary>
    /// One random number finds each pair that is taken: the first at which the ways that have passed over all so far
    /// fall below a random level.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(Turn turn, BatchPlace place, int lane, int node, Genealogy? genealogy)
    {
        Node[] nodes = turn.Line.Diagram.Nodes;
        Chance[] chances = turn.Line.Chances;
        Candidate[] candidates = turn.Candidates;
        double level = random.NextDouble() * ways[node * Size + lane];
        double passed = 1;
        for (int c = 0; c < candidates.Length; c++)
        {
            (int pass, int take) = nodes[node];
            int at = c * Size + lane;
            passed *= chances[node].Pass * passOdds[at];

            // The second test only guards against rounding.
            if (passed * ways[pass * Size + lane] > level || takeOdds[at] * ways[take * Size + lane] == 0)
            {
                node = pass;
                continue;
            }

            node = take;
            place.NodesIn(candidates[c].Partner.Slot)[lane] = ifTaken[at];
            genealogy?.Add(place.FirstPath + lane, candidates[c].Pair);
            if (turn.Line.Diagram.TakesNoMore[node])
            {
                return;
            }

            level = random.NextDouble() * ways[node * Size + lane];
            passed = 1;
        }
    }
}
