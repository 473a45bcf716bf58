using PermPS.Matrices;
using PermPS.Numerics;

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

        // How many bits each entry lies below the largest of its row. Doubles add such whole numbers exactly.
        double[] costs = new double[pattern.Count];
        bool someRowIsUneven = false;
        for (int row = 0; row < pattern.RowCount; row++)
        {
            Pulse.Count(pattern[row].Length);
            Span<double> ofRow = costs.AsSpan(pattern.Start[row], pattern[row].Length);
            long most = long.MinValue;
            for (int place = 0; place < ofRow.Length; place++)
            {
                long exponent = block.Magnitude(pattern.Start[row] + place).Exponent;
                ofRow[place] = exponent;
                most = Math.Max(most, exponent);
            }

            foreach (ref double cost in ofRow)
            {
                cost = most - cost;
                someRowIsUneven |= cost > 0;
            }

            rowShifts[row] = -most;
        }

        if (!someRowIsUneven)
        {
            return (rowShifts, columnShifts);
        }

        var heaviest = new CheapestFlow(pattern, costs, Totals.Usual(pattern.RowCount, pattern.ColumnCount));
        columnShifts = Array.ConvertAll(heaviest.HighestColumnPrices(), price => (long)Math.Round(price));
        for (int row = 0; row < pattern.RowCount; row++)
        {
            Pulse.Count(pattern[row].Length);
            int entry = pattern.Start[row];
            while (!heaviest.IsUsed(entry))
            {
                entry++;
            }

            rowShifts[row] += (long)costs[entry] - columnShifts[pattern.Column[entry]];
        }

        return (rowShifts, columnShifts);
    }
}
