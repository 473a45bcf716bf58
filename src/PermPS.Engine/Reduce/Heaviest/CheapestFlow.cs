using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>An optimal assignment, with the prices that prove it.</summary>
internal sealed record PricedAssignment(int[] Entries, double[] Prices);

/// <summary>
/// The assignment of least cost within some totals, which must allow one. Shortest paths by Dijkstra carry each node's
/// excess to a node that lacks some. Where those searches grow long, an <see cref="Auction"/> takes over, or else
/// <see cref="FlowPhases"/>.
/// </summary>
internal sealed class CheapestFlow
{
    private const int NoEntry = -1;
    private const int AnyInNeed = -1;

    // Single searches may follow about as many arcs as the phases would take time for. They read long rows far faster
    // than a phase does, so they get a pass over all pairs for each few pairs of a row, within these bounds.
    // An auction of short rows is as quick as the fewest passes, so it does not wait for those.
    private const int RowPairsPerPass = 8;
    private const int FewestPasses = 2;
    private const int MostPasses = 128;
    private const int FewestArcs = 100_000;
    private const int TurnGrowth = 3;

    private readonly Circulation flow;
    private readonly Pattern pattern;
    private readonly double[] costs;
    private readonly double[] prices;
    private readonly int hub;
    private readonly int[] rowOf;
    private readonly UsedEntries usedInColumn;

    /// <summary>By entry, true where it stays used, or unused.</summary>
    private readonly bool[] isFixed;

    private long arcsFollowed;

    // The state of one search. A settled node's distance is negative infinity, so that nothing improves on it.
    private readonly double[] distances;
    private readonly (int Node, int Entry)[] cameFrom;
    private readonly List<int> touched = [];
    private readonly List<(int Node, double Distance)> settled = [];
    private readonly PriorityQueue<int, double> queue = new();
    private int goal;
    private int end;
    private double endDistance;

    /// <param name="costs">By entry.</param>
    public CheapestFlow(Pattern pattern, double[] costs, Totals totals)
    {
        this.pattern = pattern;
        this.costs = costs;
        flow = new Circulation(pattern, costs, totals);
        prices = flow.Prices;
        hub = flow.Hub;
        rowOf = pattern.RowOfEachEntry();
        isFixed = new bool[pattern.Count];
        usedInColumn = new UsedEntries(pattern);
        distances = new double[hub + 1];
        cameFrom = new (int, int)[hub + 1];
        Array.Fill(distances, double.PositiveInfinity);

        long rowLength = pattern.Count / Math.Max(1, pattern.RowCount);
        long passes = Math.Min(rowLength / RowPairsPerPass, MostPasses);
        if (Auction.Suits(flow) && (CarrySingly(FewestArcs + pattern.Count * passes) || TryAuction()))
        {
            return;
        }

        long mostArcs = FewestArcs + pattern.Count * Math.Max(passes, FewestPasses);
        bool maySuffice = flow.CountStrays() * rowLength < mostArcs;
        if (maySuffice && CarrySingly(mostArcs))
        {
            return;
        }

        // Where the phases stall, as they do on costs that are products, single searches get ever longer turns.
        var graph = new PairGraph(pattern);
        new LinePricing(flow, graph).Run();
        var phases = new FlowPhases(flow, graph);
        do
        {
            phases.Run();
            ListUsedEntries();
            mostArcs *= TurnGrowth;
        } while (!CarrySingly(mostArcs));
    }

    public PricedAssignment Current => new(usedInColumn.ToArray(), [.. prices]);

    public bool IsUsed(int entry) => flow.IsUsed[entry];

    public bool IsFixed(int entry) => isFixed[entry];

    /// <summary>True when the row has room for another partner.</summary>
    public bool RowHasRoom(int row) => flow.Planned[row] < flow.Totals[row].Most;

    public bool ColumnHasRoom(int column) => RowHasRoom(pattern.RowCount + column);

    /// <summary>
    /// The logarithm of a column's factor in a scaling that brings the assignment's entries to the top.
    /// </summary>
    public double ColumnPrice(int column) => prices[pattern.RowCount + column] - prices[hub];

