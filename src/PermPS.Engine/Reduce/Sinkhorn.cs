using System.Runtime.CompilerServices;
using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>Scales a block towards doubly stochastic. It need not get there: the factors are undone, whatever they are.</summary>
internal static class Sinkhorn
{
    private const double Tolerance = 1e-4;
    private const double EntryVisits = 3e7;
    private const double LargestFactor = 1e100;

    public static ScaledBlock Scale(Matrix block)
    {
        Pattern pattern = block.Pattern;
        int m = pattern.RowCount,
            n = pattern.ColumnCount;
        (long[] rowShift, long[] columnShift) = PowerScaling.Find(block);

        double[] values = new double[pattern.Count];
        for (int i = 0; i < m; i++)
        {
            for (int k = pattern.Start[i]; k < pattern.Start[i + 1]; k++)
            {
                values[k] = (double)block.Magnitude(k).Shift(rowShift[i] + columnShift[pattern.Column[k]]);
            }
        }

        double[] padding = Array.ConvertAll(columnShift, shift => (double)new WideNumber(1, shift));
        (double[] rows, double[] columns) = Iterate(pattern, values, padding);

        WideNumber[] rowFactors = new WideNumber[m],
            columnFactors = new WideNumber[n];
        WideNumber applied = ((WideNumber)rows[m]).Pow(n - m) * WideNumber.Factorial(n - m);
        for (int i = 0; i < m; i++)
        {
            applied *= rowFactors[i] = new WideNumber(rows[i], rowShift[i]);
            for (int k = pattern.Start[i]; k < pattern.Start[i + 1]; k++)
            {
                values[k] *= rows[i] * columns[pattern.Column[k]];
            }
        }

        for (int j = 0; j < n; j++)
        {
            applied *= columnFactors[j] = new WideNumber(columns[j], columnShift[j]);
            padding[j] *= rows[m] * columns[j];
        }

        return new ScaledBlock(pattern, values, padding, rowFactors, columnFactors, 1 / applied);
    }

    /// <summary>Ends on a row step, so rows sum to 1 even when columns do not yet. The last row factor is the padding's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Rows, double[] Columns) Iterate(Pattern pattern, double[] values, double[] padding)
    {
        int m = pattern.RowCount,
            n = pattern.ColumnCount;
        int[] start = pattern.Start,
            column = pattern.Column;
        double[] rows = new double[m + 1],
            columns = new double[n],
            sums = new double[n];
        Array.Fill(columns, 1);

        for (int left = (int)Math.Clamp(EntryVisits / (values.Length + n), 30, 20 * n); ; left--)
        {
            double total = 0;
            for (int j = 0; j < n; j++)
            {
                total += padding[j] * columns[j];
            }

            rows[m] = m == n ? 1 : 1 / total;
            for (int j = 0; j < n; j++)
            {
                sums[j] = (n - m) * rows[m] * padding[j];
            }

            for (int i = 0; i < m; i++)
            {
                double sum = 0;
                for (int k = start[i]; k < start[i + 1]; k++)
                {
                    sum += values[k] * columns[column[k]];
                }

                double factor = rows[i] = 1 / sum;
                for (int k = start[i]; k < start[i + 1]; k++)
                {
                    sums[column[k]] += values[k] * factor;
                }
            }

            bool converged = true,
                safe = true;
            for (int j = 0; j < n; j++)
            {
                converged &= Math.Abs(sums[j] * columns[j] - 1) < Tolerance;
                safe &= sums[j] is > 1 / LargestFactor and < LargestFactor;
            }

            if (converged || !safe || left == 0)
            {
                return (rows, columns);
            }

            for (int j = 0; j < n; j++)
            {
                columns[j] = 1 / sums[j];
            }
        }
    }
}
