using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// Lists the assignments of a matrix from the heaviest down, by Murty's partition. All but the best of a set of
/// assignments fall into parts by the first entry, in some order, in which they differ from that best.
/// </summary>
internal sealed class Ranking
{
    private readonly Pattern pattern;
    private readonly CheapestFlow flow;

    /// <summary>For each entry of <see cref="pattern"/>, its number in the matrix.</summary>
    private readonly int[] inMatrix;

    private readonly List<int> fixedEntries = [];

    /// <summary>The blocks go side by side into one flow, so that they need no ranking of their own.</summary>
    /// <param name="reduced">Of a non-negative matrix that has an assignment.</param>
    public Ranking(Decomposition reduced)
    {
        IReadOnlyList<Block> blocks = reduced.Blocks;
        pattern = Pattern.AlongDiagonal([.. blocks.Select(block => block.Matrix.Pattern)]);
        inMatrix = [.. blocks.SelectMany(reduced.Entries).Pulsing()];
        Totals[] ofBlocks = [.. blocks.Pulsing().Select(block => block.Totals)];
        var totals = new Totals(
            [.. ofBlocks.SelectMany(own => own.Rows)],
            [.. ofBlocks.SelectMany(own => own.Columns)]
        );
        flow = new CheapestFlow(pattern, [.. blocks.SelectMany(block => block.Matrix.Costs())], totals);
    }

    /// <summary>Up to so many assignments, each as its entries' numbers in the matrix, rising. Call it once.</summary>
    public IEnumerable<int[]> Heaviest(int count)
    {
        var waiting = new PriorityQueue<Subset, (double Cost, long Number)>();

        // The lowest costs seen so far, with the highest on top. A part that cannot beat that will never be listed.
        var lowest = new PriorityQueue<double, double>();
        long numbered = 0;
        var next = new Subset(Parent: null, Place: 0, Cost: 0);
        for (int listed = 1; ; listed++)
        {
            Enter(next);
            PricedAssignment best = flow.Current;
            yield return [.. best.Entries.Select(entry => inMatrix[entry]).Order()];
            if (listed == count)
            {
                yield break;
            }

            Partition(new Listed(next, best, Distinguishing(best)));
            if (!waiting.TryDequeue(out next!, out _))
            {
                yield break;
            }
        }

        void Partition(Listed listed)
        {
            for (int place = 0; place < listed.Order.Length; place++)
            {
                Pulse.Count();
                Fix(listed.Order[place]);
                double cutOff = lowest.Count == count - 1 ? lowest.Peek() : double.PositiveInfinity;
                double cost =
                    listed.Subset.Cost + flow.CostOfFlipping(listed.Order[place], cutOff - listed.Subset.Cost);
                if (double.IsFinite(cost))
                {
                    waiting.Enqueue(new Subset(listed, place, cost), (cost, numbered++));
                    lowest.Enqueue(cost, -cost);
                }

                if (lowest.Count == count)
                {
                    lowest.Dequeue();
                }
            }
        }
    }

    /// <summary>
    /// Another assignment drops one of the best's entries, or keeps them all and adds one whose lines both have room.
    /// </summary>
    private int[] Distinguishing(PricedAssignment best)
    {
        List<int> entries = [.. best.Entries];
        foreach (int row in Enumerable.Range(0, pattern.RowCount).Where(flow.RowHasRoom))
        {
            Pulse.Count(pattern[row].Length);
            IEnumerable<int> ofRow = Enumerable.Range(pattern.Start[row], pattern[row].Length);
            entries.AddRange(ofRow.Where(entry => !flow.IsUsed(entry) && flow.ColumnHasRoom(pattern.Column[entry])));
        }

        return [.. entries.Where(entry => !flow.IsFixed(entry))];
    }

    /// <summary>Brings the flow to the best assignment of a subset, with the entries fixed that define it.</summary>
    private void Enter(Subset subset)
    {
        if (subset.Parent is not { } parent)
        {
            return;
        }

        fixedEntries.ForEach(flow.Unfix);
        fixedEntries.Clear();
        flow.Restore(parent.Best);
        for (Subset step = subset; step.Parent is { } above; step = above.Subset)
        {
            Array.ForEach(above.Order[..(step.Place + 1)], Fix);
        }

        flow.Flip(parent.Order[subset.Place]);
    }

    private void Fix(int entry)
    {
        flow.Fix(entry);
        fixedEntries.Add(entry);
    }

    /// <summary>
    /// The assignments of the parent's subset that first differ from its best at a place of its order.
    /// </summary>
    /// <param name="Cost">What the best of them costs more than the best of all.</param>
    private sealed record Subset(Listed? Parent, int Place, double Cost);

    private sealed record Listed(Subset Subset, PricedAssignment Best, int[] Order);
}
