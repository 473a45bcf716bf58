using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// Searches for an order of the rows that leaves few states. A column is open once one row has met it while another has yet to,
/// and a state is a choice of used columns among the open ones. It tries greedy orders from several starts,
/// and then moves single rows of the best to better places.
/// </summary>
internal sealed class RowOrder
{
    private const int Window = 48;

    /// <summary>A cut between rows is packed into one number, so that cuts add: the columns begun, and above them the columns closed.</summary>
    private const long Closed = 1L << 32;

    private readonly Pattern pattern,
        transpose;
    private readonly RandomStream random = StreamKey.FromSeed(0).Open();
    private readonly double[] logFactorials;
    private readonly long[] gains;
    private readonly int[] done,
        place;
    private readonly bool[] isMoving;

    private RowOrder(Pattern pattern, int[] sizes)
    {
        this.pattern = pattern;
        transpose = pattern.Transpose(out _);
        done = new int[pattern.ColumnCount];
        isMoving = new bool[pattern.ColumnCount];
        place = new int[pattern.RowCount];
        gains = new long[pattern.Count];
        for (int j = 0; j < done.Length; j++)
        {
            gains[transpose.Start[j]] += sizes[j];
            gains[transpose.Start[j + 1] - 1] += sizes[j] * Closed;
        }

        logFactorials = new double[sizes.Sum() + 1];
        for (int k = 2; k < logFactorials.Length; k++)
        {
            logFactorials[k] = logFactorials[k - 1] + Elementary.Log(k);
        }
    }

    /// <param name="sizes">How many equal columns each column stands for.</param>
    /// <param name="steps">About how many entries the search may visit.</param>
    public static int[] Find(Pattern pattern, int[] sizes, long steps, IWorkContext context)
    {
        int[] best = [.. Enumerable.Range(0, pattern.RowCount)],
            order = best;
        var search = new RowOrder(pattern, sizes);
        double least = search.Cost(search.Cuts(best));
        for (long start = 0; start < Math.Min(2 + steps / (60L * pattern.Count), 8L * best.Length); start++)
        {
            // The end of one order lies at a far edge of the graph, which makes a good start for the next.
            context.Pulse();
            order = search.Greedy(
                start % 2 == 0 ? search.random.Next(best.Length) : order[^1],
                noise: start < 2 ? 0 : 1 << search.random.Next(7)
            );
            if (search.Cost(search.Cuts(order)) is var cost && cost < least)
            {
                (best, least) = (order, cost);
            }
        }

        order = [.. best];
        long passes = Math.Min(steps / (2L * Math.Min(Window, best.Length) * pattern.Count), 5L * best.Length);
        long[] cuts = search.Cuts(order);
        for (long pass = passes - 1; pass >= 0; pass--)
        {
            context.Pulse();
            search.Sift(order, cuts, heat: 0.4 * pass / passes);
        }

        return search.Cost(cuts) < least ? order : best;
    }

    private double Cost(long[] cuts) => cuts.Select(Cost).Sum();

    /// <summary>
    /// The eighth power of the logarithm of the number of states. Where an exact sum is within reach this grows almost like
    /// the number itself, and far beyond that it does not let the widest cut hide all others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Cost(long cut, int rows)
    {
        int closed = (int)(cut >> 32),
            open = (int)cut - closed,
            used = pattern.RowCount == logFactorials.Length - 1 ? Math.Clamp(rows - closed, 0, open) : open / 2;
        double log = 1 + logFactorials[open] - logFactorials[used] - logFactorials[open - used],
            fourth = log * log * (log * log);
        return fourth * fourth;
    }

    /// <summary>The cut before each row and after the last. It also notes each row's place.</summary>
    private long[] Cuts(int[] order)
    {
        Array.Clear(done);
        long[] cuts = new long[order.Length + 1];
        for (int t = 0; t < order.Length; t++)
        {
            place[order[t]] = t;
            cuts[t + 1] = cuts[t];
            foreach (int j in pattern[order[t]])
            {
                cuts[t + 1] += gains[transpose.Start[j] + done[j]++];
            }
        }

        return cuts;
    }

    /// <summary>Always takes the touched row that opens the fewest columns less those it closes. Rows that have waited longer win ties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Greedy(int first, int noise)
    {
        int n = pattern.RowCount;
        int[] order = new int[n],
            growth = new int[n],
            touched = new int[n];
        bool[] taken = new bool[n];
        Array.Clear(done);
        foreach (int row in transpose.Column)
        {
            growth[row]++;
        }

        var queue = new PriorityQueue<int, long>([(first, 0)]);
        for (int t = 0, spare = 0; t < n; )
        {
            int row = queue.Count > 0 ? queue.Dequeue() : spare++;
            if (taken[row])
            {
                continue;
            }

            (taken[row], order[t++]) = (true, row);
            foreach (int j in pattern[row])
            {
                int change = (++done[j] == 1 ? 1 : 0) + (done[j] == transpose[j].Length - 1 ? 1 : 0);
                foreach (int other in change == 0 ? default : transpose[j])
                {
                    if (!taken[other])
                    {
                        touched[other] = touched[other] > 0 ? touched[other] : t + random.Next(noise * noise + 1);
                        queue.Enqueue(other, ((long)(growth[other] -= change) << 32) + touched[other]);
                    }
                }
            }
        }

        return order;
    }

    /// <summary>Slides each row to the place nearby where the cost, plus some noise, is least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sift(int[] order, long[] cuts, double heat)
    {
        Span<long> moved = stackalloc long[2 * Window + 1];
        for (int row = 0; row < order.Length; row++)
        {
            int from = place[row],
                to = from;
            double noise = heat * Cost(cuts[from], from),
                least = noise * random.NextDouble();
            for (int way = -1; way <= 1; way += 2)
            {
                long gain = Lift(row);
                double change = 0;
                for (int t = from + way; t >= 0 && t < order.Length && Math.Abs(t - from) <= Window; t += way)
                {
                    foreach (int j in pattern[order[t]])
                    {
                        if (isMoving[j])
                        {
                            gain += gains[transpose.Start[j] + done[j] + way] - gains[transpose.Start[j] + done[j]];
                            done[j] += way;
                        }
                    }

                    int rows = way > 0 ? t : t + 1;
                    change +=
                        Cost(moved[Window + t - from] = way > 0 ? cuts[t + 1] - gain : cuts[t] + gain, rows)
                        - Cost(cuts[rows], rows);
                    if (change < least && change + noise * random.NextDouble() is var score && score < least)
                    {
                        (least, to) = (score, t);
                    }
                }
            }

            for (int t = from, way = Math.Sign(to - from); t != to; t += way)
            {
                place[order[t] = order[t + way]] = t;
                cuts[way > 0 ? t + 1 : t] = moved[Window + t + way - from];
            }

            place[order[to] = row] = to;
            foreach (int j in pattern[row])
            {
                isMoving[j] = false;
            }
        }
    }

    /// <summary>Marks a row's columns, counts the rows before it in each, and returns what it adds to the cut where it stands.</summary>
    private long Lift(int row)
    {
        long gain = 0;
        foreach (int j in pattern[row])
        {
            int before = 0;
            foreach (int other in transpose[j])
            {
                before += place[other] < place[row] ? 1 : 0;
            }

            (isMoving[j], done[j]) = (true, before);
            gain += gains[transpose.Start[j] + before];
        }

        return gain;
    }
}
