using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// The cheapest matching of all rows, by Bertsekas's auction. Each line has a share, and the shares of two partners
/// add up to the cost of their pair. A line without a partner takes the one that leaves it the least share, and gives
/// up its lead over the second best, or at least a step. The step then shrinks, and the matching is mended.
/// Rows and columns bid in turns, which ends the price wars that one side alone would wage for the last partners.
/// On random sparse costs the bids add up to some seven passes over the pairs, whatever the size.
/// </summary>
internal sealed class Auction
{
    private const int None = -1;

    // The steps, as shares of the usual gap. All are powers of two, so whole costs add exactly.
    // Above the second a proof mostly fails. After the last, a matching that is not the cheapest is rare.
    private const double FirstStep = 1;
    private const double FirstProvenStep = 1.0 / (1 << 9);
    private const double LastStep = 1.0 / (1L << 36);
    private const double Shrinkage = 8;

    /// <summary>In usual gaps. A lead over a huge penalty would otherwise round the other costs away.</summary>
    private const double LargestBid = 16;

    /// <summary>For the same reason, the usual gap may be at most so many times the mean cost that is paid.</summary>
    private const double LargestGap = 1024;

    /// <summary>One side hands over after so many rounds of bids. From 10 to 50 it hardly matters.</summary>
    private const int RoundsInTurn = 10;

    /// <summary>
    /// While one line in so many bids, going through all in order costs less than the cache misses it spares.
    /// </summary>
    private const int LinesPerOrderedBidder = 64;

    /// <summary>A step that takes more passes over all pairs is a price war. Random costs take under 10.</summary>
    private const int MostPasses = 100;

    private readonly PairGraph graph;
    private readonly Circulation flow;

    /// <summary>The costs of each line's pairs, in the order of the graph.</summary>
    private readonly double[] costs;

    private readonly double[] shares;
    private readonly int[] mates;

    /// <summary>By line. One that may stay alone does so with the share 0, and so never takes more.</summary>
    private readonly bool[] mayStayAlone;

    private readonly Bidding rows;
    private readonly Bidding columns;
    private readonly double usualGap;
    private double step;
    private long pairsLeft;

    private Auction(Circulation flow, double usualGap)
    {
        this.flow = flow;
        graph = new PairGraph(flow.Pattern);
        this.usualGap = usualGap;
        rows = new Bidding(0, graph.RowCount, []);
        columns = new Bidding(graph.RowCount, graph.LineCount, []);
        costs = new double[graph.StartOf(graph.LineCount)];
        shares = new double[graph.LineCount];
        mates = new int[graph.LineCount];
        mayStayAlone = Array.ConvertAll(flow.Totals, limit => limit.Least == 0);
        Array.Fill(mates, None);
        Array.Fill(shares, double.PositiveInfinity, 0, graph.RowCount);
        for (int line = 0, next = 0; line < graph.LineCount; line++)
        {
            Pulse.Count(graph.PairsOf(line).Length);
            foreach (int pair in graph.PairsOf(line))
            {
                costs[next++] = flow.Costs[pair];
            }
        }
    }

    private int Waiting => rows.Bidders.Count + columns.Bidders.Count;

    /// <summary>True when each row takes one column, and no column more than one row.</summary>
    public static bool Suits(Circulation flow) =>
        !flow.Totals.AsSpan(..flow.Pattern.RowCount).ContainsAnyExcept(Limit.Exactly(1))
        && Array.TrueForAll(flow.Totals, limit => limit.Most == 1);

    /// <param name="flow">One that it suits. It gives the costs and totals, and is left as it is.</param>
    /// <returns>Null when bidding did not get there.</returns>
    public static PricedAssignment? Solve(Circulation flow) =>
        UsualGap(flow.Pattern, flow.Costs) is { } gap ? new Auction(flow, gap).Run() : null;

    /// <summary>
    /// The median of what a row's next higher cost adds to its least, rounded down to a power of two.
    /// </summary>
    /// <returns>Null when each row's costs are all the same.</returns>
    private static double? UsualGap(Pattern pattern, double[] costs)
    {
        List<int> exponents = [];
        for (int row = 0; row < pattern.RowCount; row++)
        {
            Pulse.Count(pattern[row].Length);
            double least = double.PositiveInfinity;
            double higher = double.PositiveInfinity;
            foreach (double cost in costs.AsSpan(pattern.Start[row], pattern[row].Length))
            {
                higher = cost == least ? higher : Math.Min(higher, Math.Max(least, cost));
                least = Math.Min(least, cost);
            }

            if (double.IsFinite(higher))
            {
                exponents.Add(Math.ILogB(higher - least));
            }
        }

        exponents.Sort();
        return exponents.Count == 0 ? null : Math.ScaleB(1, exponents[exponents.Count / 2]);
    }

