using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// Powers of two for rows and columns that put every magnitude below 2, and those of one matching at 1 or more.
/// They are the dual of the heaviest assignment. Sinkhorn alone gains about one bit a step, too slow for entries like
/// 1e300.
/// </summary>
internal static class PowerScaling
{
    public static (long[] Rows, long[] Columns) Find(Matrix block)
    {
        Pattern pattern = block.Pattern;
        long[] rowShifts = new long[pattern.RowCount];
        long[] columnShifts = new long[pattern.ColumnCount];
        long[] exponents = new long[pattern.Count];
        bool someRowIsUneven = false;
        for (int row = 0; row < pattern.RowCount; row++)
        {
            long most = long.MinValue;
            long least = long.MaxValue;
            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                exponents[k] = block.Magnitude(k).Exponent;
                most = Math.Max(most, exponents[k]);
                least = Math.Min(least, exponents[k]);
            }

            rowShifts[row] = -most;
            someRowIsUneven |= most > least;
        }

        if (someRowIsUneven)
        {
            new HeaviestAssignment(pattern, exponents, rowShifts, columnShifts).Solve();
        }

        return (rowShifts, columnShifts);
    }

    /// <summary>
    /// Matches each row along a shortest augmenting path, and updates the shifts in place. An entry's length is how far
    /// it lies below 2^0 once shifted. No length is negative, and those of matched entries are 0.
    /// </summary>
    private sealed class HeaviestAssignment(Pattern pattern, long[] exponents, long[] rowShifts, long[] columnShifts)
    {
        private readonly int[] rowOf = new int[pattern.ColumnCount];
        private readonly int[] columnOf = new int[pattern.RowCount];

        /// <summary>The root whose search last saw each column, which saves clearing the next two arrays.</summary>
        private readonly int[] seenBy = new int[pattern.ColumnCount];
        private readonly long[] distance = new long[pattern.ColumnCount];
        private readonly int[] cameFrom = new int[pattern.ColumnCount];

        private readonly PriorityQueue<int, Int128> queue = new();
        private readonly List<int> settled = [];

        public void Solve()
        {
            Array.Fill(rowOf, -1);
            Array.Fill(seenBy, -1);
            for (int root = 0; root < pattern.RowCount; root++)
            {
                int freeColumn = FindNearestFreeColumn(root);
                TightenPath(root, distance[freeColumn]);
                FlipPath(root, freeColumn);
            }
        }

        /// <summary>Dijkstra's search, in which a matched column leads on to its row.</summary>
        private int FindNearestFreeColumn(int root)
        {
            queue.Clear();
            settled.Clear();
            Relax(root, row: root, reached: 0);
            while (true)
            {
                int column = TakeNearest();
                if (rowOf[column] < 0)
                {
                    return column;
                }

                settled.Add(column);
                Relax(root, rowOf[column], distance[column]);
            }
        }

        private void Relax(int root, int row, long reached)
        {
            ReadOnlySpan<int> columns = pattern[row];
            ReadOnlySpan<long> rowExponents = exponents.AsSpan(pattern.Start[row], columns.Length);
            long rowShift = rowShifts[row];
            for (int k = 0; k < columns.Length; k++)
            {
                int column = columns[k];
                long length = reached - (rowExponents[k] + rowShift + columnShifts[column]);
                if (seenBy[column] != root || length < distance[column])
                {
                    seenBy[column] = root;
                    distance[column] = length;
                    cameFrom[column] = row;
                    queue.Enqueue(column, Rank(column));
                }
            }
        }

        private int TakeNearest()
        {
            while (queue.TryDequeue(out int column, out Int128 rank))
            {
                // A column stays in the queue under its old rank after a shorter way to it is found.
                if (rank == Rank(column))
                {
                    return column;
                }
            }

            throw new InvalidOperationException("A block always has a matching of all its rows.");
        }

        /// <summary>
        /// Free columns win ties, which ends most searches at once. The column number makes the order total.
        /// </summary>
        private Int128 Rank(int column)
        {
            int taken = rowOf[column] < 0 ? 0 : 1;
            return new Int128(upper: (ulong)(2 * distance[column] + taken), lower: (ulong)column);
        }

        /// <summary>Moves the shifts so that every entry on the path has length 0.</summary>
        private void TightenPath(int root, long pathLength)
        {
            rowShifts[root] += pathLength;
            foreach (int column in settled)
            {
                long lead = pathLength - distance[column];
                columnShifts[column] -= lead;
                rowShifts[rowOf[column]] += lead;
            }
        }

        private void FlipPath(int root, int freeColumn)
        {
            int row;
            do
            {
                row = cameFrom[freeColumn];
                int released = columnOf[row];
                rowOf[freeColumn] = row;
                columnOf[row] = freeColumn;
                freeColumn = released;
            } while (row != root);
        }
    }
}