    /// <summary>
    /// Of all prices of the columns up to 0 that prove a matching optimal, the highest. They are the same for every
    /// optimum, however it was found: the distances from a node that leads to every column.
    /// </summary>
    public double[] HighestColumnPrices()
    {
        Forget(target: hub, limit: double.PositiveInfinity);
        touched.Add(hub);
        distances[hub] = double.NegativeInfinity;
        for (int node = pattern.RowCount; node < hub; node++)
        {
            Pulse.Count();
            Reach(node, -prices[node], node, NoEntry);
        }

        Settle();
        double[] highest = new double[pattern.ColumnCount];
        foreach ((int node, double distance) in settled)
        {
            if (!flow.IsRow(node))
            {
                highest[node - pattern.RowCount] = distance + prices[node];
            }
        }

        return highest;
    }

    public void Fix(int entry) => isFixed[entry] = true;

    public void Unfix(int entry) => isFixed[entry] = false;

    /// <summary>Goes to an optimum that is known. Fixed entries must have been released.</summary>
    public void Restore(PricedAssignment assignment)
    {
        usedInColumn.Clear();
        Array.Clear(flow.IsUsed);
        Array.Clear(flow.Planned);
        foreach (int entry in assignment.Entries)
        {
            Toggle(entry);
            Pulse.Count();
            flow.Planned[rowOf[entry]]++;
            flow.Planned[ColumnNode(entry)]++;
        }

        Array.Clear(flow.Excess);
        assignment.Prices.CopyTo(prices, 0);
    }

    /// <summary>What the cheapest assignment that differs in this fixed entry costs more.</summary>
    /// <returns>Infinity when there is none, or it costs the limit or more.</returns>
    public double CostOfFlipping(int entry, double limit)
    {
        double reduced = costs[entry] + prices[rowOf[entry]] - prices[ColumnNode(entry)];
        double own = Math.Max(0, IsUsed(entry) ? -reduced : reduced);
        (int from, int to) = EndsOfDetour(entry);
        return Search(from, to, limit - own) ? own + endDistance : double.PositiveInfinity;
    }

    /// <summary>Goes on to that assignment.</summary>
    public void Flip(int entry)
    {
        (int from, int to) = EndsOfDetour(entry);
        Search(from, to, double.PositiveInfinity);
        Toggle(entry);
        flow.Excess[from]++;
        flow.Excess[to]--;
        Augment(from);
    }

    private int ColumnNode(int entry) => pattern.RowCount + pattern.Column[entry];

    private (int From, int To) EndsOfDetour(int entry) =>
        IsUsed(entry) ? (rowOf[entry], ColumnNode(entry)) : (ColumnNode(entry), rowOf[entry]);

    /// <returns>False when that would take more arcs.</returns>
    private bool CarrySingly(long mostArcs)
    {
        for (int node = 0; node <= hub; node++)
        {
            while (flow.Excess[node] > 0)
            {
                if (arcsFollowed > mostArcs)
                {
                    return false;
                }

                if (!Search(node, AnyInNeed, double.PositiveInfinity))
                {
                    throw new InvalidOperationException("The totals of a block always allow an assignment.");
                }

                Augment(node);
            }
        }

        return true;
    }

    private bool TryAuction()
    {
        if (Auction.Solve(flow) is not { } sold)
        {
            return false;
        }

        Restore(sold);
        return true;
    }

    private void ListUsedEntries()
    {
        usedInColumn.Clear();
        foreach (int entry in Enumerable.Range(0, pattern.Count).Pulsing().Where(IsUsed))
        {
            usedInColumn.Add(pattern.Column[entry], entry);
        }
    }

    /// <summary>Finds the shortest path to a node, or to any node in need, if one is shorter than the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Search(int source, int target, double limit)
    {
        Forget(target, limit);
        end = source;
        Reach(source, 0, source, NoEntry);
        Settle();
        return end != source;
    }