    private PricedAssignment? Run()
    {
        int releasedBefore = int.MaxValue;
        for (step = FirstStep * usualGap; step >= LastStep * usualGap; step /= Shrinkage)
        {
            int released = ReleaseRows();
            if (!MatchAll())
            {
                return null;
            }

            // Near ties grow rarer with each step. Those that do not are true ties, which no step will break.
            bool hasSettled = released >= releasedBefore / 2 || step == LastStep * usualGap;
            if (hasSettled && step <= FirstProvenStep * usualGap && Prove() is { } proven)
            {
                return proven;
            }

            releasedBefore = released;
        }

        return null;
    }

    private PricedAssignment? Prove()
    {
        int[] entries = [.. Enumerable.Range(0, graph.RowCount).Pulsing().Select(EntryOf)];
        bool keepsDigits = usualGap <= LargestGap * entries.Average(entry => Math.Abs(flow.Costs[entry]));
        return keepsDigits ? new PriceProof(flow, entries, shares[graph.RowCount..], usualGap).Find() : null;

        int EntryOf(int row) => flow.Pattern.Find(row, mates[row] - graph.RowCount);
    }

    /// <summary>Parts each row from its column where another would be better by more than a step.</summary>
    /// <returns>How many.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReleaseRows()
    {
        int released = 0;
        for (int row = 0; row < graph.RowCount; row++)
        {
            double best = BestTwo(row).Best;
            if (shares[row] > best + step)
            {
                shares[row] = best;
                Part(row);
                released++;
            }
        }

        return released;
    }

    /// <returns>False when the bids ran out.</returns>
    private bool MatchAll()
    {
        pairsLeft = (long)MostPasses * graph.PairCount;
        LineUp(rows);
        LineUp(columns);
        long rounds = RoundsInTurn;
        for (int waiting = Waiting; waiting > 0; waiting = Waiting)
        {
            if (pairsLeft <= 0)
            {
                return false;
            }

            TakeTurn(rows, rounds);
            TakeTurn(columns, rounds);

            // In turns of one length, the two sides could undo each other's bids for ever.
            rounds = Waiting < waiting ? RoundsInTurn : 2 * rounds;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LineUp(Bidding side)
    {
        side.Bidders.Clear();
        for (int line = side.First; line < side.End; line++)
        {
            bool isContent = mates[line] != None || (mayStayAlone[line] && shares[line] == 0);
            if (!isContent)
            {
                side.Bidders.Enqueue(line);
            }
        }

        Pulse.Count(side.End - side.First);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeTurn(Bidding side, long rounds)
    {
        Queue<int> bidders = side.Bidders;
        for (long round = 0; round < rounds && bidders.Count > 0 && pairsLeft > 0; round++)
        {
            if (bidders.Count > (side.End - side.First) / LinesPerOrderedBidder + 1)
            {
                LineUp(side);
            }

            for (int bids = bidders.Count; bids > 0; bids--)
            {
                // The other side may have taken it while it waited.
                int line = bidders.Dequeue();
                int loser = mates[line] == None ? Bid(line) : None;
                if (loser != None)
                {
                    bidders.Enqueue(loser);
                }
            }
        }
    }

    /// <returns>The line that lost its partner by it, if any.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bid(int line)
    {
        (double best, double second, int partner) = BestTwo(line);
        double most = mayStayAlone[line] ? 0 : double.PositiveInfinity;
        if (best >= most - step)
        {
            shares[line] = most;
            return None;
        }

        double bid = Math.Min(most - best, Math.Clamp(second - best, step, LargestBid * usualGap));
        shares[line] = Math.Min(most, best + bid);
        shares[partner] -= bid;
        int loser = Part(partner);
        (mates[line], mates[partner]) = (partner, line);
        return loser;
    }

    /// <returns>The partner that the line had, if any.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Part(int line)
    {
        int mate = mates[line];
        if (mate != None)
        {
            (mates[line], mates[mate]) = (None, None);
        }

        return mate;
    }

    /// <summary>The two least shares that its pairs would leave to a line, and the partner in the best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Best, double Second, int Partner) BestTwo(int line)
    {
        ReadOnlySpan<int> partners = graph.PartnersOf(line);
        ReadOnlySpan<double> own = costs.AsSpan(graph.StartOf(line), partners.Length);
        Pulse.Count(partners.Length);
        pairsLeft -= partners.Length;
        (double best, double second, int partner) = (double.PositiveInfinity, double.PositiveInfinity, None);
        for (int place = 0; place < partners.Length; place++)
        {
            double offer = own[place] - shares[partners[place]];
            if (offer < best)
            {
                (best, second, partner) = (offer, best, partners[place]);
            }
            else if (offer < second)
            {
                second = offer;
            }
        }

        return (best, second, partner);
    }

    /// <summary>The rows or the columns, and those of them that want a partner.</summary>
    private sealed record Bidding(int First, int End, Queue<int> Bidders);
}
