using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// Powers of two for rows and columns that put every magnitude below 2, and those of one matching at 1 or more.
/// They are the dual of the heaviest assignment. Sinkhorn alone gains about one bit a step, too slow for entries like 1e300.
/// </summary>
internal static class PowerScaling
{
    public static (long[] Rows, long[] Columns) Find(Matrix block)
    {
        Pattern pattern = block.Pattern;
        long[] rows = new long[pattern.RowCount],
            columns = new long[pattern.ColumnCount];
        int[] exponents = new int[pattern.Count];
        long spread = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            int most = int.MinValue,
                least = int.MaxValue;
            for (int k = pattern.Start[i]; k < pattern.Start[i + 1]; k++)
            {
                exponents[k] = (int)block.Magnitude(k).Exponent;
                (most, least) = (Math.Max(most, exponents[k]), Math.Min(least, exponents[k]));
            }

            rows[i] = -most;
            spread = Math.Max(spread, (long)most - least);
        }

        if (spread > 0)
        {
            Assign(pattern, exponents, rows, columns);
        }

        return (rows, columns);
    }

    /// <summary>Matches each row along a shortest augmenting path. An entry's length is how far it lies below 2^0.</summary>
    private static void Assign(Pattern pattern, int[] exponents, long[] rows, long[] columns)
    {
        int[] rowOf = new int[columns.Length],
            columnOf = new int[rows.Length],
            from = new int[columns.Length],
            seenBy = new int[columns.Length];
        long[] distance = new long[columns.Length];
        Array.Fill(rowOf, -1);
        Array.Fill(seenBy, -1);
        var queue = new PriorityQueue<int, long>();
        var settled = new List<int>();

        for (int root = 0; root < rows.Length; root++)
        {
            queue.Clear();
            settled.Clear();
            int row = root,
                end;
            long reached = 0;
            while (true)
            {
                for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
                {
                    int j = pattern.Column[k];
                    long length = reached - (exponents[k] + rows[row] + columns[j]);
                    if (seenBy[j] != root || length < distance[j])
                    {
                        (seenBy[j], distance[j], from[j]) = (root, length, row);
                        queue.Enqueue(j, Rank(length, j));
                    }
                }

                long rank;
                while (queue.TryDequeue(out end, out rank) && rank != Rank(distance[end], end)) { }

                (reached, row) = (distance[end], rowOf[end]);
                if (row < 0)
                {
                    break;
                }

                settled.Add(end);
            }

            rows[root] += reached;
            foreach (int j in settled)
            {
                columns[j] -= reached - distance[j];
                rows[rowOf[j]] += reached - distance[j];
            }

            while (row != root)
            {
                row = rowOf[end] = from[end];
                (columnOf[row], end) = (end, columnOf[row]);
            }
        }

        // Free columns win ties, which ends most searches at once. The column number makes the order total.
        long Rank(long length, int column) => (2 * length + (rowOf[column] < 0 ? 0 : 1)) * columns.Length + column;
    }
}