    /// <summary>Clears the last search, for one with this goal.</summary>
    private void Forget(int target, double limit)
    {
        foreach (int node in touched)
        {
            distances[node] = double.PositiveInfinity;
        }

        touched.Clear();
        settled.Clear();
        queue.Clear();
        goal = target;
        endDistance = limit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle()
    {
        while (queue.TryDequeue(out int node, out double distance) && distance < endDistance)
        {
            Pulse.Count();
            if (distance > distances[node])
            {
                continue;
            }

            settled.Add((node, distance));
            distances[node] = double.NegativeInfinity;
            FollowArcs(node, distance + prices[node]);
        }
    }

    /// <param name="start">The node's distance plus its price.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowArcs(int node, double start)
    {
        int rowCount = pattern.RowCount;
        if (node == hub)
        {
            Count(hub);
            for (int line = 0; line < hub; line++)
            {
                if (flow.HasHubArc(line, fromHub: true))
                {
                    Reach(line, start - prices[line], hub, NoEntry);
                }
            }

            return;
        }

        if (flow.HasHubArc(node, fromHub: false))
        {
            Reach(hub, start - prices[hub], node, NoEntry);
        }

        if (node < rowCount)
        {
            FollowUnusedEntries(node, start);
            return;
        }

        Count(usedInColumn[node - rowCount].Length);
        foreach (int entry in usedInColumn[node - rowCount])
        {
            if (!isFixed[entry])
            {
                Reach(rowOf[entry], start - costs[entry] - prices[rowOf[entry]], node, entry);
            }
        }
    }

    /// <summary>Nearly all of the time goes here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowUnusedEntries(int row, double start)
    {
        int first = pattern.Start[row];
        ReadOnlySpan<int> columns = pattern[row];
        ReadOnlySpan<double> rowCosts = costs.AsSpan(first, columns.Length);
        ReadOnlySpan<double> columnPrices = prices.AsSpan(pattern.RowCount);
        ReadOnlySpan<double> columnDistances = distances.AsSpan(pattern.RowCount);
        Count(columns.Length);
        for (int k = 0; k < columns.Length; k++)
        {
            int column = columns[k];
            double distance = start + rowCosts[k] - columnPrices[column];
            if (distance < endDistance && distance < columnDistances[column] && IsFree(first + k))
            {
                Reach(pattern.RowCount + column, distance, row, first + k);
            }
        }
    }

    private bool IsFree(int entry) => !flow.IsUsed[entry] && !isFixed[entry];

    private void Count(int arcs)
    {
        arcsFollowed += arcs;
        Pulse.Count(arcs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reach(int node, double distance, int from, int entry)
    {
        if (distance >= distances[node] || distance >= endDistance)
        {
            return;
        }

        if (double.IsPositiveInfinity(distances[node]))
        {
            touched.Add(node);
        }

        distances[node] = distance;
        cameFrom[node] = (from, entry);
        bool isGoal = goal == AnyInNeed ? flow.Excess[node] < 0 : node == goal;
        if (isGoal)
        {
            end = node;
            endDistance = distance;
            return;
        }

        queue.Enqueue(node, distance);

        // A free column ends the search at once, and does not wait behind all that are as near.
        bool hubIsGoal = goal == AnyInNeed && flow.Excess[hub] < 0;
        if (hubIsGoal && flow.HasHubArc(node, fromHub: false))
        {
            Reach(hub, distance + (prices[node] - prices[hub]), node, NoEntry);
        }
    }

    /// <summary>Sends one unit along the path that was just found, and lowers the prices to keep it optimal.</summary>
    private void Augment(int source)
    {
        foreach ((int node, double distance) in settled)
        {
            prices[node] -= endDistance - distance;
        }

        flow.Excess[source]--;
        flow.Excess[end]++;
        for (int node = end; node != source; node = cameFrom[node].Node)
        {
            (int from, int entry) = cameFrom[node];
            if (entry != NoEntry)
            {
                Toggle(entry);
                continue;
            }

            flow.PushOnHubArc(line: node == hub ? from : node, fromHub: from == hub);
        }
    }

    private void Toggle(int entry)
    {
        flow.IsUsed[entry] ^= true;
        if (IsUsed(entry))
        {
            usedInColumn.Add(pattern.Column[entry], entry);
        }
        else
        {
            usedInColumn.Remove(pattern.Column[entry], entry);
        }
    }
}
