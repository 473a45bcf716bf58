using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// Searches for an order of the rows that leaves few states. A column is open once one row has met it while another has
/// yet to, and a state is a choice of used columns among the open ones. It tries greedy orders from several starts, and
/// then moves single rows of the best to better places.
/// </summary>
/// <remarks>
/// A cut between rows is packed into one number, so that cuts add: its low half counts the columns begun, and its high
/// half those closed.
/// </remarks>
internal sealed class RowOrder
{
    private const int HalfBits = 32;
    private const long OneClosed = 1L << HalfBits;

    /// <summary>How many places a row may move at once. More finds more, and makes each pass slower.</summary>
    private const int Window = 48;

    /// <summary>The greedy orders that are always tried, and without noise.</summary>
    private const int PlainStarts = 2;

    /// <summary>What a greedy order is charged for each entry, in steps of the search.</summary>
    private const long GreedyStepsPerEntry = 60;

    /// <summary>The other starts draw their noise from this many powers of two, as no one size suits all.</summary>
    private const int NoiseLevels = 7;

    // A small block has few orders to tell apart, so it does not use up a generous effort.
    private const long MostStartsPerRow = 8;
    private const long MostPassesPerRow = 5;

    /// <summary>The first pass's noise, over the cost of a cut. More escapes local minima, but settles later.</summary>
    private const double FirstHeat = 0.4;

    private readonly Pattern pattern;
    private readonly Pattern transpose;
    private readonly RandomStream random = StreamKey.FromSeed(0).Open();
    private readonly double[] logFactorials;
    private readonly bool isSquare;

    /// <summary>For each column, what its first, second and later rows add to the cut.</summary>
    private readonly long[] gains;

    /// <summary>For each column, how many of its rows come before the place at hand.</summary>
    private readonly int[] rowsBefore;

    /// <summary>Where each row stands in the order.</summary>
    private readonly int[] place;

    /// <summary>Marks the columns of the row that is being moved.</summary>
    private readonly bool[] isMoving;

    private RowOrder(Pattern pattern, int[] sizes)
    {
        this.pattern = pattern;
        transpose = pattern.Transpose(out _);
        rowsBefore = new int[pattern.ColumnCount];
        isMoving = new bool[pattern.ColumnCount];
        place = new int[pattern.RowCount];
        gains = new long[pattern.Count];
        for (int j = 0; j < pattern.ColumnCount; j++)
        {
            gains[transpose.Start[j]] += sizes[j];
            gains[transpose.Start[j + 1] - 1] += sizes[j] * OneClosed;
        }

        int columns = sizes.Sum();
        isSquare = pattern.RowCount == columns;
        logFactorials = new double[columns + 1];
        for (int k = 2; k <= columns; k++)
        {
            logFactorials[k] = logFactorials[k - 1] + Elementary.Log(k);
        }
    }

    /// <param name="sizes">How many equal columns each column stands for.</param>
    /// <param name="steps">About how many entries the search may visit.</param>
    public static int[] Find(Pattern pattern, int[] sizes, long steps, IWorkContext context)
    {
        var search = new RowOrder(pattern, sizes);
        (int[] greedy, double greedyCost) = search.BestGreedy(steps, context);
        (int[] refined, double refinedCost) = search.Refine(greedy, steps, context);
        return refinedCost < greedyCost ? refined : greedy;
    }

    /// <summary>The cheapest of the given order and several greedy ones.</summary>
    private (int[] Order, double Cost) BestGreedy(long steps, IWorkContext context)
    {
        int rows = pattern.RowCount;
        long affordable = PlainStarts + steps / (GreedyStepsPerEntry * pattern.Count);
        long starts = Math.Min(affordable, MostStartsPerRow * rows);

        int[] order = [.. Enumerable.Range(0, rows)];
        int[] best = order;
        double leastCost = Cost(Cuts(best));
        for (long start = 0; start < starts; start++)
        {
            context.Pulse();

            // The end of one order lies at a far edge of the graph, which makes a good start for the next.
            int firstRow = start % 2 == 0 ? random.Next(rows) : order[^1];
            int noise = start < PlainStarts ? 0 : 1 << random.Next(NoiseLevels);
            order = Greedy(firstRow, noise);
            double cost = Cost(Cuts(order));
            if (cost < leastCost)
            {
                best = order;
                leastCost = cost;
            }
        }

        return (best, leastCost);
    }

