using System.Runtime.CompilerServices;
using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>An optimal assignment, with the prices that prove it.</summary>
internal sealed record PricedAssignment(int[] Entries, double[] Prices);

/// <summary>
/// The assignment of least cost within some quotas, which must allow one. It is a circulation through a hub, the rows
/// and the columns, numbered rows, columns, hub. Prices on the nodes keep every residual arc's reduced cost from
/// being negative, and shortest paths by Dijkstra carry each node's excess to a node that lacks some.
/// </summary>
internal sealed class CheapestFlow
{
    private const int NoEntry = -1;
    private const int AnyInNeed = -1;

    private readonly Pattern pattern;
    private readonly int[] rowOf;
    private readonly double[] costs;
    private readonly Quota[] quotas;
    private readonly int hub;

    private readonly EntryState[] states;
    private readonly List<int>[] usedInColumn;

    /// <summary>The flow between the hub and each line: the number of partners that the line is heading for.</summary>
    private readonly int[] planned;
    private readonly int[] excess;
    private readonly double[] prices;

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
    public CheapestFlow(Pattern pattern, double[] costs, Quotas quotas, Action pulse)
    {
        this.pattern = pattern;
        this.costs = costs;
        this.quotas = [.. quotas.Rows, .. quotas.Columns];
        hub = this.quotas.Length;
        rowOf = pattern.RowOfEachEntry();
        states = new EntryState[pattern.Count];
        usedInColumn = [.. Enumerable.Range(0, pattern.ColumnCount).Select(_ => new List<int>())];
        planned = new int[hub];
        excess = new int[hub + 1];
        prices = new double[hub + 1];
        distances = new double[hub + 1];
        cameFrom = new (int, int)[hub + 1];
        Array.Fill(distances, double.PositiveInfinity);

        SetFirstPrices();
        for (int node = 0; node <= hub; node++)
        {
            while (excess[node] > 0)
            {
                pulse();
                Search(node, AnyInNeed, double.PositiveInfinity);
                Augment(node);
            }
        }
    }

    [Flags]
    private enum EntryState : byte
    {
        Free = 0,
        Used = 1,

        /// <summary>It stays used, or unused.</summary>
        Fixed = 2,
    }

    public PricedAssignment Current => new([.. usedInColumn.SelectMany(entries => entries)], [.. prices]);

    public bool IsUsed(int entry) => (states[entry] & EntryState.Used) != 0;

    public bool IsFixed(int entry) => (states[entry] & EntryState.Fixed) != 0;

    /// <summary>True when the row has room for another partner.</summary>
    public bool RowHasRoom(int row) => planned[row] < quotas[row].Most;

    public bool ColumnHasRoom(int column) => RowHasRoom(pattern.RowCount + column);

    /// <summary>
    /// The logarithm of a column's factor in a scaling that brings the assignment's entries to the top.
    /// </summary>
    public double ColumnPrice(int column) => prices[pattern.RowCount + column] - prices[hub];

    public void Fix(int entry) => states[entry] |= EntryState.Fixed;

    public void Unfix(int entry) => states[entry] &= ~EntryState.Fixed;

    /// <summary>Goes back to an earlier optimum. Fixed entries must have been released.</summary>
    public void Restore(PricedAssignment assignment)
    {
        foreach (List<int> entries in usedInColumn)
        {
            entries.ForEach(entry => states[entry] = EntryState.Free);
            entries.Clear();
        }

        Array.Clear(planned);
        foreach (int entry in assignment.Entries)
        {
            Toggle(entry);
            planned[rowOf[entry]]++;
            planned[ColumnNode(entry)]++;
        }

        Array.Clear(excess);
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
        excess[from]++;
        excess[to]--;
        Augment(from);
    }

    private int ColumnNode(int entry) => pattern.RowCount + pattern.Column[entry];

    private (int From, int To) EndsOfDetour(int entry) =>
        IsUsed(entry) ? (rowOf[entry], ColumnNode(entry)) : (ColumnNode(entry), rowOf[entry]);

