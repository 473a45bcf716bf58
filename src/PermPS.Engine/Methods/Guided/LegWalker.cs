using PermPS.Methods.Shared.Sampling;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>
/// Builds one matching at a time, in legs. On each leg several partial matchings go on from the same remainder,
/// steered by beliefs. One is kept, in proportion to its weight times the guess at what it leaves, and its weight is
/// divided by that chance.
/// </summary>
internal sealed class LegWalker : IWalker
{
    /// <summary>The share of the remaining rows that one leg matches.</summary>
    private const double LegShare = 0.28;

    /// <summary>So few rows are matched in one leg.</summary>
    private const int LastLegRows = 12;

    /// <summary>
    /// The last legs cost little and add most of the variance. Once one in this many entries is left,
    /// several endings are tried.
    /// </summary>
    private const int TailRatio = 12;
    private const int Endings = 4;

    /// <summary>The last leg is a tail with up to this many times the entries, or else there would be none.</summary>
    private const int LastLegLeeway = 3;

    /// <summary>A tail with fewer entries adds too little variance to be worth several endings.</summary>
    private const int FewestTailEntries = 50;

    /// <summary>A leg costs about as much as this many entries, however small it is.</summary>
    private const int LegOverhead = 200;

    /// <summary>Trades the cost of refreshing the beliefs against the variance that stale ones add.</summary>
    private const double Staleness = 0.025;

    /// <summary>
    /// Small remainders are cheap, so they get more batches: this times the root of how much smaller.
    /// </summary>
    private const double BatchGrowth = 0.15;
    private const int MostBatches = 4;

    private const int ToTheEnd = -1;

    private readonly LegEstimator block;
    private readonly Remainder root;
    private readonly RandomStream random;
    private readonly IWorkContext context;
    private readonly Batch batch;

    /// <summary>
    /// Legs take turns between two remainders. The endings have two of their own, to keep their start.
    /// </summary>
    private readonly Remainder[] forTrunk;
    private readonly Remainder[] forEndings;

    /// <summary>The entry that each row chose, in the order of choosing.</summary>
    private readonly int[] entries;

    public LegWalker(LegEstimator block, RandomStream random, IWorkContext context)
    {
        this.block = block;
        this.random = random;
        this.context = context;
        root = block.Root;
        batch = new Batch(root, block.Beliefs.Values);
        forTrunk = [Room(root.EntryCount), Room(root.EntryCount)];
        int mostTailEntries = LastLegLeeway * (root.EntryCount / TailRatio);
        forEndings = [Room(mostTailEntries), Room(mostTailEntries)];
        entries = new int[root.RowCount];
    }

    public Sample Estimate(Action<WideNumber, IAssignmentDistribution>? found)
    {
        long workBefore = batch.Work;
        int tailEntries = root.EntryCount / TailRatio;
        int trunkEnd = tailEntries < FewestTailEntries ? ToTheEnd : tailEntries;
        (WideNumber trunk, Remainder tail) = Walk(root, trunkEnd, forTrunk);
        int endings = tail.RowCount == 0 ? 1 : Endings;
        WideNumber total = 0;
        for (int ending = 0; ending < endings && !trunk.IsZero; ending++)
        {
            WideNumber weight = Finish(tail) * (block.Factor * trunk / endings);
            total += weight;
            if (!weight.IsZero)
            {
                found?.Invoke(weight, new OneMatching(entries));
            }
        }

        return Sample.Of(total, Cost.Guided.Visit * (batch.Work - workBefore));
    }

    private static bool IsTail(Remainder left, int tailEntries) =>
        left.EntryCount <= (left.RowCount <= LastLegRows ? LastLegLeeway : 1) * tailEntries;

    private Remainder Room(int entryCount) => new(root.RowCount, root.ColumnCount, entryCount);

    /// <summary>Matches the remaining rows, and gives the columns that are left to the padding.</summary>
    private WideNumber Finish(Remainder tail)
    {
        (WideNumber weight, Remainder left) = Walk(tail, ToTheEnd, forEndings);
        for (int k = 0; k < left.Slack && !weight.IsZero; k++)
        {
            weight *= block.Beliefs.Values[left.Source[k]];
        }

        return weight;
    }

    /// <summary>Runs legs until what is left is a tail of so many entries.</summary>
    private (WideNumber Weight, Remainder Left) Walk(Remainder from, int untilEntries, Remainder[] spares)
    {
        WideNumber weight = 1;
        for (int leg = 0; from.RowCount > 0 && !IsTail(from, untilEntries) && !weight.IsZero; leg++)
        {
            Remainder into = spares[leg % 2];
            weight *= RunLeg(from, into);
            from = into;
        }

        return (weight, from);
    }

    /// <returns>The leg's factor of the weight.</returns>
    private WideNumber RunLeg(Remainder from, Remainder into)
    {
        int rows = from.RowCount <= LastLegRows ? from.RowCount : (int)(LegShare * from.RowCount + 1);
        double shrinkage = (double)root.EntryCount / (from.EntryCount + LegOverhead);
        int batches = (int)Math.Clamp(BatchGrowth * Math.Sqrt(shrinkage), 1, MostBatches);
        WideNumber total = 0;
        WideNumber keptGuess = 1;
        for (int b = 0; b < batches; b++)
        {
            LaneProduct guesses = RunBatch(from, rows);
            if (PickLane(guesses, ref total) is { } kept)
            {
                keptGuess = guesses[kept];
                Keep(kept, rows, from, into);
            }
        }

        return total / keptGuess / (batches * Batch.Lanes);
    }

    /// <returns>For each lane, the guess at what it leaves.</returns>
    private LaneProduct RunBatch(Remainder from, int rows)
    {
        // The fewer choices the rows have, the sooner beliefs go stale.
        double choices = block.Fill * from.ColumnCount;
        int rowsPerRefresh = (int)Math.Max(1, Staleness * from.ColumnCount * Math.Sqrt(choices));

        // Each stretch of rows ends in a refresh, and the last one also gives the guesses.
        int stretches = (rows - 1) / rowsPerRefresh + 1;
        LaneProduct guesses = default;
        batch.Start(from);
        for (int stretch = 1; stretch <= stretches; stretch++)
        {
            long end = (long)rows * stretch / stretches;
            while (batch.NextRow < end)
            {
                batch.Choose(random);
            }

            guesses = batch.Refresh();
        }

        context.Pulse();
        batch.Settle();
        return guesses;
    }

    /// <summary>Each lane replaces the one kept so far with its share of the running total.</summary>
    /// <returns>Null when a lane of an earlier batch stays.</returns>
    private int? PickLane(LaneProduct guesses, ref WideNumber total)
    {
        int? kept = null;
        for (int lane = 0; lane < Batch.Lanes; lane++)
        {
            WideNumber rank = batch.Weights[lane] * guesses[lane];
            total += rank;
            if (!rank.IsZero && random.NextDouble() < (double)(rank / total))
            {
                kept = lane;
            }
        }

        return kept;
    }

    private void Keep(int lane, int rows, Remainder from, Remainder into)
    {
        batch.Leave(lane, into, block.IsSparse(from.ColumnCount - rows));
        int first = root.RowCount - from.RowCount;
        for (int row = 0; row < rows; row++)
        {
            entries[first + row] = batch.Choices[row * Batch.Lanes + lane];
        }
    }
}