    /// <summary>Sifts a copy of an order again and again, with noise that falls to nothing.</summary>
    private (int[] Order, double Cost) Refine(int[] start, long steps, IWorkContext context)
    {
        int[] order = [.. start];
        long[] cuts = Cuts(order);
        long stepsPerPass = 2L * Math.Min(Window, order.Length) * pattern.Count;
        long passes = Math.Min(steps / stepsPerPass, MostPassesPerRow * order.Length);
        for (long passesLeft = passes - 1; passesLeft >= 0; passesLeft--)
        {
            context.Pulse();
            Sift(order, cuts, heat: FirstHeat * passesLeft / passes);
        }

        return (order, Cost(cuts));
    }

    private double Cost(long[] cuts) => cuts.Select((cut, rows) => Cost(cut, rows)).Sum();

    /// <summary>
    /// The eighth power of the logarithm of the number of states. Where an exact sum is within reach this grows almost
    /// like the number itself, and far beyond that it does not let the widest cut hide all others.
    /// </summary>
    /// <param name="rows">How many rows come before the cut.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Cost(long cut, int rows)
    {
        int begun = (int)cut;
        int closed = (int)(cut >> HalfBits);
        int open = begun - closed;

        // Only in a square block is every closed column used. Otherwise take the count that gives the most states.
        int used = isSquare ? Math.Clamp(rows - closed, 0, open) : open / 2;
        double log = 1 + logFactorials[open] - logFactorials[used] - logFactorials[open - used];
        double square = log * log;
        double fourth = square * square;
        return fourth * fourth;
    }

    /// <summary>What a row adds to the cut through one column, when so many of the column's rows precede it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Gain(int column, int earlierRows) => gains[transpose.Start[column] + earlierRows];

    /// <summary>The cut before each row and after the last. It also notes each row's place.</summary>
    private long[] Cuts(int[] order)
    {
        Array.Clear(rowsBefore);
        long[] cuts = new long[order.Length + 1];
        for (int t = 0; t < order.Length; t++)
        {
            place[order[t]] = t;
            cuts[t + 1] = cuts[t];
            foreach (int j in pattern[order[t]])
            {
                cuts[t + 1] += Gain(j, rowsBefore[j]);
                rowsBefore[j]++;
            }
        }

        return cuts;
    }

    /// <summary>
    /// Always takes the touched row that opens the fewest columns less those it closes. Rows that have waited longer
    /// win ties.
    /// </summary>
    /// <param name="noise">Its square is the most by which a row may seem to have been touched later.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Greedy(int firstRow, int noise)
    {
        int n = pattern.RowCount;
        int[] order = new int[n];
        int[] touchedAt = new int[n];
        bool[] isPlaced = new bool[n];
        int[] growth = new int[n];
        for (int row = 0; row < n; row++)
        {
            growth[row] = pattern[row].Length;
        }

        Array.Clear(rowsBefore);
        var queue = new PriorityQueue<int, long>([(firstRow, 0)]);
        int placed = 0;
        int nextUntouched = 0;
        while (placed < n)
        {
            int row = queue.Count > 0 ? queue.Dequeue() : nextUntouched++;
            if (isPlaced[row])
            {
                continue;
            }

            isPlaced[row] = true;
            order[placed++] = row;
            foreach (int j in pattern[row])
            {
                // The other rows no longer open a column that has begun, and its last row will close it.
                rowsBefore[j]++;
                bool hasJustBegun = rowsBefore[j] == 1;
                bool hasOneRowLeft = rowsBefore[j] == transpose[j].Length - 1;
                int relief = (hasJustBegun ? 1 : 0) + (hasOneRowLeft ? 1 : 0);
                if (relief == 0)
                {
                    continue;
                }

                foreach (int other in transpose[j])
                {
                    if (isPlaced[other])
                    {
                        continue;
                    }

                    if (touchedAt[other] == 0)
                    {
                        touchedAt[other] = placed + random.Next(noise * noise + 1);
                    }

                    growth[other] -= relief;
                    long growthThenTime = ((long)growth[other] << HalfBits) + touchedAt[other];
                    queue.Enqueue(other, growthThenTime);
                }
            }
        }

        return order;
    }