    /// <summary>
    /// With no entry used, each row's cheapest entry gets the reduced cost 0, and then each fixed column's.
    /// </summary>
    private void SetFirstPrices()
    {
        double[] leastInColumn = new double[pattern.ColumnCount];
        Array.Fill(leastInColumn, double.PositiveInfinity);
        for (int row = 0; row < pattern.RowCount; row++)
        {
            double least = double.PositiveInfinity;
            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                least = Math.Min(least, costs[k]);
            }

            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                leastInColumn[pattern.Column[k]] = Math.Min(leastInColumn[pattern.Column[k]], costs[k] - least);
            }

            prices[row] = -least;
            planned[row] = least < 0 ? quotas[row].Most : quotas[row].Least;
            excess[row] = planned[row];
            excess[hub] -= planned[row];
        }

        for (int node = pattern.RowCount; node < hub; node++)
        {
            prices[node] = quotas[node].IsFixed ? leastInColumn[node - pattern.RowCount] : 0;
            planned[node] = quotas[node].Least;
            excess[node] = -planned[node];
            excess[hub] += planned[node];
        }
    }

    /// <summary>Finds the shortest path to a node, or to any node in need, if one is shorter than the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Search(int source, int target, double limit)
    {
        touched.ForEach(node => distances[node] = double.PositiveInfinity);
        touched.Clear();
        settled.Clear();
        queue.Clear();
        goal = target;
        end = source;
        endDistance = limit;
        Reach(source, 0, source, NoEntry);
        while (queue.TryDequeue(out int node, out double distance) && distance < endDistance)
        {
            if (distance > distances[node])
            {
                continue;
            }

            settled.Add((node, distance));
            distances[node] = double.NegativeInfinity;
            FollowArcs(node, distance + prices[node]);
        }

        return end != source;
    }

    /// <param name="start">The node's distance plus its price.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowArcs(int node, double start)
    {
        int rowCount = pattern.RowCount;
        if (node == hub)
        {
            for (int line = 0; line < hub; line++)
            {
                bool hasArc = line < rowCount ? planned[line] < quotas[line].Most : planned[line] > quotas[line].Least;
                if (hasArc)
                {
                    Reach(line, start - prices[line], hub, NoEntry);
                }
            }

            return;
        }

        bool leadsToHub = node < rowCount ? planned[node] > quotas[node].Least : planned[node] < quotas[node].Most;
        if (leadsToHub)
        {
            Reach(hub, start - prices[hub], node, NoEntry);
        }

        if (node < rowCount)
        {
            FollowUnusedEntries(node, start);
            return;
        }

        foreach (int entry in usedInColumn[node - rowCount])
        {
            if (states[entry] == EntryState.Used)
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
        for (int k = 0; k < columns.Length; k++)
        {
            int column = columns[k];
            double distance = start + rowCosts[k] - columnPrices[column];
            if (distance < endDistance && distance < columnDistances[column] && states[first + k] == EntryState.Free)
            {
                Reach(pattern.RowCount + column, distance, row, first + k);
            }
        }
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
        bool isGoal = goal == AnyInNeed ? excess[node] < 0 : node == goal;
        if (isGoal)
        {
            end = node;
            endDistance = distance;
        }
        else
        {
            queue.Enqueue(node, distance);
        }
    }

    /// <summary>Sends one unit along the path that was just found, and lowers the prices to keep it optimal.</summary>
    private void Augment(int source)
    {
        foreach ((int node, double distance) in settled)
        {
            prices[node] -= endDistance - distance;
        }

        excess[source]--;
        excess[end]++;
        for (int node = end; node != source; node = cameFrom[node].Node)
        {
            (int from, int entry) = cameFrom[node];
            if (entry != NoEntry)
            {
                Toggle(entry);
                continue;
            }

            // Flow runs from the hub to the rows, and from the columns to the hub.
            int line = node == hub ? from : node;
            bool runsForwards = line < pattern.RowCount ? from == hub : node == hub;
            planned[line] += runsForwards ? 1 : -1;
        }
    }

    private void Toggle(int entry)
    {
        states[entry] ^= EntryState.Used;
        List<int> used = usedInColumn[pattern.Column[entry]];
        if (IsUsed(entry))
        {
            used.Add(entry);
        }
        else
        {
            used.Remove(entry);
        }
    }
}
