using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// Scales a block towards doubly stochastic. It need not get there: the factors are undone, whatever they are.
/// </summary>
internal static class Sinkhorn
{
    // These four trade the time for scaling against the variance and rounding of the methods that follow.
    private const double Tolerance = 1e-4;
    private const double EntryVisits = 3e7;
    private const int FewestRounds = 30;
    private const int MostRoundsPerColumn = 20;

    /// <summary>Keeps a row's factor times a column's within the range of a double.</summary>
    private const double LargestFactor = 1e100;

    public static ScaledBlock Scale(Matrix block)
    {
        Pattern pattern = block.Pattern;
        int m = pattern.RowCount;
        int n = pattern.ColumnCount;

        (long[] rowShifts, long[] columnShifts) = PowerScaling.Find(block);
        double[] values = ShiftedMagnitudes(block, rowShifts, columnShifts);
        double[] padding = Array.ConvertAll(columnShifts, shift => (double)new WideNumber(1, shift));
        (double[] rows, double[] columns, double paddingFactor) = Iterate(pattern, values, padding);

        // The n - m rows of padding take the free columns in (n - m)! ways.
        WideNumber applied = ((WideNumber)paddingFactor).Pow(n - m) * WideNumber.Factorial(n - m);
        var rowFactors = new WideNumber[m];
        for (int i = 0; i < m; i++)
        {
            rowFactors[i] = new WideNumber(rows[i], rowShifts[i]);
            applied *= rowFactors[i];
            Pulse.Count(pattern[i].Length);
            for (int k = pattern.Start[i]; k < pattern.Start[i + 1]; k++)
            {
                values[k] *= rows[i] * columns[pattern.Column[k]];
            }
        }

        var columnFactors = new WideNumber[n];
        for (int j = 0; j < n; j++)
        {
            columnFactors[j] = new WideNumber(columns[j], columnShifts[j]);
            applied *= columnFactors[j];
            padding[j] *= paddingFactor * columns[j];
        }

        return new ScaledBlock(pattern, values, padding, rowFactors, columnFactors, 1 / applied);
    }

    private static double[] ShiftedMagnitudes(Matrix block, long[] rowShifts, long[] columnShifts)
    {
        Pattern pattern = block.Pattern;
        double[] values = new double[pattern.Count];
        for (int i = 0; i < pattern.RowCount; i++)
        {
            Pulse.Count(pattern[i].Length);
            for (int k = pattern.Start[i]; k < pattern.Start[i + 1]; k++)
            {
                values[k] = (double)block.Magnitude(k).Shift(rowShifts[i] + columnShifts[pattern.Column[k]]);
            }
        }

        return values;
    }

    /// <summary>Finds the factors. Ends on a row step, so rows sum to 1 even when columns do not yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Rows, double[] Columns, double Padding) Iterate(
        Pattern pattern,
        double[] values,
        double[] padding
    )
    {
        int n = pattern.ColumnCount;
        int slack = n - pattern.RowCount;
        double[] rows = new double[pattern.RowCount];
        double[] columns = new double[n];
        Array.Fill(columns, 1);

        // Each column's sum under the row factors, without its own factor.
        double[] sums = new double[n];
        int rounds = (int)Math.Clamp(EntryVisits / (values.Length + n), FewestRounds, MostRoundsPerColumn * n);
        for (int round = 0; ; round++)
        {
            Pulse.Count(values.Length + n);
            double paddingFactor = slack == 0 ? 1 : 1 / Dot(padding, columns);
            for (int j = 0; j < n; j++)
            {
                sums[j] = slack * paddingFactor * padding[j];
            }

            NormaliseRows(pattern, values, columns, rows, sums);
            if (round == rounds || ShouldStop(sums, columns))
            {
                return (rows, columns, paddingFactor);
            }

            for (int j = 0; j < n; j++)
            {
                columns[j] = 1 / sums[j];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(double[] left, double[] right)
    {
        double total = 0;
        for (int j = 0; j < left.Length; j++)
        {
            total += left[j] * right[j];
        }

        return total;
    }

    /// <summary>Sets the factors that make each row sum to 1, and adds the scaled rows to the columns' sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void NormaliseRows(Pattern pattern, double[] values, double[] columns, double[] rows, double[] sums)
    {
        int[] start = pattern.Start;
        int[] column = pattern.Column;
        for (int i = 0; i < rows.Length; i++)
        {
            double sum = 0;
            for (int k = start[i]; k < start[i + 1]; k++)
            {
                sum += values[k] * columns[column[k]];
            }

            double factor = 1 / sum;
            rows[i] = factor;
            for (int k = start[i]; k < start[i + 1]; k++)
            {
                sums[column[k]] += values[k] * factor;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ShouldStop(double[] sums, double[] columns)
    {
        bool hasConverged = true;
        bool nextStepIsSafe = true;
        for (int j = 0; j < sums.Length; j++)
        {
            hasConverged &= Math.Abs(sums[j] * columns[j] - 1) < Tolerance;
            nextStepIsSafe &= sums[j] is > 1 / LargestFactor and < LargestFactor;
        }

        return hasConverged || !nextStepIsSafe;
    }
}