    /// <summary>Slides each row to the place nearby where the cost, plus some noise, is least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sift(int[] order, long[] cuts, double heat)
    {
        Span<long> movedCuts = stackalloc long[2 * Window + 1];
        for (int row = 0; row < order.Length; row++)
        {
            Pulse.Count(Window * (1L + pattern[row].Length));
            int to = BestPlace(row, order, cuts, heat, movedCuts);
            Slide(row, to, order, cuts, movedCuts);
            foreach (int j in pattern[row])
            {
                isMoving[j] = false;
            }
        }
    }

    /// <param name="movedCuts">
    /// Gets, at <see cref="Window"/> + d, the cut that arises when the row passes the one d places after it.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestPlace(int row, int[] order, long[] cuts, double heat, Span<long> movedCuts)
    {
        int from = place[row];
        double noise = heat * Cost(cuts[from], from);
        int best = from;
        double leastScore = noise * random.NextDouble();
        for (int way = -1; way <= 1; way += 2)
        {
            long gain = Lift(row);
            double costChange = 0;
            for (int t = from + way; t >= 0 && t < order.Length && Math.Abs(t - from) <= Window; t += way)
            {
                // Passing a row changes only the cut between the two.
                gain += Pass(order[t], way);
                int cut = way > 0 ? t : t + 1;
                long movedCut = way > 0 ? cuts[t + 1] - gain : cuts[t] + gain;
                movedCuts[Window + t - from] = movedCut;
                costChange += Cost(movedCut, cut) - Cost(cuts[cut], cut);

                // Noise only adds, so a place that loses without it needs no draw.
                if (costChange < leastScore)
                {
                    double score = costChange + noise * random.NextDouble();
                    if (score < leastScore)
                    {
                        leastScore = score;
                        best = t;
                    }
                }
            }
        }

        return best;
    }

    /// <summary>Marks a row's columns, and counts the rows before it in each.</summary>
    /// <returns>What the row adds to the cut where it stands.</returns>
    private long Lift(int row)
    {
        long gain = 0;
        foreach (int j in pattern[row])
        {
            Pulse.Count(transpose[j].Length);
            int before = 0;
            foreach (int other in transpose[j])
            {
                before += place[other] < place[row] ? 1 : 0;
            }

            isMoving[j] = true;
            rowsBefore[j] = before;
            gain += Gain(j, before);
        }

        return gain;
    }

    /// <summary>Takes the lifted row past another, forwards for a way of 1 and backwards for -1.</summary>
    /// <returns>The change in what the lifted row adds to the cut.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Pass(int other, int way)
    {
        long change = 0;
        foreach (int j in pattern[other])
        {
            if (isMoving[j])
            {
                change += Gain(j, rowsBefore[j] + way) - Gain(j, rowsBefore[j]);
                rowsBefore[j] += way;
            }
        }

        return change;
    }

    /// <summary>Puts a row in its new place. The rows that it passes each move one place the other way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Slide(int row, int to, int[] order, long[] cuts, ReadOnlySpan<long> movedCuts)
    {
        int from = place[row];
        int way = Math.Sign(to - from);
        for (int t = from; t != to; t += way)
        {
            int passed = order[t + way];
            order[t] = passed;
            place[passed] = t;
            int cut = way > 0 ? t + 1 : t;
            cuts[cut] = movedCuts[Window + t + way - from];
        }

        order[to] = row;
        place[row] = to;
    }
}
